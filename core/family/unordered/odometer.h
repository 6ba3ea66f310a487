/* Steps through the trees in rank order, with no big numbers.
 *
 * A tree is a list of choices in preorder: a block for each group, and a rank for each subtree or
 * tail that is in stock. A step turns the last choice that can turn, and makes the first choices
 * after it. */
#ifndef TREES_FAMILY_UNORDERED_ODOMETER_H
#define TREES_FAMILY_UNORDERED_ODOMETER_H

#include "family/unordered/ranks.h"
#include "family/unordered/stock.h"

/* A subtree. The root is part 0, which is no part's sibling. */
typedef struct {
    Code code;                 /* 0 if it is too large for one */
    Block group;               /* has its level and size */
    uint32_t copy;             /* its place in the group */
    uint32_t parent, previous; /* 0 for no previous sibling */
    uint32_t end;              /* of the parts inside it */
    uint32_t rank;             /* 0 unless it is whole */
    uint32_t kept_length;      /* for the writer; a step clears it in the parts that it changes */
    bool is_tail;
} Part;

typedef struct {
    const Counts *counts;
    const Stock *stock;
    uint32_t n, whole_size, longest_tail;
    bool has_halves; /* whether the root stands for the edge between two centroids */
    Part *parts;
    uint32_t *choices, choice_count; /* those that may turn: twice the part, and 1 for a rank */
    uint32_t turned;                 /* the part of the latest step */
    const Outlined *outline;         /* while it is being set */
} Odometer;

/* The tables reach n. The odometer stays valid when they and the stock grow. */
bool odometer_make(Job *job, Pool *pool, const Counts *counts, const Stock *stock, uint32_t n,
                   Odometer *odometer);

/* The outline lists whole the subtrees up to `whole_size`. */
void odometer_set(Odometer *odometer, const Outlined *outline);

/* The first rooted tree of a level. */
void odometer_set_first(Odometer *odometer, uint32_t level);

/* The tree is not the last. */
void odometer_step(Odometer *odometer);

#endif
