/* A forest takes copies of one tree at a time (Nijenhuis and Wilf). A free tree is drawn with a
 * root or a symmetry marked, which it has in exactly n ways, and is turned to hang from its
 * centroid as it is written. */
#include "family/unordered/sampler.h"

#include "family/unordered/ranks.h"
#include "family/unordered/terms.h"

/* The children of a node, of which some are written. */
typedef struct OpenForest {
    Opening node;
    uint32_t level, state, room;
    uint32_t copies; /* of the node */
} OpenForest;

typedef struct {
    TermSource source;
    const Scheme *scheme;
    const Stock *stock;
    Scribe *scribe;
    OpenForest *stack;
    bool is_lost;
    /* A child of the bottom forest that has half the nodes or more is put off: its size, or 0. */
    uint32_t least_heavy, heavy;
} Attempt;

static inline Code draw_from_stock(const Attempt *attempt, uint32_t level, uint32_t size) {
    const Shelf *shelf = stock_shelf(attempt->stock, level, size);
    return shelf->codes[shelf->count > 1 ? random_below(attempt->source.random, shelf->count) : 0];
}

/* Writes a tree that is in stock, or else opens it. Gives the top of the stack. */
static inline OpenForest *begin_tree(const Attempt *attempt, OpenForest *top, Term term) {
    const Scheme *scheme = attempt->scheme;
    Scribe *scribe = attempt->scribe;
    if (term.size > attempt->stock->size) {
        top[1] = (OpenForest){scribe_open(scribe), level_below(scheme, top->level),
                              scheme->first_state, term.size - scheme->own_size, term.copies};
        return top + 1;
    }
    uint32_t start = rules_have_chains(scheme->rules)
                         ? scribe_chain(scribe, 1 + (uint32_t)random_below(attempt->source.random,
                                                                           top->level + 1))
                         : scribe_code(scribe, draw_from_stock(attempt, top->level, term.size));
    scribe_place(scribe, top->node, start, term.copies);
    return top;
}

static inline void take_room(const Scheme *scheme, OpenForest *forest, Term term) {
    forest->state = state_after(scheme, forest->state, term.copies);
    forest->room -= term.size * term.copies;
}

/* Draws until the forest at the bottom of the stack has no room left, or the attempt is lost. */
static bool fill_forests(Attempt *attempt, OpenForest *top) {
    Scribe *scribe = attempt->scribe;
    for (;;) {
        for (; top->room == 0; top--) {
            if (top == attempt->stack)
                return true;
            scribe_place(scribe, top[-1].node, scribe_close(scribe, top->node), top->copies);
        }
        Term term;
        TRY(draw_forest_term(&attempt->source, top->level, top->state, top->room, &term) &&
            scribe_tick(attempt->source.job, scribe, 0));
        if (term.copies == 0 ||
            (uint64_t)(top - attempt->stack) > attempt->scheme->rules->max_height)
            return attempt->is_lost = true;
        take_room(attempt->scheme, top, term);
        if (term.size >= attempt->least_heavy)
            attempt->heavy = term.size;
        else
            top = begin_tree(attempt, top, term);
    }
}

/* Adds copies of one tree to the roots. */
static bool add_roots(Attempt *attempt, Term term) {
    *attempt->stack = (OpenForest){.level = attempt->scheme->top_level};
    attempt->least_heavy = UINT32_MAX;
    return fill_forests(attempt, begin_tree(attempt, attempt->stack, term));
}

/* Writes the children of a tree from the stock, but gives back a heavy one. */
static Code add_light_children(Attempt *attempt, Code tree) {
    Code heavy = 0;
    for (Code forest = tree << 1; forest >> 63 == 0;) {
        Code child = code_take_first(&forest);
        if (code_length(child) >= 2 * attempt->least_heavy)
            heavy = child;
        else
            scribe_place(attempt->scribe, attempt->stack->node, scribe_code(attempt->scribe, child),
                         1);
    }
    attempt->heavy = heavy ? code_length(heavy) / 2 : 0;
    return heavy;
}

/* While a node has a heavy child, the node with all that is written becomes a child of that one. */
static bool move_to_centroid(Attempt *attempt, uint32_t n, uint32_t *start) {
    Scribe *scribe = attempt->scribe;
    OpenForest *bottom = attempt->stack;
    for (Code code = 0;;) {
        *start = scribe_close(scribe, bottom->node);
        uint32_t size = attempt->heavy;
        if (attempt->is_lost || size == 0)
            return true;
        if (!code && size <= attempt->stock->size)
            code = draw_from_stock(attempt, 0, size);
        *bottom = (OpenForest){{*start - 1, 0}, 0, attempt->scheme->first_state, size - 1, 1};
        scribe_place(scribe, bottom->node, *start, 1);
        if (2 * size == n) {
            if (code)
                scribe_place(scribe, bottom->node, scribe_code(scribe, code), 1);
            TRY(code || add_roots(attempt, (Term){size, 1}));
            scribe_join_halves(scribe, *start);
            return true;
        }
        scribe->text[*start - 1] = '(';
        attempt->heavy = 0;
        if (code)
            code = add_light_children(attempt, code);
        else
            TRY(fill_forests(attempt, bottom));
    }
}

static bool attempt_free(Attempt *attempt, UpperBounds *bounds, uint32_t n, uint32_t *start) {
    Bound total;
    Term term;
    TRY(bound_on_free_trees(attempt->source.job, bounds, n, &total) &&
        draw_free_term(&attempt->source, n, total, &term));
    if (term.copies == 0)
        return attempt->is_lost = true;
    *start = scribe_start(attempt->scribe, n).start;
    if (term.copies == 2 && 2 * term.size == n) {
        TRY(add_roots(attempt, term));
        scribe_join_halves(attempt->scribe, *start);
        return true;
    }
    OpenForest *top = attempt->stack;
    *top = (OpenForest){scribe_open(attempt->scribe), 0, 0, n - 1, 1};
    attempt->least_heavy = (n + 1) / 2;
    if (term.copies > 1) {
        take_room(attempt->scheme, top, term);
        top = begin_tree(attempt, top, term);
    }
    return fill_forests(attempt, top) && move_to_centroid(attempt, n, start);
}

static bool reserve_bench(Job *job, Pool *pool, Workbench *bench, const Scheme *scheme,
                          uint32_t n) {
    uint64_t depth = (scheme->has_height ? scheme->top_level : n) + UINT64_C(2);
    if (depth > bench->capacity) {
        OpenForest *more = pool_resize(job, pool, bench->forests, depth + depth / 4, sizeof *more);
        TRY(more);
        bench->forests = more;
        bench->capacity = depth + depth / 4;
    }
    return scribe_reserve(job, pool, &bench->scribe, most_nodes(scheme, n));
}

bool unordered_attempt(Job *job, UpperBounds *bounds, Workbench *bench, uint32_t n, Random *random,
                       Span *tree) {
    const Scheme *scheme = bounds->scheme;
    TRY(reserve_bench(job, bounds->pool, bench, scheme, n));
    Scribe *scribe = &bench->scribe;
    Attempt attempt = {.source = {job, bounds, random},
                       .scheme = scheme,
                       .stock = bounds->stock,
                       .scribe = scribe,
                       .stack = bench->forests};
    uint32_t start = scribe_start(scribe, 0).start;
    TRY(scheme->rules->is_free && n > 1 ? attempt_free(&attempt, bounds, n, &start)
                                        : add_roots(&attempt, (Term){n, 1}));
    *tree = (Span){scribe->text + start, attempt.is_lost ? 0 : scribe->end - start};
    return job_tick(job, 32);
}
