#include "grammar/listing.h"

#include "grammar/goal_map.h"
#include "grammar/pen.h"
#include "grammar/series_compute.h"

#define NONE UINT32_MAX

/* A goal that is still to derive. Tasks are a stack that keeps its past: none is changed, and each
 * points to the one below. */
typedef struct {
    Goal goal;
    uint32_t closes, below;
} Task;

/* How things stand before a step. */
typedef struct {
    Task task;
    uint32_t task_count;
    uint32_t open_step; /* that opened the innermost node */
    size_t length;
} Position;

typedef struct {
    Position before;
    const Way *way; /* in the goal's list, which ends with no rule; NULL if the goal is large */
    const LabelSet *labels;
    uint32_t label;
} Step;

struct Lister {
    Pool *pool;
    const Grammar *grammar;
    Series *series;
    Goal goal;
    mpz_ptr rank;
    uint64_t moved; /* since `rank` */
    GoalMap lists;
    Step *steps;
    Task *tasks; /* fewer than the steps */
    uint32_t count, capacity;
    Position now;
};

static const Way *list_ways(Job *job, const Lister *lister, Goal goal) {
    void **place = goal_map_place(job, lister->pool, &lister->lists, goal);
    if (!place || *place)
        return place ? *place : NULL;
    Way *list = NULL;
    uint32_t count = 0;
    Ways ways;
    for (Extent blocks = ways_blocks(lister->grammar, lister->series, goal);
         blocks.first < blocks.end; blocks.first++)
        for (ways_start(lister->grammar, lister->series, goal, blocks.first, &ways);
             ways_next(&ways);) {
            TRY(list = list_room(job, lister->pool, list, count, sizeof *list));
            list[count++] = ways.way;
        }
    TRY(job_tick(job, 100 * (uint64_t)count) &&
        (list = list_room(job, lister->pool, list, count, sizeof *list)));
    list[count].rule = NULL;
    return *place = list;
}

static bool make_room(Job *job, Lister *lister) {
    uint32_t capacity = 2 * lister->capacity + 64;
    TRY(lister->steps = pool_resize(job, lister->pool, lister->steps, capacity, sizeof(Step)));
    TRY(lister->tasks = pool_resize(job, lister->pool, lister->tasks, capacity, sizeof(Task)));
    lister->capacity = capacity;
    return true;
}

static bool close_nodes(Job *job, Lister *lister, uint32_t count, Text *text) {
    if (!lister->grammar->has_edges)
        return write_closes(job, count, text);
    for (; count; count--) {
        const Step *opener = &lister->steps[lister->now.open_step];
        TRY(text_add_char(job, text, ')') &&
            text_add(job, text, label_set_edge(opener->labels, opener->label)));
        lister->now.open_step = opener->before.open_step;
    }
    return true;
}

/* `listed` is the way's place in its list, if it has one. The goal is empty after the last step. */
static inline bool take(Job *job, Lister *lister, const Way *way, const Way *listed, uint32_t label,
                        Text *text) {
    TRY(lister->count < lister->capacity || make_room(job, lister));
    Position *now = &lister->now;
    const Rule *rule = way->rule;
    now->length = text->length;
    lister->steps[lister->count++] = (Step){*now, listed, rule->labels, label};
    if (rule->labels) {
        TRY(label_set_open(job, rule->labels, label, text));
        now->open_step = lister->count - 1;
    }
    Task last = {way->last, now->task.closes + rule->is_node, now->task.below};
    if (rule->first != SYMBOL_EMPTY) {
        lister->tasks[now->task_count] = last;
        now->task = (Task){way->first, 0, now->task_count++};
        return true;
    }
    bool is_done = rule->last == SYMBOL_EMPTY;
    now->task = is_done && last.below != NONE ? lister->tasks[last.below] : last;
    return !is_done || close_nodes(job, lister, last.closes, text);
}

static bool jump(Job *job, Lister *lister, Text *text) {
    Trail trail = {0};
    mpz_add_ui(lister->rank, lister->rank, lister->moved);
    lister->moved = lister->count = 0;
    text->length = 0;
    TRY(ranking_unrank(job, lister->grammar, lister->series, lister->goal, lister->rank, &trail,
                       text));
    text->length = 0;
    lister->now = (Position){.task = {lister->goal, 0, NONE}};
    for (const Taken *taken = trail.steps; taken < trail.steps + trail.count; taken++) {
        const Way *listed = NULL;
        if (goal_map_covers(&lister->lists, lister->now.task.goal))
            TRY(listed = list_ways(job, lister, lister->now.task.goal));
        while (listed && (listed->rule != taken->way.rule ||
                          memcmp(&listed->last, &taken->way.last, sizeof(Goal)) != 0))
            listed++;
        TRY(take(job, lister, &taken->way, listed, taken->label, text));
    }
    return true;
}

Lister *listing_start(Job *job, Pool *pool, const Grammar *grammar, Series *series, Goal goal,
                      mpz_srcptr rank, Text *out) {
    Lister *lister = pool_raw(job, pool, 1, sizeof *lister);
    TRY(lister);
    *lister = (Lister){pool, grammar, series, goal, .rank = pool_numbers(job, pool, 1)};
    TRY(lister->rank && goal_map_start(job, pool, grammar, goal.marks, &lister->lists));
    mpz_set(lister->rank, rank);
    return jump(job, lister, out) ? lister : NULL;
}

bool listing_next(Job *job, Lister *lister, Text *text) {
    /* Another call may have failed, and left it empty. */
    TRY(lister->goal.size < lister->series->sizes ||
        series_reach(job, lister->grammar, lister->goal, lister->series));
    lister->moved++;
    const Step *step = &lister->steps[lister->count];
    const Way *way;
    uint32_t label;
    do {
        if (!(--step)->way)
            return jump(job, lister, text);
        label = step->labels && step->label + 1 < step->labels->count ? step->label + 1 : 0;
        way = step->way + (label == 0);
    } while (!way->rule);
    lister->count = (uint32_t)(step - lister->steps);
    lister->now = step->before;
    text->length = lister->now.length;
    /* What follows was covered before the change, and a goal's parts are no larger than it. */
    for (;; label = 0) {
        TRY(take(job, lister, way, way, label, text));
        if (lister->now.task.goal.symbol == SYMBOL_EMPTY)
            return job_tick(job, 100);
        TRY(way = list_ways(job, lister, lister->now.task.goal));
    }
}
