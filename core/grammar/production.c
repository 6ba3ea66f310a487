#include "grammar/production.h"

static void name_symbols(const Grammar *grammar, SymbolName *names) {
    uint32_t states = 0, unions = 0, runs = 0;
    for (uint32_t i = SYMBOL_EMPTY + 1; i < grammar->symbol_count; i++) {
        const Symbol *symbol = &grammar->symbols[i];
        names[i] = i == grammar->start        ? (SymbolName){'T', 0}
                   : symbol->scope.is_of_runs ? (SymbolName){'R', ++runs}
                   : symbol->rules[0].is_node ? (SymbolName){'S', ++states}
                                              : (SymbolName){'U', ++unions};
    }
}

bool productions_list(Job *job, Pool *pool, const Grammar *grammar, Production **productions,
                      uint32_t *count) {
    SymbolName *names = pool_array(job, &job->scratch, grammar->symbol_count, sizeof *names);
    TRY(names && (*productions = pool_raw(job, pool, grammar->rule_count, sizeof(Production))));
    name_symbols(grammar, names);
    *count = 0;
    for (int is_rest = 0; is_rest <= 1; is_rest++)
        for (uint32_t i = 0; i < grammar->rule_count; i++) {
            const Rule *rule = &grammar->rules[i];
            if ((rule->head != grammar->start) == is_rest)
                (*productions)[(*count)++] =
                    (Production){names[rule->head],
                                 {names[rule->first], names[rule->last]},
                                 rule->is_node,
                                 rule->is_marked,
                                 rule->labels ? (uint32_t)rule->labels->count - 1 : 0};
        }
    return true;
}

bool symbol_name_write(Job *job, SymbolName name, Text *out) {
    return text_add_char(job, out, name.letter) &&
           (name.number == 0 || text_add_integer(job, out, name.number));
}
