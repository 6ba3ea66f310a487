#include "random/cycle.h"

/* A level and a position in one integer, so that the least is the first of the lowest. */
#define LEVEL (INT64_C(1) << 32)

void byte_steps_make(uint64_t d, ByteSteps *steps) {
    /* A word with a larger d is past the limit on nodes, or has no internal node. */
    steps->d = (int64_t)min_u64(d, 1 << 28);
    for (int byte = 0; byte < 256; byte++) {
        int64_t at = 0, lowest = INT64_MAX;
        for (int bit = 0; bit < 8; bit++) {
            at += ((byte >> bit & 1) * steps->d - 1) * LEVEL + 1;
            lowest = at < lowest ? at : lowest;
        }
        steps->lowest[byte] = lowest;
    }
}

KERNEL_BODY int64_t lowest_in_bytes(const ByteSteps *steps, uint64_t word, uint64_t bytes,
                                    int64_t at, int64_t lowest) {
#pragma GCC unroll 8
    for (; bytes; bytes--, word >>= 8) {
        int64_t candidate = at + steps->lowest[word & 255];
        lowest = candidate < lowest ? candidate : lowest;
        at += __builtin_popcountll(word & 255) * (steps->d * LEVEL) + 8 - 8 * LEVEL;
    }
    return lowest;
}

KERNEL_BODY int64_t ones_in_four(const uint64_t *words) {
    return __builtin_popcountll(words[0]) + __builtin_popcountll(words[1]) +
           __builtin_popcountll(words[2]) + __builtin_popcountll(words[3]);
}

/* The levels between words bound the lowest, and only words that could pass it are looked into. */
KERNEL_BODY int64_t find_lowest(const ByteSteps *steps, Bits bits) {
    uint64_t full = bits.length / 64, rest = bits.length % 64;
    int64_t level = 0, bound = 0, lowest = 0;
    for (const uint64_t *four = bits.words; four + 4 <= bits.words + full; four += 4) {
        level += ones_in_four(four) * steps->d - 256;
        bound = level < bound ? level : bound;
    }
    level = 0;
    for (uint64_t i = 0; i < full; i++) {
        uint64_t word = bits.words[i];
        /* A leaf just after an internal node goes no lower than that node began, if d > 1. */
        if (level - 64 <= bound &&
            level - __builtin_popcountll(~(word | (steps->d > 1 ? word << 1 : 0))) <= bound)
            lowest = lowest_in_bytes(steps, word, 8, level * LEVEL + (int64_t)(64 * i), lowest);
        level += __builtin_popcountll(word) * steps->d - 64;
    }
    /* Ones past the end go no lower. */
    return lowest_in_bytes(steps, bits.words[full] | UINT64_MAX << rest, (rest + 7) / 8,
                           level * LEVEL + (int64_t)(64 * full), lowest);
}

static uint64_t first_reach(int64_t d, const uint64_t *words, int64_t target) {
    uint64_t at = 0;
    for (int64_t level = 0; level != target;) {
        if (at % 64 == 0 && level - 64 > target) {
            level += __builtin_popcountll(words[at / 64]) * d - 64;
            at += 64;
        } else {
            level += bit_at(words, at++) * d - 1;
        }
    }
    return at;
}

typedef uint64_t FourWords __attribute__((vector_size(32), aligned(8), may_alias));

/* Copies `count` words that start `shift` bits, 0 to 63, into `from`. */
KERNEL_BODY void copy_shifted(const uint64_t *from, uint64_t shift, uint64_t count, uint64_t *out) {
    uint64_t i = 0;
    for (; i + 4 <= count; i += 4)
        *(FourWords *)(out + i) = *(const FourWords *)(from + i) >> shift |
                                  *(const FourWords *)(from + i + 1) << 1 << (63 - shift);
    for (; i < count; i++)
        out[i] = from[i] >> shift | from[i + 1] << 1 << (63 - shift);
}

KERNEL_BODY void rotate(Bits bits, uint64_t start, uint64_t *out) {
    uint64_t tail = bits.length - start, seam = tail / 64, taken = 64 - tail % 64;
    copy_shifted(bits.words + start / 64, start % 64, seam + 1, out);
    out[seam] |= bits.words[0] << tail % 64;
    copy_shifted(bits.words + taken / 64, taken % 64, bits.length / 64 - seam, out + seam + 1);
}

KERNEL_BODY void cycle(Random *random, const ByteSteps *steps, uint64_t trees, Bits bits,
                       uint64_t *forest) {
    int64_t lowest = find_lowest(steps, bits);
    uint64_t start = (uint32_t)lowest;
    if (trees > 1)
        start =
            first_reach(steps->d, bits.words,
                        (lowest - (int64_t)start) / LEVEL + (int64_t)random_below(random, trees));
    rotate(bits, start, forest);
}

TARGET_AVX2 static void cycle_avx2(Random *random, const ByteSteps *steps, uint64_t trees,
                                   Bits bits, uint64_t *forest) {
    cycle(random, steps, trees, bits, forest);
}

void cycle_bits(Cpu cpu, Random *random, const ByteSteps *steps, uint64_t trees, Bits bits,
                uint64_t *forest) {
    if (cpu >= CPU_AVX2)
        cycle_avx2(random, steps, trees, bits, forest);
    else
        cycle(random, steps, trees, bits, forest);
}
