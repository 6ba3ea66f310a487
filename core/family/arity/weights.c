/* If φ = A / B, then f = φ^m satisfies A B f' = m (A' B - A B') f, which gives each coefficient of
 * f from the few before it. */
#include "family/arity/weights.h"

#include <inttypes.h>

#include "base/binomial.h"
#include "base/integers.h"
#include "family/options.h"

/* The coefficients of x^offset in A B and in x (A' B - A B'). */
typedef struct {
    int64_t offset, left, right;
} Term;

typedef struct {
    Term terms[MAX_ARITIES];
    size_t count;
    uint64_t nodes, leaf_symbols, reach;
} Recurrence;

static void add_term(Recurrence *recurrence, uint64_t children, Term term) {
    if ((uint64_t)term.offset > children)
        return;
    recurrence->terms[recurrence->count++] = term;
    recurrence->reach = max_u64(recurrence->reach, (uint64_t)term.offset);
}

/* The recurrence for φ(x^(1 / period)), as far as it bears on x^children. */
static void make_recurrence(const Weights *weights, uint64_t nodes, uint64_t children,
                            uint32_t period, Recurrence *recurrence) {
    recurrence->count = recurrence->reach = 0;
    recurrence->nodes = nodes;
    recurrence->leaf_symbols = weights->open_from ? 1 : weights->symbols[0];
    if (weights->open_from) { /* A = 1 - x + x^least and B = 1 - x */
        int64_t least = (int64_t)min_u64(weights->open_from, children + 1);
        Term terms[] = {{1, -2, 0}, {2, 1, 0}, {least, 1, least}, {least + 1, -1, 1 - least}};
        for (size_t i = 0; i < COUNT_OF(terms); i++)
            add_term(recurrence, children, terms[i]);
        return;
    }
    for (uint32_t i = 1; i < weights->count; i++) {
        int64_t offset = weights->degrees[i] / period, symbols = weights->symbols[i];
        add_term(recurrence, children, (Term){offset, symbols, symbols * offset});
    }
}

/* Sets ring[e % size] from those before it. */
static bool next_coefficient(Job *job, const Recurrence *recurrence, mpz_ptr ring, uint64_t size,
                             uint64_t e) {
    mpz_ptr sum = ring + e % size;
    mpz_set_ui(sum, e == 0);
    if (e == 0)
        return times_power(job, sum, recurrence->leaf_symbols, recurrence->nodes);
    for (const Term *term = recurrence->terms; term < recurrence->terms + recurrence->count;
         term++) {
        int64_t earlier = (int64_t)e - term->offset;
        if (earlier < 0)
            continue;
        int64_t factor = (int64_t)recurrence->nodes * term->right - earlier * term->left;
        if (factor > 0)
            mpz_addmul_ui(sum, ring + (uint64_t)earlier % size, (uint64_t)factor);
        else
            mpz_submul_ui(sum, ring + (uint64_t)earlier % size, (uint64_t)-factor);
    }
    mpz_divexact_ui(sum, sum, e * recurrence->leaf_symbols);
    return job_tick(job, (recurrence->count + 2) * (mpz_size(sum) + 8));
}

bool count_words_up_to(Job *job, const Weights *weights, uint64_t nodes, uint64_t children,
                       mpz_ptr row) {
    Recurrence recurrence;
    make_recurrence(weights, nodes, children, 1, &recurrence);
    for (uint64_t e = 0; e <= children; e++)
        TRY(next_coefficient(job, &recurrence, row, children + 1, e));
    return true;
}

static bool run_recurrence(Job *job, Pool *pool, const Recurrence *recurrence, uint64_t children,
                           mpz_ptr count) {
    uint64_t size = recurrence->reach + 1, longest = 0;
    mpz_ptr ring = pool_numbers(job, pool, size);
    TRY(ring);
    for (uint64_t e = 0; e <= children; e++) {
        TRY(next_coefficient(job, recurrence, ring, size, e));
        uint64_t limbs = mpz_size(ring + e % size);
        if (limbs > longest) {
            TRY(allow_number_bits(job, 64 * (Wide)limbs));
            TRY(pool_charge(job, pool, (limbs - longest) * size * sizeof(mp_limb_t)));
            longest = limbs;
        }
    }
    mpz_swap(count, ring + children % size);
    return true;
}

bool count_words(Job *job, const Weights *weights, uint64_t nodes, uint64_t children,
                 mpz_ptr count) {
    uint32_t period = weights->open_from ? 1 : common_divisor(weights->degrees, weights->count);
    mpz_set_ui(count, period == 0 && children == 0);
    if (period == 0) /* leaves alone */
        return times_power(job, count, weights->symbols[0], nodes);
    if (children % period)
        return true;
    children /= period;
    if (!weights->open_from && weights->count <= 2) {
        mpz_set_ui(count, 1);
        return times_binomial(job, count, nodes, children) &&
               times_power(job, count, weights->symbols[0], nodes - children) &&
               times_power(job, count, weights->symbols[weights->count - 1], children);
    }
    if (children > MAX_WEIGHTED_COUNT)
        return job_over_limit(job, "counting this family passes the limit of %d nodes",
                              MAX_WEIGHTED_COUNT);
    Recurrence recurrence;
    make_recurrence(weights, nodes, children, period, &recurrence);
    Pool pool = {0};
    bool is_counted = run_recurrence(job, &pool, &recurrence, children, count);
    pool_free(&pool);
    return is_counted;
}

bool count_forests(Job *job, const Weights *weights, uint64_t nodes, uint64_t trees,
                   mpz_ptr count) {
    TRY(count_words(job, weights, nodes, nodes - trees, count));
    mpz_mul_ui(count, count, trees);
    mpz_divexact_ui(count, count, nodes);
    return true;
}
