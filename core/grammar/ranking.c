#include "grammar/ranking.h"

typedef struct {
    uint32_t symbol, size, marks;
} Goal;

typedef struct {
    Job *job;
    const Grammar *grammar;
    const Series *series;
    mpz_ptr product, block, above;
    mpz_ptr ranks; /* a stack */
} Ranking;

/* Visits the ways to derive a run whose last child has a given size, in order. */
typedef struct {
    const Series *series;
    const Symbol *symbol;
    Goal goal, first, last;
    uint32_t next_rule, marks_end;
    mpz_t first_count, last_count;
} Ways;

static mpz_srcptr count_of(const Series *series, Goal goal, mpz_ptr view) {
    return series_count(series, goal.symbol, goal.size, goal.marks, view);
}

static bool start_ranking(Ranking *ranking, uint64_t nodes, uint32_t size) {
    Pool *scratch = &ranking->job->scratch;
    uint64_t bytes_each = sizeof(mp_limb_t) * (ranking->series->widths[size] + 2);
    mpz_ptr numbers = pool_numbers(ranking->job, scratch, nodes + 4);
    TRY(numbers && pool_charge(ranking->job, scratch, (size + 4) * bytes_each + 32 * nodes));
    ranking->product = numbers;
    ranking->block = numbers + 1;
    ranking->above = numbers + 2;
    ranking->ranks = numbers + 3;
    return true;
}

static Extent splits_of(const Ranking *ranking, Goal goal) {
    const Symbol *symbol = &ranking->grammar->symbols[goal.symbol];
    Extent all = {UINT32_MAX, 0};
    for (uint32_t i = 0; i < symbol->rule_count; i++) {
        Extent splits = series_splits(ranking->series, &symbol->rules[i], goal.size);
        if (splits.end)
            all = (Extent){(uint32_t)min_u64(all.first, splits.first),
                           (uint32_t)max_u64(all.end, splits.end)};
    }
    return all;
}

static void start_ways(const Ranking *ranking, Goal goal, uint32_t split, Ways *ways) {
    const Series *series = ways->series = ranking->series;
    const Symbol *symbol = ways->symbol = &ranking->grammar->symbols[goal.symbol];
    uint64_t first_terms = 0, last_terms = 0;
    for (const Rule *rule = symbol->rules; rule < symbol->rules + symbol->rule_count; rule++) {
        if (split + rule->size <= goal.size) {
            first_terms =
                max_u64(first_terms,
                        series_cell(series, rule->first, goal.size - rule->size - split)->terms);
            last_terms = max_u64(last_terms, series_cell(series, rule->last, split)->terms);
        }
    }
    ways->goal = goal;
    ways->last.size = split;
    ways->last.marks = goal.marks + 1 - (uint32_t)min_u64(goal.marks + 1, first_terms);
    ways->marks_end = (uint32_t)min_u64(goal.marks + 1, last_terms);
    ways->next_rule = 0;
}

/* Moves to the next way that derives anything. */
static bool next_way(Ways *ways) {
    for (; ways->last.marks < ways->marks_end; ways->last.marks++, ways->next_rule = 0) {
        while (ways->next_rule < ways->symbol->rule_count) {
            const Rule *rule = &ways->symbol->rules[ways->next_rule++];
            if (ways->last.size + rule->size > ways->goal.size)
                continue;
            ways->last.symbol = rule->last;
            ways->first = (Goal){rule->first, ways->goal.size - rule->size - ways->last.size,
                                 ways->goal.marks - ways->last.marks};
            if (mpz_sgn(count_of(ways->series, ways->last, ways->last_count)) &&
                mpz_sgn(count_of(ways->series, ways->first, ways->first_count)))
                return true;
        }
    }
    return false;
}

static bool tick_block(const Ranking *ranking, Goal goal) {
    uint64_t ways = (goal.marks + UINT64_C(1)) * ranking->grammar->symbols[goal.symbol].rule_count;
    return job_tick(ranking->job, ways * (20 + ranking->series->widths[goal.size]));
}

/* Adds the count of the runs whose last child has this size. */
static bool add_block(const Ranking *ranking, Goal goal, uint32_t split, mpz_ptr sum) {
    Ways ways;
    for (start_ways(ranking, goal, split, &ways); next_way(&ways);)
        mpz_addmul(sum, ways.first_count, ways.last_count);
    return tick_block(ranking, goal);
}

/* What is left to derive after a rule of a state or a union, and in how many ways. */
static mpz_srcptr count_after(const Series *series, const Rule *rule, Goal goal, Goal *rest,
                              mpz_ptr view) {
    if (rule->size > goal.size || rule->is_marked > goal.marks)
        return series_count(series, SYMBOL_EMPTY, 0, 1, view);
    *rest = (Goal){rule->last, goal.size - rule->size, goal.marks - rule->is_marked};
    return count_of(series, *rest, view);
}

/* ---- From a rank to a tree ---- */

/* Each of these makes `rank` relative to what it chooses. */
static Goal choose_rule(const Ranking *ranking, Goal goal, mpz_ptr rank) {
    for (const Rule *rule = ranking->grammar->symbols[goal.symbol].rules;; rule++) {
        Goal rest = goal;
        mpz_t view;
        if (mpz_cmp(rank, count_after(ranking->series, rule, goal, &rest, view)) < 0)
            return rest;
        mpz_sub(rank, rank, view);
    }
}

static bool choose_in_block(const Ranking *ranking, Goal goal, uint32_t split, mpz_ptr rank,
                            Ways *ways) {
    for (start_ways(ranking, goal, split, ways); next_way(ways);) {
        mpz_mul(ranking->product, ways->first_count, ways->last_count);
        if (mpz_cmp(rank, ranking->product) < 0)
            return true;
        mpz_sub(rank, rank, ranking->product);
    }
    return false;
}

static bool choose_way(const Ranking *ranking, Goal goal, mpz_ptr rank, Ways *ways) {
    Extent splits = splits_of(ranking, goal);
    mpz_t total;
    mpz_sub(ranking->above, count_of(ranking->series, goal, total), rank);
    while (!choose_in_block(ranking, goal, splits.first++, rank, ways)) {
        mpz_set_ui(ranking->block, 0);
        TRY(add_block(ranking, goal, --splits.end, ranking->block));
        if (mpz_cmp(ranking->above, ranking->block) <= 0) {
            mpz_sub(rank, ranking->block, ranking->above);
            return choose_in_block(ranking, goal, splits.end, rank, ways);
        }
        mpz_sub(ranking->above, ranking->above, ranking->block);
    }
    return tick_block(ranking, goal);
}

typedef struct {
    Goal goal;
    uint32_t opens; /* the brackets that go before it */
} Task;

/* Last children come first, so the text is written backwards from `end`. */
static bool write_tasks(const Ranking *ranking, Task *tasks, char *end) {
    const Grammar *grammar = ranking->grammar;
    for (size_t count = 1; count;) {
        Task *task = &tasks[count - 1];
        mpz_ptr rank = ranking->ranks + count - 1;
        uint32_t symbol = task->goal.symbol = grammar_resolve(grammar, task->goal.symbol);
        if (symbol == SYMBOL_EMPTY) {
            memset(end -= task->opens, '(', task->opens);
            count--;
        } else if (symbol < grammar->first_run) {
            task->goal = choose_rule(ranking, task->goal, rank);
            if (symbol < grammar->start) {
                *--end = ')';
                task->opens++;
            }
        } else {
            Ways ways;
            TRY(choose_way(ranking, task->goal, rank, &ways));
            mpz_tdiv_qr(rank, rank + 1, rank, ways.last_count);
            task->goal = ways.first;
            tasks[count++] = (Task){ways.last, 0};
        }
    }
    return true;
}

bool ranking_unrank(Job *job, const Grammar *grammar, const Series *series, uint32_t size,
                    uint32_t marks, mpz_srcptr rank, Text *out) {
    uint64_t nodes = (uint64_t)size * grammar->period + 1;
    Ranking ranking = {.job = job, .grammar = grammar, .series = series};
    TRY(job_allow_nodes(job, nodes) && start_ranking(&ranking, size + 1, size));
    Task *tasks = pool_raw(job, &job->scratch, size + 1, sizeof *tasks);
    char *text = tasks ? text_extend(job, out, 2 * nodes) : NULL;
    TRY(text);
    tasks[0] = (Task){{grammar->start, size, marks}, 0};
    mpz_set(ranking.ranks, rank);
    return write_tasks(&ranking, tasks, text + 2 * nodes);
}

/* ---- From a tree to its rank ---- */

/* Turns the rank of `part` into that of `whole`, a state or a union with a rule that gives it. */
static void pass_rules(const Ranking *ranking, Goal whole, uint32_t part, mpz_ptr rank) {
    for (const Rule *rule = ranking->grammar->symbols[whole.symbol].rules; rule->last != part;
         rule++) {
        Goal rest;
        mpz_t view;
        mpz_add(rank, rank, count_after(ranking->series, rule, whole, &rest, view));
    }
}

/* Adds the count of the runs whose last child is smaller than `split`, from the nearer end. */
static bool add_blocks_below(const Ranking *ranking, Goal goal, uint32_t split, mpz_ptr rank) {
    Extent splits = splits_of(ranking, goal);
    if (split - splits.first <= splits.end - split) {
        for (uint32_t size = splits.first; size < split; size++)
            TRY(add_block(ranking, goal, size, rank));
        return true;
    }
    mpz_set_ui(ranking->block, 0);
    for (uint32_t size = split; size < splits.end; size++)
        TRY(add_block(ranking, goal, size, ranking->block));
    mpz_t total;
    mpz_add(rank, rank, count_of(ranking->series, goal, total));
    mpz_sub(rank, rank, ranking->block);
    return true;
}

/* Lengthens `run`, of this rank, into the symbol `head`. The child's rank is used up. */
static bool append_child(const Ranking *ranking, Goal *run, mpz_ptr rank, uint32_t head, Goal child,
                         mpz_ptr child_rank) {
    const Rule *rule = ranking->grammar->symbols[head].rules;
    while (rule->first != run->symbol)
        rule++;
    Goal last = {rule->last, child.size, child.marks};
    if (last.symbol != child.symbol)
        pass_rules(ranking, last, child.symbol, child_rank);
    *run = (Goal){head, run->size + child.size + rule->size, run->marks + child.marks};
    Ways ways;
    start_ways(ranking, *run, child.size, &ways);
    while (next_way(&ways) && (ways.last.marks != last.marks || ways.first.symbol != rule->first))
        mpz_addmul(child_rank, ways.first_count, ways.last_count);
    mpz_addmul(child_rank, rank, ways.last_count);
    mpz_swap(rank, child_rank);
    return add_blocks_below(ranking, *run, child.size, rank) && tick_block(ranking, *run);
}

/* Replaces the node's children, the first of which is on top of the stacks, by the node. */
static bool rank_node(const Ranking *ranking, uint32_t degree, Goal *goals, size_t *count) {
    const Grammar *grammar = ranking->grammar;
    const Run *runs = grammar->classifier.runs;
    uint32_t run = classifier_start(&grammar->classifier, degree);
    Goal children = {SYMBOL_EMPTY, 0, 0};
    mpz_ptr rank = ranking->above;
    mpz_set_ui(rank, 0);
    for (uint32_t i = 0; i < degree; i++) {
        Goal child = goals[--*count];
        run = runs[run].next[child.symbol - FIRST_STATE];
        TRY(append_child(ranking, &children, rank, grammar->run_symbols[run], child,
                         ranking->ranks + *count));
    }
    Goal node = {FIRST_STATE + runs[run].state, children.size + runs[run].length / grammar->period,
                 children.marks + runs[run].is_occurrence};
    pass_rules(ranking, node, children.symbol, rank);
    mpz_swap(ranking->ranks + *count, rank);
    goals[(*count)++] = node;
    return true;
}

bool ranking_rank(Job *job, const Grammar *grammar, const Series *series, const Tree *tree,
                  mpz_ptr rank) {
    Ranking ranking = {.job = job, .grammar = grammar, .series = series};
    TRY(start_ranking(&ranking, tree->count, (tree->count - 1) / grammar->period));
    Goal *goals = pool_array(job, &job->scratch, tree->count, sizeof *goals);
    TRY(goals);
    size_t count = 0;
    for (uint32_t node = tree->count; node-- > 0;)
        TRY(rank_node(&ranking, tree->degree[node], goals, &count));
    mpz_set(rank, ranking.ranks);
    pass_rules(&ranking, (Goal){grammar->start, goals->size, goals->marks}, goals->symbol, rank);
    return true;
}
