/* Rémy's step and the lift (Marckert, sections 4.1 and 4.3), as bijections from a binary tree with
 * a marked edge or bud and a side, to one with one more internal node and a marked leaf.
 * Side 0 is the left. */
#ifndef TREES_GROW_BINARY_STEPS_H
#define TREES_GROW_BINARY_STEPS_H

#include "grow/dary.h"

/* Stands for the edge that a root does not have, and so for the bud. */
#define NO_SLOT UINT32_MAX

/* Puts a new node in the middle of an edge, or above the root, with `subtree` on that side. */
static inline void split_edge(Dary *dary, uint32_t slot, uint32_t side, uint32_t subtree) {
    uint32_t *holder = slot == NO_SLOT ? &dary->root : &dary->slots[slot];
    dary->slots[2 * dary->size + side] = subtree;
    dary->slots[2 * dary->size + 1 - side] = *holder;
    *holder = dary->size++;
}

/* These work on a tree just loaded, and give the slot of the marked leaf. */
uint32_t remy_enlarge(Dary *dary, uint32_t slot, uint32_t side);
uint32_t lift_enlarge(Dary *dary, uint32_t slot, uint32_t side);

/* The inverses. Each marks the edge's slot, or sets `is_bud`, and gives the side. */
uint32_t remy_reduce(Dary *dary, uint32_t leaf, bool *is_bud);
uint32_t lift_reduce(Dary *dary, uint32_t leaf, bool *is_bud);

#endif
