/* Visits the brackets of a Tree in the order of its text: each node is entered, then left.
 *
 *   for (Walk walk = walk_over(tree, 0, tree->count); walk_on(&walk);) ... */
#ifndef TREES_TREE_WALK_H
#define TREES_TREE_WALK_H

#include "tree/tree.h"

typedef struct {
    uint32_t node;
    bool is_entering;
    uint32_t depth; /* of `node`, below the subtrees' roots */
    const Tree *tree;
    uint32_t next, end, open, open_count;
} Walk;

/* The nodes [first, end) are whole subtrees. */
static inline Walk walk_over(const Tree *tree, uint32_t first, uint32_t end) {
    return (Walk){.tree = tree, .next = first, .end = end};
}

static inline bool walk_on(Walk *walk) {
    const Tree *tree = walk->tree;
    if (walk->open_count && walk->open + tree->size[walk->open] == walk->next) {
        walk->is_entering = false;
        walk->node = walk->open;
        walk->depth = --walk->open_count;
        walk->open = tree->parent[walk->node];
        return true;
    }
    if (walk->next == walk->end)
        return false;
    walk->is_entering = true;
    walk->node = walk->open = walk->next++;
    walk->depth = walk->open_count++;
    return true;
}

/* Roots count as siblings. */
static inline bool is_first_sibling(const Tree *tree, uint32_t node) {
    return node == 0 || tree->parent[node] == node - 1;
}

static inline bool is_last_sibling(const Tree *tree, uint32_t node) {
    uint32_t next = node + tree->size[node];
    return next == tree->count || tree->parent[next] != tree->parent[node];
}

#endif
