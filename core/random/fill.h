/* Turns random bytes into letters. */
#ifndef TREES_RANDOM_FILL_H
#define TREES_RANDOM_FILL_H

#include "random/random.h"

/* Letter 0 gets the lowest bytes[0] of the 256 byte values, letter 1 the next bytes[1], ... */
typedef struct {
    uint32_t letters;
    uint16_t bytes[256];
} Shares;

/* Writes `count` letters, perhaps 7 bytes more, and adds how many of each there are to `tally`. */
void fill_letters(Cpu cpu, Random *random, const Shares *shares, uint8_t *out, uint64_t count,
                  int64_t *tally);

#if CPU_HAS_VECTOR_KERNELS
/* The vector kernel takes a comparison for each letter, so it suits few. */
enum { FILL_VECTOR_LETTERS = 16 };
void translate_bytes_avx2(const Shares *shares, uint8_t *bytes, uint64_t vectors, int64_t *tally);
#endif

#endif
