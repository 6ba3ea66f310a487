#include "random/fill.h"

#if CPU_HAS_VECTOR_KERNELS
#include <immintrin.h>

/* A byte's letter is the number of letters whose share ends at or below it. */
TARGET_AVX2 void translate_bytes_avx2(const Shares *shares, uint8_t *bytes, uint64_t vectors,
                                      int64_t *tally) {
    __m256i ends[FILL_VECTOR_LETTERS];
    int64_t past[FILL_VECTOR_LETTERS] = {0};
    uint32_t last = 0;
    for (unsigned end = shares->bytes[0]; end < 256; end += shares->bytes[++last])
        ends[last] = _mm256_set1_epi8((char)end);
    for (uint64_t i = 0; i < vectors; i++) {
        __m256i *place = (__m256i *)(void *)(bytes + 32 * i);
        __m256i values = _mm256_loadu_si256(place), letters = _mm256_setzero_si256();
        for (uint32_t letter = 0; letter < last; letter++) {
            __m256i is_past = _mm256_cmpeq_epi8(_mm256_max_epu8(values, ends[letter]), values);
            letters = _mm256_sub_epi8(letters, is_past);
            past[letter] += __builtin_popcount((unsigned)_mm256_movemask_epi8(is_past));
        }
        _mm256_storeu_si256(place, letters);
    }
    for (uint32_t letter = 0; letter <= last; letter++)
        tally[letter] += (letter ? past[letter - 1] : 32 * (int64_t)vectors) - past[letter];
}
#endif
