/* Three methods, each exact, and each tried for about linear time before the next.
 *
 * 1. Draw every count but two from its Poisson law, solve for those two, and accept in proportion
 *    to their Poisson weights. For a given family that takes a bounded number of trials as n
 *    grows, each of about √n steps.
 * 2. Those trials fail where few censuses reach the size, or where it forces an unlikely count, as
 *    when a rare odd arity must mend the parity. compound.h meets the total of children by design.
 * 3. That fails if the likely censuses differ by far more than √n leaves. The count of the largest
 *    degree is then drawn with big numbers, and the others are tried again. */
#include "family/arity/census.h"

#include "base/binomial.h"

static bool solve(const Tilt *tilt, uint64_t nodes, uint64_t children, uint64_t *counts) {
    uint64_t low = tilt->weights.degrees[tilt->solved[0]];
    uint64_t high = tilt->weights.degrees[tilt->solved[1]];
    TRY(children >= low * nodes && children <= high * nodes);
    uint64_t extra = children - low * nodes;
    counts[tilt->solved[1]] = extra / (high - low);
    counts[tilt->solved[0]] = nodes - extra / (high - low);
    return extra % (high - low) == 0;
}

static bool try_once(const Tilt *tilt, Random *random, uint64_t *counts) {
    uint64_t nodes = tilt->nodes, children = tilt->children;
    for (uint32_t i = 0; i < tilt->weights.count; i++) {
        if (i == tilt->solved[0] || i == tilt->solved[1])
            continue;
        counts[i] = concave_draw(&tilt->laws[i].law, random);
        TRY(counts[i] <= nodes && counts[i] * tilt->weights.degrees[i] <= children);
        nodes -= counts[i];
        children -= counts[i] * tilt->weights.degrees[i];
    }
    TRY(solve(tilt, nodes, children, counts));
    for (int i = 0; i < 2; i++)
        TRY(concave_accept(&tilt->laws[tilt->solved[i]].law, random, counts[tilt->solved[i]]));
    for (uint32_t i = 0; i < tilt->weights.count; i++)
        TRY(tilt_correct(tilt, random, i, counts[i]));
    return true;
}

static bool try_poisson(Job *job, const Tilt *tilt, Random *random, uint64_t *counts,
                        bool *is_drawn) {
    uint64_t steps = 1;
    for (uint32_t i = 0; i < tilt->weights.count; i++)
        if (i != tilt->solved[0] && i != tilt->solved[1])
            steps += 4 * tilt->laws[i].law.width;
    *is_drawn = false;
    for (uint64_t trials = 64 + tilt->children / steps; trials && !*is_drawn; trials--) {
        *is_drawn = try_once(tilt, random, counts);
        TRY(job_tick(job, 16 * (steps + tilt->laws[tilt->solved[0]].law.width)));
    }
    return true;
}

static bool try_compound(Job *job, CensusPlan *plan, Random *random, uint64_t *counts,
                         bool *is_drawn) {
    const Tilt *tilt = &plan->tilt;
    if (plan->compound.nodes != tilt->nodes || plan->compound.children != tilt->children) {
        pool_drop(plan->pool, plan->compound.totals);
        Scaled *totals = pool_raw(job, plan->pool, tilt->children + 1, sizeof *totals);
        Compound made = {tilt->weights, tilt->nodes, tilt->children, .totals = totals};
        plan->compound = (Compound){.totals = totals};
        TRY(totals && compound_make(job, &made, tilt->laws[0].law.mode));
        plan->compound = made;
    }
    return compound_try(job, &plan->compound, random, counts, is_drawn);
}

static bool draw_largest(Job *job, Random *random, Weights weights, uint64_t nodes,
                         uint64_t children, uint64_t *count) {
    mpz_ptr words = pool_numbers(job, &job->scratch, 2);
    TRY(words && count_words(job, &weights, nodes, children, words));
    mpz_ptr draw = words + 1;
    random_number_below(random, words, draw);
    uint32_t largest = --weights.count;
    for (*count = 0;; ++*count) {
        TRY(count_words(job, &weights, nodes - *count, children - *count * weights.degrees[largest],
                        words));
        if (mpz_sgn(words))
            TRY(times_binomial(job, words, nodes, *count) &&
                times_power(job, words, weights.symbols[largest], *count));
        mpz_sub(draw, draw, words);
        if (mpz_sgn(draw) < 0)
            return true;
    }
}

bool census_plan_start(Job *job, Pool *pool, uint32_t degrees, CensusPlan *plan) {
    *plan = (CensusPlan){.pool = pool, .tilt.laws = pool_raw(job, pool, degrees, sizeof(Poisson))};
    return plan->tilt.laws != NULL;
}

bool draw_census(Job *job, Random *random, Weights weights, uint64_t nodes, uint64_t children,
                 CensusPlan *plan, uint64_t *counts) {
    memset(counts, 0, weights.count * sizeof *counts);
    for (CensusPlan smaller;;) {
        while (weights.degrees[weights.count - 1] > children)
            counts[--weights.count] = 0;
        if (weights.count <= 2)
            break;
        Tilt *tilt = &plan->tilt;
        if (tilt->weights.count != weights.count || tilt->nodes != nodes ||
            tilt->children != children)
            TRY(tilt_make(job, weights, nodes, children, tilt));
        bool is_drawn;
        TRY(try_poisson(job, tilt, random, counts, &is_drawn));
        TRY(is_drawn || try_compound(job, plan, random, counts, &is_drawn));
        if (is_drawn)
            return true;
        uint32_t largest = weights.count - 1;
        TRY(draw_largest(job, random, weights, nodes, children, counts + largest));
        nodes -= counts[largest];
        children -= counts[largest] * weights.degrees[largest];
        if (plan == &smaller)
            pool_drop(plan->pool, plan->compound.totals);
        plan = &smaller;
        TRY(census_plan_start(job, &job->scratch, --weights.count, plan));
    }
    uint64_t internal = children ? children / weights.degrees[1] : 0;
    counts[weights.count - 1] = internal;
    counts[0] = nodes - internal;
    return true;
}
