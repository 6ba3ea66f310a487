/* The ways to derive a goal in one step, in rank order.
 *
 * Those of a run go by the size of `last`, then its marks, and then the rule; those of any other
 * symbol, by the rule. Within a way come the label or the rank of `first`, and then that of `last`.
 */
#ifndef TREES_GRAMMAR_WAYS_H
#define TREES_GRAMMAR_WAYS_H

#include "grammar/series.h"

typedef struct {
    const Rule *rule;
    Goal first, last;
} Way;

/* Visits one block: the ways of a run whose `last` has one size, or all those of another symbol. */
typedef struct {
    Way way;
    mpz_t first_count, last_count; /* the first counts labels, if the rule has any */
    const Series *series;
    const Symbol *symbol;
    Goal goal;
    uint32_t next_rule, marks_end;
} Ways;

static inline mpz_srcptr goal_count(const Series *series, Goal goal, mpz_ptr view) {
    return series_count(series, goal.symbol, goal.size, goal.marks, view);
}

/* The numbers of the goal's blocks. Some may be empty. */
Extent ways_blocks(const Grammar *grammar, const Series *series, Goal goal);

void ways_start(const Grammar *grammar, const Series *series, Goal goal, uint32_t block,
                Ways *ways);

/* Moves to the next way that derives anything. */
bool ways_next(Ways *ways);

#endif
