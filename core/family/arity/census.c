/* Draws every count but two from its Poisson law, solves for those two, and accepts in proportion
 * to their Poisson weights. That takes a bounded number of trials of about √n steps each.
 *
 * Trials nearly always fail where the size forces a very unlikely count, as when a rare odd arity
 * must mend the parity. After enough of them, the largest degree is drawn with big numbers, and the
 * others are tried again. Either way the law is exact. */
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

static bool try_many(Job *job, const Tilt *tilt, Random *random, uint64_t *counts, bool *is_drawn) {
    uint64_t work = 64 * (tilt->weights.count + tilt->laws[tilt->solved[0]].law.width);
    *is_drawn = false;
    for (uint64_t trials = min_u64(32 + tilt->children, 1 << 16); trials && !*is_drawn; trials--) {
        *is_drawn = try_once(tilt, random, counts);
        TRY(job_tick(job, work));
    }
    return true;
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

bool draw_census(Job *job, Random *random, Weights weights, uint64_t nodes, uint64_t children,
                 Tilt *tilt, uint64_t *counts) {
    memset(counts, 0, weights.count * sizeof *counts);
    for (Tilt smaller;;) {
        while (weights.degrees[weights.count - 1] > children)
            counts[--weights.count] = 0;
        if (weights.count <= 2)
            break;
        if (tilt->nodes != nodes || tilt->children != children)
            TRY(tilt_make(job, weights, nodes, children, tilt));
        bool is_drawn;
        TRY(try_many(job, tilt, random, counts, &is_drawn));
        if (is_drawn)
            return true;
        uint32_t largest = weights.count - 1;
        TRY(draw_largest(job, random, weights, nodes, children, counts + largest));
        nodes -= counts[largest];
        children -= counts[largest] * weights.degrees[largest];
        smaller = (Tilt){.laws = pool_raw(job, &job->scratch, --weights.count, sizeof(Poisson))};
        tilt = &smaller;
        TRY(tilt->laws);
    }
    uint64_t internal = children ? children / weights.degrees[1] : 0;
    counts[weights.count - 1] = internal;
    counts[0] = nodes - internal;
    return true;
}
