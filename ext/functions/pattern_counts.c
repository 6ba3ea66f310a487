/* The grammar that marks a pattern's occurrences, and the exact counts that it gives.
 *
 *   SELECT * FROM tree_grammar('((()())())', 2);
 *   SELECT occurrences, trees FROM tree_pattern_distribution(7, 2, '((()())(()()))');
 */
#include "adapter/family_argument.h"
#include "adapter/virtual_table.h"
#include "family/patterned/patterned.h"
#include "functions/functions.h"
#include "grammar/productions.h"
#include "grammar/series_compute.h"

/* The grammar lives in the scratch pool. */
static bool argument_grammar(Call *call, int pattern_index, int family_index, Grammar *grammar,
                             uint64_t *d) {
    const Value *description = argument_description(call, family_index);
    Span pattern;
    return description && argument_bytes(call, pattern_index, &pattern) &&
           patterned_grammar(&call->job, &call->job.scratch, description, pattern, grammar, d);
}

enum { HEAD, NODE, MARKED, BODY };

static bool start_grammar(Call *call, void *state, Rows *rows) {
    Grammar grammar;
    uint64_t d;
    uint32_t count;
    TRY(argument_grammar(call, 0, 1, &grammar, &d) &&
        productions_list(&call->job, &call->pool, &grammar, state, &count));
    *rows = (Rows){1, count};
    return true;
}

static bool write_body(Job *job, const Production *production, Text *out) {
    TRY(text_add_char(job, out, '['));
    for (size_t i = 0, written = 0; i < COUNT_OF(production->body); i++)
        if (production->body[i].letter)
            TRY(text_add_string(job, out, written++ ? ",\"" : "\"") &&
                symbol_name_write(job, production->body[i], out) && text_add_char(job, out, '"'));
    return text_add_char(job, out, ']');
}

static bool grammar_column(Call *call, void *state, int64_t row, int column) {
    const Production *production = *(Production **)state + row - 1;
    if (column == NODE || column == MARKED)
        return result_integer(call, column == NODE ? production->is_node : production->is_marked);
    text_clear(&call->text);
    if (column == HEAD)
        return symbol_name_write(&call->job, production->head, &call->text) && result_text(call);
    return write_body(&call->job, production, &call->text) && result_json(call);
}

typedef struct {
    Series series;
    uint32_t symbol, size;
    uint32_t *occurrences; /* by row */
} Distribution;

static mpz_srcptr trees_with(const Distribution *distribution, uint32_t occurrences, mpz_ptr view) {
    return series_count(&distribution->series, distribution->symbol, distribution->size,
                        occurrences, view);
}

static bool list_occurrences(Call *call, Distribution *distribution, Rows *rows) {
    uint32_t terms =
        series_cell(&distribution->series, distribution->symbol, distribution->size)->terms;
    TRY(distribution->occurrences = pool_raw(&call->job, &call->pool, terms, sizeof(uint32_t)));
    for (uint32_t occurrences = 0; occurrences < terms; occurrences++) {
        mpz_t trees;
        trees_with(distribution, occurrences, trees);
        if (mpz_sgn(trees))
            distribution->occurrences[++rows->last] = occurrences;
    }
    return true;
}

static bool start_distribution(Call *call, void *state, Rows *rows) {
    Distribution *distribution = state;
    Grammar grammar;
    uint64_t n, d, greatest_size;
    TRY(argument_integer(call, 0, 0, &n) && argument_grammar(call, 2, 1, &grammar, &d) &&
        grammar_greatest_size(&call->job, &grammar, &greatest_size));
    *rows = (Rows){0, -1};
    SeriesRequest request = {d ? n : (n - 1) / grammar.period, UINT64_MAX, false};
    if ((!d && (n == 0 || (n - 1) % grammar.period)) || request.greatest_size > greatest_size)
        return true;
    TRY(series_compute(&call->job, &grammar, request, &distribution->series));
    distribution->symbol = grammar.start;
    distribution->size = (uint32_t)request.greatest_size;
    return list_occurrences(call, distribution, rows);
}

static bool distribution_column(Call *call, void *state, int64_t row, int column) {
    const Distribution *distribution = state;
    uint32_t occurrences = distribution->occurrences[row];
    mpz_t view;
    return column == 0 ? result_integer(call, occurrences)
                       : result_number(call, trees_with(distribution, occurrences, view));
}

static void finish_distribution(void *state) {
    series_free(&((Distribution *)state)->series);
}

int register_pattern_counts(Connection *connection) {
    static const Table GRAMMAR = {.signature = {"tree_grammar", {"pattern", "d"}, 2},
                                  .columns = "head TEXT, node INTEGER, marked INTEGER, body TEXT",
                                  .column_count = 4,
                                  .state_size = sizeof(Production *),
                                  .start = start_grammar,
                                  .column = grammar_column};
    static const Table DISTRIBUTION = {
        .signature = {"tree_pattern_distribution", {"n", "d", "pattern"}, 3},
        .columns = "occurrences INTEGER, trees",
        .column_count = 2,
        .state_size = sizeof(Distribution),
        .start = start_distribution,
        .column = distribution_column,
        .finish = finish_distribution};
    int code = register_table(connection, &GRAMMAR);
    return code == SQLITE_OK ? register_table(connection, &DISTRIBUTION) : code;
}
