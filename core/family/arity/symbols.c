/* Terms: each node has a label, which fixes its child count. */
#include <inttypes.h>
#include <stdlib.h>

#include "family/arity/arities.h"
#include "tree/degree.h"
#include "tree/snippet.h"

enum { MAX_SYMBOLS = 65535 };

typedef struct {
    Span label;
    uint32_t arity;
    uint16_t index; /* among the symbols of its arity */
} Symbol;

typedef struct {
    Arities arities;
    Symbol *by_label;
    uint32_t count;
    Snippet *snippets;    /* ")", then each "(label", by arity and then by label */
    uint32_t *first_open; /* for each of the arities */
} Symbols;

static int by_label(const void *a, const void *b) {
    return span_compare(((const Symbol *)a)->label, ((const Symbol *)b)->label);
}

static int by_arity(const void *a, const void *b) {
    uint32_t first = ((const Symbol *)a)->arity, second = ((const Symbol *)b)->arity;
    return first == second ? by_label(a, b) : first < second ? -1 : 1;
}

static const Symbol *find_symbol(const Symbols *symbols, Span label) {
    return bsearch(&(Symbol){.label = label}, symbols->by_label, symbols->count, sizeof(Symbol),
                   by_label);
}

/* Writes the shape after a gap for the labels, then moves it forward with them. `opens` has each
 * node's symbol in preorder, and one more value that can be read. */
static bool write_terms(Job *job, const Symbols *symbols, const Word *shape, const uint16_t *opens,
                        Text *out) {
    const Snippet *snippets = symbols->snippets;
    uint64_t gap = 0, start = out->length;
    for (uint64_t node = 0; node < shape->length; node++)
        gap += snippets[opens[node] + 1].whole.length - 1;
    TRY(text_reserve(job, out, gap + 2 * shape->length) && text_extend(job, out, gap));
    TRY(word_write(job, shape, out));
    char *to = out->data + start;
    const char *from = to + gap;
    for (uint64_t node = 0; to != from; from++) {
        uint64_t is_open = *from == '(';
        const Snippet *next = snippets + (opens[node] + UINT64_C(1)) * is_open;
        node += is_open;
        if (from - to >= SNIPPET_COPY) {
            to = snippet_write(next, to);
        } else {
            memcpy(to, next->whole.data, next->whole.length);
            to += next->whole.length;
        }
        if ((uintptr_t)from % 4096 == 0)
            TRY(job_tick(job, 4096));
    }
    return true;
}

static bool sample(Job *job, Family *family, uint64_t n, Random *random, Text *out) {
    const Symbols *symbols = family->state;
    Word shape;
    TRY(arities_sample_word(job, family, n, random, &shape));
    uint16_t *opens = pool_raw(job, &job->scratch, n + 1, sizeof *opens);
    TRY(opens);
    opens[n] = 0;
    for (uint64_t node = 0; node < n; node++) {
        uint32_t letter = word_letter(&shape, word_index(&shape, node));
        opens[node] = (uint16_t)(symbols->first_open[letter] +
                                 random_below(random, symbols->arities.weights.symbols[letter]));
        TRY(job_tick(job, 2));
    }
    return write_terms(job, symbols, &shape, opens, out);
}

static bool unrank(Job *job, Family *family, uint64_t n, mpz_srcptr rank, mpz_srcptr count,
                   Text *out) {
    (void)count;
    Symbols *symbols = family->state;
    Terms terms = {.nodes = n, .trees = family->trees};
    TRY(weighted_unrank(job, &symbols->arities.table, rank, &terms));
    for (uint64_t node = 0; node < n; node++) {
        uint32_t letter = 0;
        while (symbols->arities.weights.degrees[letter] != terms.degrees[node])
            letter++;
        terms.symbols[node] = (uint16_t)(terms.symbols[node] + symbols->first_open[letter]);
    }
    return write_terms(job, symbols, &(Word){.wide = terms.degrees, .length = n}, terms.symbols,
                       out);
}

static bool contains(Job *job, Family *family, const Tree *tree) {
    for (uint32_t node = 0; node < tree->count; node++) {
        Span label = tree_label(tree, node);
        const Symbol *symbol = find_symbol(family->state, label);
        if (!symbol)
            return job_fail(job, "node %" PRIu32 " has the label '%s', which is not a symbol",
                            node + 1, excerpt(label).text);
        if (tree_edge(tree, node).length)
            return job_fail(job, "node %" PRIu32 " has an edge label, and terms have none",
                            node + 1);
        if (symbol->arity != tree->degree[node]) {
            refuse_degree(job, tree, node);
            job_explain(job, ", and '%s' takes %" PRIu32, excerpt(label).text, symbol->arity);
            return false;
        }
        TRY(job_tick(job, 64));
    }
    return true;
}

static bool rank_tree(Job *job, Family *family, const Tree *tree, mpz_ptr rank) {
    Symbols *symbols = family->state;
    uint16_t *indexes = pool_raw(job, &job->scratch, tree->count, sizeof *indexes);
    TRY(indexes);
    for (uint32_t node = 0; node < tree->count; node++)
        indexes[node] = find_symbol(symbols, tree_label(tree, node))->index;
    return weighted_rank(job, &symbols->arities.table,
                         (Terms){tree->degree, indexes, tree->count, tree->roots}, rank);
}

static bool read_symbols(Job *job, Pool *pool, const Value *object, Symbols *symbols) {
    if (object->kind != VALUE_OBJECT)
        return job_fail(job, "\"symbols\" must be like {\"+\":2,\"x\":0}, not %s",
                        excerpt(object->text).text);
    if (object->count > MAX_SYMBOLS)
        return job_over_limit(job, "\"symbols\" passes the limit of %d symbols", MAX_SYMBOLS);
    TRY(symbols->by_label = pool_array(job, pool, object->count, sizeof(Symbol)));
    for (const Value *item = object->first; item; item = item->next) {
        Symbol *symbol = symbols->by_label + symbols->count++;
        TRY(options_label(job, pool, item->key, &symbol->label) &&
            options_arity(job, item, &symbol->arity));
    }
    return true;
}

static bool group_by_arity(Job *job, Family *family, Symbols *symbols, Text *name) {
    Pool *pool = &family->pool;
    Symbol *list = symbols->by_label;
    qsort(list, symbols->count, sizeof *list, by_arity);
    if (symbols->count == 0 || list[0].arity != 0)
        return job_fail(job, "the symbols make no tree: add one of arity 0, for the leaves");
    AritySet set = {pool_array(job, pool, symbols->count, 3 * sizeof(uint32_t)), 0};
    TRY(set.values &&
        (symbols->snippets = pool_raw(job, pool, symbols->count + 1, sizeof(Snippet))));
    TRY(snippet_make(job, pool, ")", (Span){0}, symbols->snippets));
    uint32_t *alike = set.values + symbols->count;
    symbols->first_open = alike + symbols->count;
    for (uint32_t i = 0; i < symbols->count; i++) {
        if (i == 0 || list[i].arity != list[i - 1].arity) {
            symbols->first_open[set.count] = i;
            set.values[set.count++] = list[i].arity;
        }
        list[i].index = (uint16_t)alike[set.count - 1]++;
        TRY(snippet_make(job, pool, "(", list[i].label, symbols->snippets + i + 1) &&
            text_add(job, name, symbols->snippets[i + 1].whole) &&
            name_add_number(job, name, ")", list[i].arity));
    }
    if (set.count > MAX_ARITIES)
        return job_over_limit(job, "the family passes the limit of %d arities", MAX_ARITIES);
    return arities_start(job, family, set, alike);
}

bool open_symbols(Job *job, const Options *options, Family *family, Text *name) {
    static const FamilyOperations OPERATIONS = {.check_size = arities_check_size,
                                                .count = arities_count,
                                                .unrank = unrank,
                                                .sample = sample,
                                                .contains = contains,
                                                .rank = rank_tree,
                                                .largest_ranked = MAX_WEIGHTED_RANK};
    family->operations = &OPERATIONS;
    family->has_labels = true;
    Symbols *symbols = family->state = pool_array(job, &family->pool, 1, sizeof *symbols);
    TRY(symbols && read_symbols(job, &family->pool, options->value[KEY_SYMBOLS], symbols));
    TRY(text_add_string(job, name, "symbols ") && group_by_arity(job, family, symbols, name));
    Symbol *list = symbols->by_label;
    qsort(list, symbols->count, sizeof *list, by_label);
    for (uint32_t i = 1; i < symbols->count; i++)
        if (span_equal(list[i - 1].label, list[i].label))
            return job_fail(job, "\"symbols\" has \"%s\" twice; a label has one arity",
                            excerpt(list[i].label).text);
    return true;
}
