/* Cuts out one subtree, and puts other trees in its place. */
#ifndef TREES_EDIT_SPLICE_H
#define TREES_EDIT_SPLICE_H

#include "tree/tree.h"

/* `graft` may be a forest, or empty. Each of its roots that has no edge label takes that of `node`.
 * The result is in the job's scratch pool, and may be empty too. */
bool splice_tree(Job *job, const Tree *tree, uint32_t node, const Tree *graft, Tree *result);

#endif
