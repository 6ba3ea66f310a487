/* A link-cut tree (Sleator and Tarjan, 1985) over the internal nodes of a Dary: the tree is split
 * into downward paths, each a splay tree in order of depth. It sorts edges into preorder without
 * walking to the root, which is about the square root of the size away. */
#ifndef TREES_GROW_PATHS_H
#define TREES_GROW_PATHS_H

#include "grow/dary.h"

typedef struct {
    uint32_t d;
    struct PathNode *nodes;
    /* Working memory of a sort. */
    struct PathItem *items, *spare_items;
    uint32_t *stack;
} Paths;

bool paths_open(Job *job, Pool *pool, uint32_t d, uint32_t capacity, Paths *paths);

/* Starts afresh from this tree. */
bool paths_load(Job *job, Paths *paths, const Dary *dary);

/* Follows a step that made a new root over subtrees cut from the old tree. */
bool paths_add_root(Job *job, Paths *paths, const Dary *dary);

/* Sorts fewer than d distinct slots into preorder, in amortised logarithmic time for each. */
bool paths_sort(Job *job, Paths *paths, uint32_t *slots, uint32_t count);

/* Only for speed: fetches into the cache what sorting these slots will read. Overwrites them. */
void paths_prefetch(const Paths *paths, uint32_t *slots, size_t count);

#endif
