#include "grammar/grammar.h"

#include "base/dictionary.h"
#include "base/integers.h"

/* Runs are numbered from here until it is known how many unions come before them. */
enum { PROVISIONAL_RUNS = 1 << 30 };

typedef struct {
    Job *job;
    Grammar *grammar;
    OccurrenceUse use;
    Rule *rules; /* in the order made */
    uint32_t rule_count, run_symbol_count;
    Dictionary unions; /* their states, ascending */
} Draft;

static bool makes_node(const Draft *draft, const Run *run) {
    return run->state != NO_STATE && !(run->is_occurrence && draft->use == OCCURRENCES_FORBIDDEN);
}

/* Gives a symbol to each run that can be completed. */
static void number_runs(Draft *draft) {
    const Classifier *classifier = &draft->grammar->classifier;
    uint32_t *symbols = draft->grammar->run_symbols;
    for (uint32_t i = classifier->run_count; i-- > 0;) {
        const Run *run = &classifier->runs[i];
        bool is_useful = makes_node(draft, run);
        for (uint32_t state = 0; run->next && state < classifier->state_count; state++)
            is_useful |= run->next[state] != i && symbols[run->next[state]] != NO_SYMBOL;
        symbols[i] = is_useful ? SYMBOL_EMPTY : NO_SYMBOL;
    }
    for (uint32_t i = 0; i < classifier->run_count; i++)
        if (symbols[i] != NO_SYMBOL && classifier->runs[i].length)
            symbols[i] = PROVISIONAL_RUNS + draft->run_symbol_count++;
}

static void add_rule(Draft *draft, Rule rule) {
    draft->rules[draft->rule_count++] = rule;
}

static bool find_union(Draft *draft, const uint32_t *states, uint32_t count, uint32_t *symbol) {
    uint32_t known = draft->unions.count, number;
    if (count == 1 && count < draft->grammar->classifier.state_count) {
        *symbol = FIRST_STATE + states[0];
        return true;
    }
    Span key = {(const char *)states, count * sizeof *states};
    TRY(dictionary_add(draft->job, &draft->unions, key, 0, &number));
    *symbol = draft->grammar->start + number;
    for (uint32_t i = 0; number == known && i < count; i++)
        add_rule(draft, (Rule){.head = *symbol, .last = FIRST_STATE + states[i]});
    return true;
}

/* One rule for each run that can follow this one. */
static bool add_continuations(Draft *draft, uint32_t run) {
    const Grammar *grammar = draft->grammar;
    const uint32_t *next = grammar->classifier.runs[run].next;
    uint32_t state_count = grammar->classifier.state_count, states[MAX_STATES];
    bool is_taken[MAX_STATES] = {false};
    for (uint32_t least = 0; least < state_count; least++) {
        /* The node pays for the edges to the children that its run's length tells of. */
        Rule rule = {.head = grammar->run_symbols[next[least]],
                     .first = grammar->run_symbols[run],
                     .size = next[least] == run};
        if (is_taken[least] || rule.head == NO_SYMBOL)
            continue;
        uint32_t count = 0;
        for (uint32_t state = least; state < state_count; state++) {
            if (next[state] == next[least]) {
                is_taken[state] = true;
                states[count++] = state;
            }
        }
        TRY(find_union(draft, states, count, &rule.last) && job_tick(draft->job, state_count));
        add_rule(draft, rule);
    }
    return true;
}

static bool draft_rules(Draft *draft) {
    Grammar *grammar = draft->grammar;
    const Classifier *classifier = &grammar->classifier;
    uint64_t most_rules = classifier->state_count;
    for (uint32_t i = 0; i < classifier->run_count; i++)
        most_rules += 1 + (classifier->runs[i].next ? 2 * classifier->state_count : 0);
    TRY(draft->rules = pool_raw(draft->job, &draft->job->scratch, most_rules, sizeof(Rule)));
    uint32_t states[MAX_STATES] = {0}, start;
    for (uint32_t state = 0; state < classifier->state_count; state++)
        states[state] = state;
    TRY(find_union(draft, states, classifier->state_count, &start));
    for (uint32_t i = 0; i < classifier->run_count; i++) {
        const Run *run = &classifier->runs[i];
        if (makes_node(draft, run))
            add_rule(draft, (Rule){FIRST_STATE + run->state, SYMBOL_EMPTY, grammar->run_symbols[i],
                                   run->length / grammar->period, true, run->is_occurrence});
        if (run->next)
            TRY(add_continuations(draft, i));
    }
    return true;
}

static uint32_t final_number(const Grammar *grammar, uint32_t symbol) {
    bool is_run = symbol >= PROVISIONAL_RUNS && symbol != NO_SYMBOL;
    return is_run ? symbol - PROVISIONAL_RUNS + grammar->first_run : symbol;
}

/* Sorts the rules by head, keeping their order within each. */
static void group_rules(const Draft *draft) {
    Grammar *grammar = draft->grammar;
    for (uint32_t i = 0; i < draft->rule_count; i++)
        grammar->symbols[final_number(grammar, draft->rules[i].head)].rule_count++;
    for (uint32_t i = 0; i < grammar->symbol_count; i++) {
        grammar->symbols[i].rules = grammar->rules + grammar->rule_count;
        grammar->rule_count += grammar->symbols[i].rule_count;
        grammar->symbols[i].rule_count = 0;
    }
    for (uint32_t i = 0; i < draft->rule_count; i++) {
        Rule rule = draft->rules[i];
        rule.head = final_number(grammar, rule.head);
        rule.first = final_number(grammar, rule.first);
        rule.last = final_number(grammar, rule.last);
        Symbol *head = &grammar->symbols[rule.head];
        head->rules[head->rule_count++] = rule;
    }
}

static bool finish(const Draft *draft, Pool *pool) {
    Grammar *grammar = draft->grammar;
    grammar->first_run = grammar->start + draft->unions.count;
    grammar->symbol_count = grammar->first_run + draft->run_symbol_count;
    TRY(grammar->symbols = pool_array(draft->job, pool, grammar->symbol_count, sizeof(Symbol)));
    TRY(grammar->rules = pool_raw(draft->job, pool, draft->rule_count, sizeof(Rule)));
    group_rules(draft);
    for (uint32_t i = 0; i < grammar->classifier.run_count; i++) {
        const Run *run = &grammar->classifier.runs[i];
        uint32_t symbol = grammar->run_symbols[i] = final_number(grammar, grammar->run_symbols[i]);
        if (symbol != NO_SYMBOL && symbol != SYMBOL_EMPTY)
            grammar->symbols[symbol].size_above =
                (run->degree ? run->degree : run->length) / grammar->period;
    }
    return true;
}

bool grammar_build(Job *job, Pool *pool, const Parts *parts, ChildCounts allowed, OccurrenceUse use,
                   Grammar *grammar) {
    uint32_t period = common_divisor(allowed.values, allowed.count);
    *grammar = (Grammar){.period = period ? period : 1};
    TRY(classifier_build(job, pool, parts, allowed, &grammar->classifier));
    grammar->start = FIRST_STATE + grammar->classifier.state_count;
    TRY(grammar->run_symbols =
            pool_array(job, pool, grammar->classifier.run_count, sizeof *grammar->run_symbols));
    Draft draft = {.job = job, .grammar = grammar, .use = use};
    number_runs(&draft);
    bool is_built = draft_rules(&draft) && finish(&draft, pool);
    dictionary_free(&draft.unions);
    pool_drop(&job->scratch, draft.rules);
    return is_built;
}

uint32_t grammar_resolve(const Grammar *grammar, uint32_t symbol) {
    const Symbol *named = &grammar->symbols[symbol];
    bool is_one_child =
        symbol >= grammar->first_run && named->rule_count == 1 && !named->rules[0].first;
    return is_one_child ? named->rules[0].last : symbol;
}

/* Any symbol that needs itself keeps NO_GREATEST_SIZE. */
static uint64_t greatest_of(const Symbol *symbol, const uint64_t *sizes) {
    Wide greatest = 0;
    for (const Rule *rule = symbol->rules; rule < symbol->rules + symbol->rule_count; rule++) {
        Wide size = (Wide)sizes[rule->first] + sizes[rule->last] + rule->size;
        if (size >= NO_GREATEST_SIZE)
            return NO_GREATEST_SIZE;
        greatest = size > greatest ? size : greatest;
    }
    return (uint64_t)greatest;
}

bool grammar_greatest_size(Job *job, const Grammar *grammar, uint64_t *size) {
    uint64_t *sizes = pool_raw(job, &job->scratch, grammar->symbol_count, sizeof *sizes);
    TRY(sizes);
    memset(sizes, 0xFF, grammar->symbol_count * sizeof *sizes);
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t i = 0; i < grammar->symbol_count; i++) {
            if (sizes[i] == NO_GREATEST_SIZE) {
                sizes[i] = greatest_of(&grammar->symbols[i], sizes);
                has_changed |= sizes[i] != NO_GREATEST_SIZE;
            }
        }
        TRY(job_tick(job, grammar->rule_count));
    }
    *size = sizes[grammar->start];
    return true;
}
