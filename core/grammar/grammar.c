#include "grammar/grammar.h"

#include "base/list.h"

typedef struct {
    uint32_t *open_parts; /* by symbol: the parts of its rules that are not measured yet */
    uint32_t *ready, ready_count;
} Measuring;

static uint64_t bounded_sum(uint64_t a, uint64_t b, uint64_t c) {
    Wide sum = (Wide)a + b + c;
    return sum < UNBOUNDED ? (uint64_t)sum : UNBOUNDED;
}

static void measure_symbol(const Grammar *grammar, Symbol *symbol) {
    symbol->greatest_size = symbol->most_marks = 0;
    for (const Rule *rule = symbol->rules; rule < symbol->rules + symbol->rule_count; rule++) {
        const Symbol *first = &grammar->symbols[rule->first], *last = &grammar->symbols[rule->last];
        symbol->greatest_size =
            max_u64(symbol->greatest_size,
                    bounded_sum(first->greatest_size, last->greatest_size, rule->size));
        symbol->most_marks = max_u64(
            symbol->most_marks, bounded_sum(first->most_marks, last->most_marks, rule->is_marked));
    }
}

static void release_users(const Grammar *grammar, const ListIndex *uses, uint32_t symbol,
                          Measuring *measuring) {
    for (uint32_t i = uses->starts[symbol]; i < uses->starts[symbol + 1]; i++) {
        uint32_t head = grammar->rules[uses->items[i]].head;
        if (--measuring->open_parts[head] == 0)
            measuring->ready[measuring->ready_count++] = head;
    }
}

/* Any symbol that needs itself, or one that does, stays UNBOUNDED. */
static bool measure(Job *job, const Grammar *grammar) {
    uint32_t count = grammar->symbol_count;
    ListIndex as_first, as_last;
    Measuring measuring = {pool_raw(job, &job->scratch, count, sizeof(uint32_t)),
                           pool_raw(job, &job->scratch, count, sizeof(uint32_t)), 0};
    TRY(measuring.open_parts && measuring.ready &&
        LIST_INDEX(job, grammar->rules, grammar->rule_count, Rule, first, count, &as_first) &&
        LIST_INDEX(job, grammar->rules, grammar->rule_count, Rule, last, count, &as_last));
    for (uint32_t i = 0; i < count; i++) {
        grammar->symbols[i].greatest_size = grammar->symbols[i].most_marks = UNBOUNDED;
        if ((measuring.open_parts[i] = 2 * grammar->symbols[i].rule_count) == 0)
            measuring.ready[measuring.ready_count++] = i;
    }
    while (measuring.ready_count) {
        uint32_t symbol = measuring.ready[--measuring.ready_count];
        measure_symbol(grammar, &grammar->symbols[symbol]);
        release_users(grammar, &as_first, symbol, &measuring);
        release_users(grammar, &as_last, symbol, &measuring);
    }
    return true;
}

bool grammar_place_rules(Job *job, Pool *pool, const Rule *rules, uint32_t count,
                         Grammar *grammar) {
    ListIndex by_head;
    TRY(LIST_INDEX(job, rules, count, Rule, head, grammar->symbol_count, &by_head) &&
        (grammar->rules = pool_raw(job, pool, count, sizeof *rules)));
    grammar->rule_count = count;
    for (uint32_t i = 0; i < count; i++) {
        grammar->rules[i] = rules[by_head.items[i]];
        grammar->has_edges |= rules[i].labels && rules[i].labels->edges;
    }
    for (uint32_t i = 0; i < grammar->symbol_count; i++) {
        grammar->symbols[i].rules = grammar->rules + by_head.starts[i];
        grammar->symbols[i].rule_count = by_head.starts[i + 1] - by_head.starts[i];
    }
    return measure(job, grammar);
}
