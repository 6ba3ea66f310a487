/* The lowest common ancestor of two nodes. */
#ifndef TREES_MEASURE_ANCESTOR_H
#define TREES_MEASURE_ANCESTOR_H

#include "tree/tree.h"

/* For each node, an ancestor to jump to, such that any climb takes a logarithmic number of steps.
 * The lengths of the jumps follow the skew-binary numbers. */
uint32_t *ancestor_jumps(Job *job, Pool *pool, const Tree *tree);

/* NO_PARENT for nodes of different trees. With NULL for `jumps`, it climbs a node at a time. */
uint32_t common_ancestor(const Tree *tree, const uint32_t *jumps, uint32_t a, uint32_t b);

#endif
