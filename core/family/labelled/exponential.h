/* Exponential waiting times from the four basic operations alone. IEEE 754 fixes their results,
 * where libraries' logarithms differ in the last bit, so a seed gives the same digits everywhere.
 */
#ifndef TREES_FAMILY_LABELLED_EXPONENTIAL_H
#define TREES_FAMILY_LABELLED_EXPONENTIAL_H

#include "random/random.h"

/* -ln((2k + 1) / 2^53), for k below 2^52, to within a few units in the last place. */
static inline double exponential_quantile(uint64_t k) {
    const uint64_t root_half = UINT64_C(0x3FE6A09E667F3BCD), fraction = (UINT64_C(1) << 52) - 1;
    const double ln_2 = 0x1.62E42FEFA39EFp-1;
    /* 2k + 1 is m * 2^exponent, with m between the square roots of 1/2 and 2. */
    union {
        double real;
        uint64_t bits;
    } m = {(double)(int64_t)(2 * k + 1)};
    int exponent = (int)((m.bits - root_half) >> 52);
    m.bits = ((m.bits - root_half) & fraction) + root_half;
    /* ln m = 2 (s + s^3/3 + s^5/5 + …), and s^2 is below 0.03. */
    double s = (m.real - 1) / (m.real + 1), z = s * s, w = z * z;
    double even = 1 + w * (1.0 / 5 + w * (1.0 / 9 + w * (1.0 / 13 + w * (1.0 / 17))));
    double odd = 1.0 / 3 + w * (1.0 / 7 + w * (1.0 / 11 + w * (1.0 / 15 + w * (1.0 / 19))));
    return (53 - exponent) * ln_2 - 2 * s * (even + z * odd);
}

/* With mean 1. */
static inline double random_exponential(Random *random) {
    return exponential_quantile(random_word(random) >> 12);
}

#endif
