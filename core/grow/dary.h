/* A d-ary tree that is cheap to rearrange. Internal nodes are numbered from 0 as they are made.
 * Node v owns the slots v * d to v * d + d - 1, one for the edge to each child. Leaves take no
 * room of their own. */
#ifndef TREES_GROW_DARY_H
#define TREES_GROW_DARY_H

#include "tree/tree.h"

/* A slot holds an internal node or DARY_LEAF, with DARY_MARK added while it is marked. */
#define DARY_LEAF UINT32_C(0x7FFFFFFF)
#define DARY_MARK UINT32_C(0x80000000)

typedef struct {
    uint32_t d, size, root; /* `size` counts internal nodes */
    uint32_t *slots;
    uint32_t *stack; /* working memory, an item for each internal node */
} Dary;

/* Counts the internal nodes of one unlabelled d-ary tree, or says why `tree` is not one. */
bool dary_check(Job *job, const Tree *tree, uint64_t d, uint64_t *size);

/* Makes a leaf, with room for `capacity` internal nodes. */
bool dary_open(Job *job, Pool *pool, uint64_t d, uint64_t capacity, Dary *dary);

/* Copies a checked tree, numbering its internal nodes in preorder. If `is_marked` has a flag for
 * each node, `marks` gets the slots above the flagged nodes, in preorder. */
bool dary_load(Job *job, Dary *dary, const Tree *tree, const bool *is_marked, uint32_t *marks);

/* Appends the text. `marked`, unless NULL, gets the preorder numbers, from 1, of the nodes in
 * marked slots. */
bool dary_write(Job *job, const Dary *dary, Text *out, uint32_t *marked);

/* The first slot of the next node to be made. Its first d - 1 slots stand for the buds. */
static inline uint32_t dary_first_bud(const Dary *dary) {
    return dary->size * dary->d;
}

#endif
