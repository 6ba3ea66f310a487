/* Uniform arrangements of a multiset, faster than a shuffle.
 *
 * Fill every place independently with about the right odds, then change uniformly chosen places
 * until the counts are exact. No step favours one place over another, so every arrangement is
 * equally likely, however rough the odds were. */
#ifndef TREES_RANDOM_ARRANGE_H
#define TREES_RANDOM_ARRANGE_H

#include "random/random.h"
#include "tree/word.h"

/* Gives `bits` exactly `ones` ones, and zeros past its end. */
bool arrange_bits(Job *job, Random *random, uint64_t ones, Bits bits);

/* Makes a word in the scratch pool with counts[i] of each letter i. */
bool arrange_letters(Job *job, Random *random, const uint64_t *counts, uint32_t letters,
                     Word *word);

/* The same word in `room`, if it is shorter than that and narrow. Else it is false, and has drawn
 * nothing. */
bool arrange_short_word(Random *random, const uint64_t *counts, uint32_t letters,
                        uint8_t room[SHORT_WORD], Word *word);

/* Independent values, each uniform below `bound`. `out` has room for 64 more than `count`. */
void random_digits(Random *random, uint32_t bound, uint16_t *out, uint64_t count);

/* Splits a total into parts, perhaps 0, uniformly: it is read as runs of zeros between ones. */
typedef struct {
    const uint64_t *word;
    uint64_t rest;     /* the ones of *word that are not yet read */
    uint64_t position; /* of the next part, relative to *word; it may wrap */
} Composition;

/* Its bits are in `room`, or in the scratch pool if they are too many for that. */
bool random_composition(Job *job, Random *random, uint64_t total, uint64_t parts,
                        uint64_t room[SHORT_BITS], Composition *out);

static inline uint64_t composition_next(Composition *parts) {
    for (; !parts->rest; parts->position -= 64)
        parts->rest = *++parts->word;
    uint64_t end = (uint64_t)__builtin_ctzll(parts->rest), part = end - parts->position;
    parts->rest &= parts->rest - 1;
    parts->position = end + 1;
    return part;
}

#endif
