/* Exact draws from a log-concave law f on the integers, in time of the order of its standard
 * deviation. It needs only coins for the ratios of neighbouring weights, never a weight. All of it
 * is inlined, so that the generator stays in registers. */
#ifndef TREES_RANDOM_CONCAVE_H
#define TREES_RANDOM_CONCAVE_H

#include "random/random.h"

typedef struct {
    uint64_t low, mode, high;
    /* At least 2, and `width` or more steps from the mode, each step outward multiplies f by no
     * more than 1 - 1 / width. */
    uint64_t width;
} ConcaveLaw;

/* True with probability f(to) / f(from) * times / over, for neighbours `from` and `to`. */
typedef bool StepCoin(const ConcaveLaw *law, Random *random, uint64_t from, uint64_t to,
                      uint64_t times, uint64_t over);

/* Tosses a coin for each step from the mode. Past `flat` steps, it makes up for an envelope that
 * shrinks by 1 - 1 / width a step. */
KERNEL_BODY bool concave_survives(const ConcaveLaw *law, StepCoin *coin, Random *random,
                                  uint64_t value, uint64_t flat) {
    uint64_t from = law->mode, direction = value > from ? 1 : UINT64_MAX;
    for (uint64_t steps = 0; from != value; steps++, from += direction) {
        uint64_t in_tail = 0 - (uint64_t)(steps >= flat);
        TRY(coin(law, random, from, from + direction, 1 + ((law->width - 1) & in_tail),
                 1 + ((law->width - 2) & in_tail)));
    }
    return true;
}

/* True with probability f(value) / f(mode). */
KERNEL_BODY bool concave_accept(const ConcaveLaw *law, StepCoin *coin, Random *random,
                                uint64_t value) {
    return value >= law->low && value <= law->high &&
           concave_survives(law, coin, random, value, UINT64_MAX);
}

/* The envelope is 1 within `width` of the mode. Each geometric tail weighs width - 1. */
KERNEL_BODY uint64_t concave_draw(const ConcaveLaw *law, StepCoin *coin, Random *random) {
    uint64_t width = law->width;
    for (;;) {
        uint64_t pick = random_below(random, 4 * width - 1), distance = (pick + 1) / 2;
        if (distance > width)
            for (distance = width + 1; random_below(random, width) != 0;)
                distance++;
        uint64_t downward = pick % 2 - 1, value = law->mode + ((distance ^ downward) - downward);
        if (value - law->low <= law->high - law->low &&
            concave_survives(law, coin, random, value, width))
            return value;
    }
}

/* The Poisson law of mean `scaled_mean` / 2^POISSON_SHIFT, cut off above `high`, which is at most
 * 2^28 and at least the mean. */
enum { POISSON_SHIFT = 20 };

typedef struct {
    ConcaveLaw law;
    uint64_t scaled_mean;
    struct PoissonMachine *machine; /* a quicker way to the same draws, or NULL */
} Poisson;

Poisson poisson_law(uint64_t scaled_mean, uint64_t high);

/* The direction is random, so it picks by masks and not by a branch. */
KERNEL_BODY bool poisson_coin(const ConcaveLaw *law, Random *random, uint64_t from, uint64_t to,
                              uint64_t times, uint64_t over) {
    uint64_t mean = ((const Poisson *)law)->scaled_mean, level = max_u64(from, to) << POISSON_SHIFT;
    uint64_t swap = (mean ^ level) & (uint64_t)((int64_t)(to - from) >> 1);
    return random_below(random, (level ^ swap) * over) < (mean ^ swap) * times;
}

/* True with probability (1 - p / scale)^exponent, where `coin` is true with probability p. The
 * coin is tossed about exponent / scale times.
 *
 * It sums the alternating binomial series by chance: the run of coins is k or longer with the
 * probability of its term k. The terms must shrink, so a large exponent goes in parts. */
KERNEL_BODY bool power_coin(Random *random, uint64_t scale, uint64_t exponent,
                            bool (*coin)(const void *context, Random *random),
                            const void *context) {
    while (exponent) {
        uint64_t part = min_u64(exponent, scale), run = 0;
        while (random_below(random, scale) < part - run && random_below(random, run + 1) == 0) {
            Random lent = *random;
            bool is_heads = coin(context, &lent);
            *random = lent;
            if (!is_heads)
                break;
            run++;
        }
        TRY(run % 2 == 0);
        exponent -= part;
    }
    return true;
}

#endif
