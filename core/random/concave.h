/* Exact draws from a log-concave law f on the integers, in time of the order of its standard
 * deviation. It needs only coins for the ratios of neighbouring weights, never a weight. */
#ifndef TREES_RANDOM_CONCAVE_H
#define TREES_RANDOM_CONCAVE_H

#include "random/random.h"

typedef struct ConcaveLaw {
    uint64_t low, mode, high;
    /* At least 2, and `width` or more steps from the mode, each step outward multiplies f by no
     * more than 1 - 1 / width. */
    uint64_t width;
    /* True with probability f(to) / f(from) * times / over, for neighbours `from` and `to`. */
    bool (*coin)(const struct ConcaveLaw *law, Random *random, uint64_t from, uint64_t to,
                 uint64_t times, uint64_t over);
} ConcaveLaw;

uint64_t concave_draw(const ConcaveLaw *law, Random *random);

/* True with probability f(value) / f(mode). */
bool concave_accept(const ConcaveLaw *law, Random *random, uint64_t value);

/* The Poisson law of mean `scaled_mean` / 2^POISSON_SHIFT, cut off above `high`, which is at most
 * 2^28 and at least the mean. */
enum { POISSON_SHIFT = 20 };

typedef struct {
    ConcaveLaw law;
    uint64_t scaled_mean;
} Poisson;

Poisson poisson_law(uint64_t scaled_mean, uint64_t high);

/* True with probability (1 - p / scale)^exponent, where `coin` is true with probability p. The
 * coin is tossed about exponent / scale times. */
bool power_coin(Random *random, uint64_t scale, uint64_t exponent,
                bool (*coin)(void *context, Random *random), void *context);

#endif
