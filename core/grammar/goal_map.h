/* A pointer for each small goal, such as to a list of its ways. */
#ifndef TREES_GRAMMAR_GOAL_MAP_H
#define TREES_GRAMMAR_GOAL_MAP_H

#include "grammar/grammar.h"

enum { SMALL_GOAL_SIZES = 48 };

typedef struct {
    void ***by_symbol;
    uint32_t marks; /* it covers goals with fewer */
} GoalMap;

static inline bool goal_map_start(Job *job, Pool *pool, const Grammar *grammar, uint32_t most_marks,
                                  GoalMap *map) {
    *map = (GoalMap){pool_array(job, pool, grammar->symbol_count, sizeof *map->by_symbol),
                     (uint32_t)min_u64(most_marks + UINT64_C(1), 4 * SMALL_GOAL_SIZES)};
    return map->by_symbol != NULL;
}

static inline bool goal_map_covers(const GoalMap *map, Goal goal) {
    return goal.size < SMALL_GOAL_SIZES && goal.marks < map->marks;
}

/* Where the pointer of a covered goal is kept; it is NULL at first. NULL on failure. */
static inline void **goal_map_place(Job *job, Pool *pool, const GoalMap *map, Goal goal) {
    void ***row = &map->by_symbol[goal.symbol];
    TRY(*row || (*row = pool_array(job, pool, SMALL_GOAL_SIZES * map->marks, sizeof **row)));
    return *row + goal.marks * SMALL_GOAL_SIZES + goal.size;
}

#endif
