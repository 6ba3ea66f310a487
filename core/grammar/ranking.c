#include "grammar/ranking.h"

#include "grammar/pen.h"

/* A goal that is still to derive, or that is derived and waits for its parent. */
typedef struct {
    Goal goal;
    uint32_t closes; /* the brackets that follow it */
} Task;

typedef struct {
    Job *job;
    const Grammar *grammar;
    const Series *series;
    mpz_ptr product, block, above;
    Task *tasks;   /* a stack */
    mpz_ptr ranks; /* one for each task */
    uint32_t count, capacity;
} Ranking;

static bool start_ranking(Ranking *ranking) {
    TRY(ranking->product = pool_numbers(ranking->job, &ranking->job->scratch, 3));
    ranking->block = ranking->product + 1;
    ranking->above = ranking->product + 2;
    return true;
}

/* Makes room for one more task. */
static bool make_room(Ranking *ranking) {
    if (ranking->count < ranking->capacity)
        return true;
    Job *job = ranking->job;
    uint32_t capacity = ranking->capacity = 2 * ranking->capacity + 32;
    uint64_t limbs = ranking->series->widths[ranking->series->sizes - 1] + UINT64_C(4);
    mpz_ptr ranks = pool_numbers(job, &job->scratch, capacity);
    TRY(ranks && pool_charge(job, &job->scratch, capacity / 2 * limbs * sizeof(mp_limb_t)) &&
        (ranking->tasks = pool_resize(job, &job->scratch, ranking->tasks, capacity, sizeof(Task))));
    for (uint32_t i = 0; i < ranking->count; i++)
        mpz_swap(ranks + i, ranking->ranks + i);
    ranking->ranks = ranks;
    return true;
}

static bool tick_block(const Ranking *ranking, Goal goal) {
    uint64_t ways = (goal.marks + UINT64_C(1)) * ranking->grammar->symbols[goal.symbol].rule_count;
    return job_tick(ranking->job, ways * (20 + ranking->series->widths[goal.size]));
}

/* Adds the count of a block. */
static bool add_block(const Ranking *ranking, Goal goal, uint32_t block, mpz_ptr sum) {
    Ways ways;
    for (ways_start(ranking->grammar, ranking->series, goal, block, &ways); ways_next(&ways);)
        mpz_addmul(sum, ways.first_count, ways.last_count);
    return tick_block(ranking, goal);
}

/* ---- From a rank to a tree ---- */

/* Each of these makes `rank` relative to what it chooses. */
static bool choose_in_block(const Ranking *ranking, Goal goal, uint32_t block, mpz_ptr rank,
                            Ways *ways) {
    for (ways_start(ranking->grammar, ranking->series, goal, block, ways); ways_next(ways);) {
        mpz_srcptr count = ways->last_count;
        if (mpz_cmp_ui(ways->first_count, 1) != 0) {
            mpz_mul(ranking->product, ways->first_count, ways->last_count);
            count = ranking->product;
        }
        if (mpz_cmp(rank, count) < 0)
            return true;
        mpz_sub(rank, rank, count);
    }
    return false;
}

static bool choose_way(const Ranking *ranking, Goal goal, mpz_ptr rank, Ways *ways) {
    Extent blocks = ways_blocks(ranking->grammar, ranking->series, goal);
    mpz_t total;
    if (blocks.end - blocks.first > 1)
        mpz_sub(ranking->above, goal_count(ranking->series, goal, total), rank);
    while (!choose_in_block(ranking, goal, blocks.first++, rank, ways)) {
        mpz_set_ui(ranking->block, 0);
        TRY(add_block(ranking, goal, --blocks.end, ranking->block));
        if (mpz_cmp(ranking->above, ranking->block) <= 0) {
            mpz_sub(rank, ranking->block, ranking->above);
            return choose_in_block(ranking, goal, blocks.end, rank, ways);
        }
        mpz_sub(ranking->above, ranking->above, ranking->block);
    }
    return tick_block(ranking, goal);
}

/* Replaces the top task by the parts of the way that its rank chooses. */
static bool take_step(Ranking *ranking, Pen *pen, Taken *taken) {
    TRY(make_room(ranking));
    Task *task = &ranking->tasks[ranking->count - 1];
    mpz_ptr rank = ranking->ranks + ranking->count - 1;
    Ways ways;
    TRY(choose_way(ranking, task->goal, rank, &ways));
    const Rule *rule = ways.way.rule;
    *taken = (Taken){ways.way, 0};
    *task = (Task){ways.way.last, task->closes + rule->is_node};
    if (rule->first != SYMBOL_EMPTY) {
        mpz_tdiv_qr(rank + 1, rank, rank, ways.last_count);
        ranking->tasks[ranking->count++] = (Task){ways.way.first, 0};
        return true;
    }
    if (rule->labels && rule->labels->count > 1) {
        mpz_tdiv_qr(ranking->product, rank, rank, ways.last_count);
        taken->label = (uint32_t)mpz_get_ui(ranking->product);
    }
    TRY(!rule->labels || pen_open(pen, rule->labels, taken->label));
    if (rule->last != SYMBOL_EMPTY)
        return true;
    ranking->count--;
    return pen_close(pen, task->closes);
}

bool ranking_unrank(Job *job, const Grammar *grammar, const Series *series, Goal goal,
                    mpz_srcptr rank, Trail *record, Text *out) {
    Ranking ranking = {.job = job, .grammar = grammar, .series = series};
    Pen pen = pen_on(job, grammar, out);
    TRY(start_ranking(&ranking) && make_room(&ranking));
    ranking.tasks[ranking.count++] = (Task){goal, 0};
    mpz_set(ranking.ranks, rank);
    while (ranking.count) {
        Taken taken;
        TRY(take_step(&ranking, &pen, &taken));
        if (record) {
            TRY(record->steps =
                    list_room(job, &job->scratch, record->steps, record->count, sizeof taken));
            record->steps[record->count++] = taken;
        }
    }
    return true;
}

/* ---- From a tree to its rank ---- */

/* Adds the count of the blocks before this one, from the nearer end. */
static bool add_blocks_below(const Ranking *ranking, Goal goal, uint32_t block, mpz_ptr rank) {
    Extent blocks = ways_blocks(ranking->grammar, ranking->series, goal);
    if (block - blocks.first <= blocks.end - block) {
        for (uint32_t earlier = blocks.first; earlier < block; earlier++)
            TRY(add_block(ranking, goal, earlier, rank));
        return true;
    }
    mpz_set_ui(ranking->block, 0);
    for (uint32_t later = block; later < blocks.end; later++)
        TRY(add_block(ranking, goal, later, ranking->block));
    mpz_t total;
    mpz_add(rank, rank, goal_count(ranking->series, goal, total));
    mpz_sub(rank, rank, ranking->block);
    return true;
}

/* Replaces the rule's parts, of which `first` is on top of the stack, by its head. */
static bool join_parts(Ranking *ranking, Choice choice) {
    const Rule *rule = choice.rule;
    if (rule->last == SYMBOL_EMPTY) {
        TRY(make_room(ranking));
        mpz_set_ui(ranking->ranks + ranking->count, 0);
        ranking->tasks[ranking->count++].goal = (Goal){0};
    }
    Goal first = rule->first == SYMBOL_EMPTY ? (Goal){0} : ranking->tasks[--ranking->count].goal;
    Goal *goal = &ranking->tasks[ranking->count - 1].goal, last = *goal;
    mpz_ptr rank = ranking->ranks + ranking->count - 1;
    *goal = (Goal){rule->head, first.size + last.size + rule->size,
                   first.marks + last.marks + rule->is_marked};
    uint32_t block = ranking->grammar->symbols[rule->head].is_run ? last.size : 0;
    Ways ways;
    ways_start(ranking->grammar, ranking->series, *goal, block, &ways);
    while (ways_next(&ways) && (ways.way.rule != rule || ways.way.last.marks != last.marks))
        mpz_addmul(rank, ways.first_count, ways.last_count);
    if (rule->first != SYMBOL_EMPTY)
        mpz_addmul(rank, rank + 1, ways.last_count);
    else if (choice.label)
        mpz_addmul_ui(rank, ways.last_count, choice.label);
    return add_blocks_below(ranking, *goal, block, rank) && tick_block(ranking, *goal);
}

bool ranking_rank(Job *job, const Grammar *grammar, const Series *series, Choices derivation,
                  mpz_ptr rank) {
    Ranking ranking = {.job = job, .grammar = grammar, .series = series};
    TRY(start_ranking(&ranking) && make_room(&ranking));
    for (uint32_t i = derivation.count; i-- > 0;)
        TRY(join_parts(&ranking, derivation.choices[i]));
    mpz_set(rank, ranking.ranks);
    return true;
}
