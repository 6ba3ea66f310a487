/* Errors about a node's number of children. job_explain and job_locate can add to them. */
#ifndef TREES_TREE_DEGREE_H
#define TREES_TREE_DEGREE_H

#include "tree/tree.h"

/* Fails with "node 3 has 2 children". */
bool refuse_degree(Job *job, const Tree *tree, uint32_t node);

/* Fails in that way at the first node that has neither 0 nor d children. */
bool check_d_ary(Job *job, const Tree *tree, uint64_t d);

#endif
