/* Marckert's bijection (Growing random uniform d-ary trees, section 2): from a d-ary tree with
 * d - 1 marked edges or buds and a letter from 1 to d, to one with one more internal node and
 * d - 1 marked leaves. */
#ifndef TREES_GROW_ENLARGE_H
#define TREES_GROW_ENLARGE_H

#include "grow/dary.h"

/* Cut, Rotate and AddRoot. `marks` has d - 1 slots: the edges in preorder, then the buds in any
 * order. It is left with the slots of the marked leaves. */
bool enlarge(Job *job, Dary *dary, uint32_t *marks, uint32_t letter);

/* The inverse, for a tree just loaded with d - 1 `leaves`. It marks the edges' slots, sets
 * `is_bud` for each of the d - 1 buds, and gives the letter, or 0 on failure. */
uint32_t reduce(Job *job, Dary *dary, const uint32_t *leaves, bool *is_bud);

#endif
