/* SipHash-2-4 (Aumasson and Bernstein, 2012). */
#ifndef TREES_RANDOM_SIPHASH_H
#define TREES_RANDOM_SIPHASH_H

#include "base/span.h"

uint64_t siphash(uint64_t key_low, uint64_t key_high, Span message);

/* The hashes of the two-word messages (first, 0) to (first, 3). */
void siphash_four(uint64_t key_low, uint64_t key_high, uint64_t first, uint64_t hashes[4]);

static inline uint64_t rotate_left(uint64_t word, unsigned count) {
    return word << count | word >> (64 - count);
}

#endif
