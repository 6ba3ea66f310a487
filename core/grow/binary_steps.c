#include "grow/binary_steps.h"

/* Nodes are in preorder, so the slot is among those of earlier nodes. */
static uint32_t slot_above(const Dary *dary, uint32_t node) {
    for (uint32_t slot = 2 * node; slot-- > 0;)
        if (dary->slots[slot] == node)
            return slot;
    return NO_SLOT;
}

/* Undoes split_edge: the owner of `slot` gives its place to its other child. */
static void join_edge(Dary *dary, uint32_t slot, uint32_t above) {
    *(above == NO_SLOT ? &dary->root : &dary->slots[above]) = dary->slots[slot ^ 1];
    dary->size--;
}

uint32_t remy_enlarge(Dary *dary, uint32_t slot, uint32_t side) {
    split_edge(dary, slot, side, DARY_LEAF);
    return 2 * (dary->size - 1) + side;
}

uint32_t lift_enlarge(Dary *dary, uint32_t slot, uint32_t side) {
    if (slot == NO_SLOT)
        return remy_enlarge(dary, slot, side);
    uint32_t subtree = dary->slots[slot];
    dary->slots[slot] = DARY_LEAF;
    split_edge(dary, slot_above(dary, slot / 2), side, subtree);
    return slot;
}

uint32_t remy_reduce(Dary *dary, uint32_t leaf, bool *is_bud) {
    uint32_t above = slot_above(dary, leaf / 2);
    join_edge(dary, leaf, above);
    *is_bud = above == NO_SLOT;
    if (!*is_bud)
        dary->slots[above] |= DARY_MARK;
    return leaf % 2;
}

uint32_t lift_reduce(Dary *dary, uint32_t leaf, bool *is_bud) {
    uint32_t above = slot_above(dary, leaf / 2);
    if (above == NO_SLOT)
        return remy_reduce(dary, leaf, is_bud);
    uint32_t lifted = above ^ 1;
    join_edge(dary, lifted, slot_above(dary, lifted / 2));
    dary->slots[leaf] = dary->slots[lifted] | DARY_MARK;
    return lifted % 2;
}
