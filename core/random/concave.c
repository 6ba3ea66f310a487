#include "random/concave.h"

/* Tosses a coin for each step from the mode. Past `flat` steps, it makes up for an envelope that
 * shrinks by 1 - 1 / width a step. */
static bool survives(const ConcaveLaw *law, Random *random, uint64_t value, uint64_t flat) {
    uint64_t from = law->mode;
    for (uint64_t steps = 0; from != value; steps++) {
        uint64_t to = value > from ? from + 1 : from - 1;
        bool in_tail = steps >= flat;
        TRY(law->coin(law, random, from, to, in_tail ? law->width : 1,
                      in_tail ? law->width - 1 : 1));
        from = to;
    }
    return true;
}

bool concave_accept(const ConcaveLaw *law, Random *random, uint64_t value) {
    return value >= law->low && value <= law->high && survives(law, random, value, UINT64_MAX);
}

/* The envelope is 1 within `width` of the mode. Each geometric tail weighs width - 1. */
uint64_t concave_draw(const ConcaveLaw *law, Random *random) {
    uint64_t width = law->width;
    for (;;) {
        uint64_t pick = random_below(random, 4 * width - 1), distance = (pick + 1) / 2;
        if (distance > width)
            for (distance = width + 1; random_below(random, width) != 0;)
                distance++;
        bool upward = pick % 2;
        if (distance > (upward ? law->high - law->mode : law->mode - law->low))
            continue;
        uint64_t value = upward ? law->mode + distance : law->mode - distance;
        if (survives(law, random, value, width))
            return value;
    }
}

static bool poisson_coin(const ConcaveLaw *law, Random *random, uint64_t from, uint64_t to,
                         uint64_t times, uint64_t over) {
    uint64_t mean = ((const Poisson *)law)->scaled_mean;
    if (to > from)
        return random_below(random, (to << POISSON_SHIFT) * over) < mean * times;
    return random_below(random, mean * over) < (from << POISSON_SHIFT) * times;
}

Poisson poisson_law(uint64_t scaled_mean, uint64_t high) {
    uint64_t mode = scaled_mean >> POISSON_SHIFT, width = 2;
    while (width * (width - 1) <= mode)
        width++;
    return (Poisson){{0, mode, max_u64(high, mode), width, poisson_coin}, scaled_mean};
}

/* Sums the alternating binomial series by chance: the run of coins is k or longer with the
 * probability of its term k. The terms must shrink, so a large exponent goes in parts. */
bool power_coin(Random *random, uint64_t scale, uint64_t exponent,
                bool (*coin)(void *context, Random *random), void *context) {
    while (exponent) {
        uint64_t part = min_u64(exponent, scale), run = 0;
        while (random_below(random, scale) < part - run && random_below(random, run + 1) == 0 &&
               coin(context, random))
            run++;
        TRY(run % 2 == 0);
        exponent -= part;
    }
    return true;
}
