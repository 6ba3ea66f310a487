/* Forests whose internal nodes have at least so many children. With i internal nodes, e children in
 * all and a least arity a, there are C(n, i) C(e - (a-1) i - 1, i - 1) words. That is log-concave
 * in i, so sampling draws i from it and then fixes the number of leaves. */
#include "family/arity/min_arity.h"

#include <inttypes.h>

#include "family/arity/ranking.h"
#include "family/profile.h"
#include "random/concave.h"
#include "tree/degree.h"

typedef struct {
    ConcaveLaw law; /* of the number of internal nodes, at `nodes` */
    uint64_t nodes, children;
    mpz_ptr numbers; /* three, for the law's coin */
    Weights weights;
    ForestTable table;
} MinArity;

bool read_min_arity(Job *job, const Options *options, uint64_t *least) {
    *least = 1;
    if (options->value[KEY_MIN_ARITY])
        TRY(value_integer(job, options->value[KEY_MIN_ARITY], "\"min_arity\"", 0, least));
    *least = max_u64(*least, 1);
    return true;
}

bool check_min_arity(Job *job, const Tree *tree, uint64_t least) {
    for (uint32_t node = 0; node < tree->count; node++)
        if (tree->degree[node] && tree->degree[node] < least) {
            refuse_degree(job, tree, node);
            job_explain(job, ", and min_arity is %" PRIu64, least);
            return false;
        }
    return true;
}

static bool check_size(Job *job, Family *family, uint64_t n) {
    uint64_t least = ((MinArity *)family->state)->weights.open_from, trees = family->trees;
    return n == trees || n - trees >= least ||
           job_fail(job,
                    "with min_arity %" PRIu64 ", n is %" PRIu64 " or at least %" PRIu64
                    ", not %" PRIu64,
                    least, trees, trees + least, n);
}

static bool count(Job *job, Family *family, uint64_t n, mpz_ptr result) {
    return count_forests(job, &((MinArity *)family->state)->weights, n, family->trees, result);
}

/* The ratio of the weights of `from` and its neighbour `to`, times / over, as two numbers. */
static void step_ratio(const MinArity *state, uint64_t from, uint64_t to, uint64_t times,
                       uint64_t over) {
    mpz_ptr higher = state->numbers + (to < from), lower = state->numbers + (to > from);
    uint64_t i = min_u64(from, to), shift = state->weights.open_from - 1;
    uint64_t top = state->children - shift * i - 1;
    if (shift < i) { /* most factors of the two binomials cancel */
        mpz_bin_uiui(higher, top - i + 1, shift + 1);
        mpz_bin_uiui(lower, top, shift);
        mpz_mul_ui(higher, higher, shift + 1);
        mpz_mul_ui(lower, lower, i);
    } else {
        mpz_bin_uiui(higher, top - shift, i);
        mpz_bin_uiui(lower, top, i - 1);
    }
    mpz_mul_ui(higher, higher, (state->nodes - i) * (to > from ? times : over));
    mpz_mul_ui(lower, lower, (i + 1) * (to > from ? over : times));
}

static bool coin(const ConcaveLaw *law, Random *random, uint64_t from, uint64_t to, uint64_t times,
                 uint64_t over) {
    mpz_ptr numbers = ((const MinArity *)law)->numbers;
    step_ratio((const MinArity *)law, from, to, times, over);
    random_number_below(random, numbers + 1, numbers + 2);
    return mpz_cmp(numbers + 2, numbers) < 0;
}

static bool step_rises(const MinArity *state, uint64_t from, uint64_t to, uint64_t times,
                       uint64_t over) {
    step_ratio(state, from, to, times, over);
    return mpz_cmp(state->numbers, state->numbers + 1) > 0;
}

static bool is_too_narrow(const MinArity *state, uint64_t width) {
    const ConcaveLaw *law = &state->law;
    uint64_t above = law->mode + width, below = law->mode - width;
    return (above < law->high && step_rises(state, above, above + 1, width, width - 1)) ||
           (width < law->mode - law->low && step_rises(state, below, below - 1, width, width - 1));
}

static void make_law(MinArity *state, uint64_t nodes, uint64_t children) {
    ConcaveLaw *law = &state->law;
    state->nodes = nodes;
    state->children = children;
    *law = (ConcaveLaw){1, 1, children / state->weights.open_from, 2, coin};
    for (uint64_t end = law->high; law->mode < end;) {
        uint64_t middle = (law->mode + end) / 2;
        if (step_rises(state, middle, middle + 1, 1, 1))
            law->mode = middle + 1;
        else
            end = middle;
    }
    while (is_too_narrow(state, law->width))
        law->width += law->width / 4 + 1;
}

static bool sample(Job *job, Family *family, uint64_t n, Random *random, Text *out) {
    MinArity *state = family->state;
    uint64_t internal = 0;
    if (n > family->trees) {
        if (state->nodes != n)
            make_law(state, n, n - family->trees);
        internal = concave_draw(&state->law, random);
    }
    return sample_internal(job, random, n, family->trees, internal, state->weights.open_from, out);
}

static bool unrank(Job *job, Family *family, uint64_t n, mpz_srcptr rank, mpz_srcptr total,
                   Text *out) {
    (void)total;
    return weighted_unrank_shape(job, &((MinArity *)family->state)->table, n, family->trees, rank,
                                 out);
}

static bool contains(Job *job, Family *family, const Tree *tree) {
    return check_min_arity(job, tree, ((MinArity *)family->state)->weights.open_from);
}

static bool rank_tree(Job *job, Family *family, const Tree *tree, mpz_ptr rank) {
    return weighted_rank(job, &((MinArity *)family->state)->table,
                         (Terms){tree->degree, NULL, tree->count, tree->roots}, rank);
}

bool open_min_arity(Job *job, const Options *options, Family *family, Text *name) {
    static const FamilyOperations OPERATIONS = {.check_size = check_size,
                                                .count = count,
                                                .unrank = unrank,
                                                .sample = sample,
                                                .contains = contains,
                                                .rank = rank_tree,
                                                .largest_ranked = MAX_WEIGHTED_RANK};
    family->operations = &OPERATIONS;
    MinArity *state = family->state = pool_array(job, &family->pool, 1, sizeof *state);
    TRY(state && (state->numbers = pool_numbers(job, &family->pool, 3)));
    state->table = (ForestTable){.weights = &state->weights, .pool = &family->pool};
    return read_min_arity(job, options, &state->weights.open_from) &&
           name_add_number(job, name, "min_arity ", state->weights.open_from);
}
