#include "grammar/ways.h"

Extent ways_blocks(const Grammar *grammar, const Series *series, Goal goal) {
    const Symbol *symbol = &grammar->symbols[goal.symbol];
    if (!symbol->is_run)
        return (Extent){0, 1};
    Extent all = {UINT32_MAX, 0};
    for (uint32_t i = 0; i < symbol->rule_count; i++) {
        Extent splits = series_splits(series, &symbol->rules[i], goal.size);
        if (splits.end)
            all = (Extent){(uint32_t)min_u64(all.first, splits.first),
                           (uint32_t)max_u64(all.end, splits.end)};
    }
    return all;
}

void ways_start(const Grammar *grammar, const Series *series, Goal goal, uint32_t block,
                Ways *ways) {
    const Symbol *symbol = ways->symbol = &grammar->symbols[goal.symbol];
    ways->series = series;
    ways->goal = goal;
    ways->next_rule = 0;
    ways->way.last = (Goal){.size = block};
    ways->marks_end = 1;
    if (!symbol->is_run || goal.marks == 0)
        return;
    uint64_t first_terms = 0, last_terms = 0;
    for (const Rule *rule = symbol->rules; rule < symbol->rules + symbol->rule_count; rule++) {
        if (block + rule->size <= goal.size) {
            first_terms =
                max_u64(first_terms,
                        series_cell(series, rule->first, goal.size - rule->size - block)->terms);
            last_terms = max_u64(last_terms, series_cell(series, rule->last, block)->terms);
        }
    }
    ways->way.last.marks = goal.marks + 1 - (uint32_t)min_u64(goal.marks + 1, first_terms);
    ways->marks_end = (uint32_t)min_u64(goal.marks + 1, last_terms);
}

static inline bool try_rule(Ways *ways, const Rule *rule) {
    Way *way = &ways->way;
    Goal goal = ways->goal;
    if (ways->symbol->is_run) {
        TRY(way->last.size + rule->size <= goal.size);
        way->last.symbol = rule->last;
        way->first = (Goal){rule->first, goal.size - rule->size - way->last.size,
                            goal.marks - way->last.marks};
    } else {
        TRY(rule->size <= goal.size && rule->is_marked <= goal.marks);
        way->first = (Goal){0};
        way->last = (Goal){rule->last, goal.size - rule->size, goal.marks - rule->is_marked};
    }
    way->rule = rule;
    TRY(mpz_size(goal_count(ways->series, way->last, ways->last_count)) &&
        mpz_size(goal_count(ways->series, way->first, ways->first_count)));
    if (rule->labels)
        mpz_roinit_n(ways->first_count, &rule->labels->count, 1);
    return true;
}

bool ways_next(Ways *ways) {
    const Symbol *symbol = ways->symbol;
    for (;; ways->way.last.marks++, ways->next_rule = 0) {
        TRY(!symbol->is_run || ways->way.last.marks < ways->marks_end);
        while (ways->next_rule < symbol->rule_count)
            if (try_rule(ways, &symbol->rules[ways->next_rule++]))
                return true;
        TRY(symbol->is_run);
    }
}
