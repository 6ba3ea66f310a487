/* Every small tree, as a code. Listing and sampling take such a subtree whole. */
#ifndef TREES_FAMILY_UNORDERED_STOCK_H
#define TREES_FAMILY_UNORDERED_STOCK_H

#include "family/unordered/code.h"

typedef struct {
    const Code *codes; /* in rank order */
    uint32_t count;
} Shelf;

/* A zeroed stock is empty. It has size 1 only for a leaf, not for the chains above one. */
typedef struct {
    Shelf *shelves[CODE_NODES + 1]; /* by size, and then by level up to size - 1 */
    uint32_t size;                  /* the largest that it has */
} Stock;

static inline const Shelf *stock_shelf(const Stock *stock, uint32_t level, uint32_t size) {
    return stock->shelves[size] + (level < size ? level : size - 1);
}

#endif
