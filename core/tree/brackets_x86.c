#include "tree/brackets.h"

#if CPU_HAS_VECTOR_KERNELS
#include <immintrin.h>

TARGET_AVX2 bool brackets_pack_avx2(const char *text, size_t words, uint64_t *bits) {
    const __m256i close = _mm256_set1_epi8(')');
    __m256i seen = _mm256_setzero_si256();
    for (size_t word = 0; word < words; word++) {
        const __m256i *halves = (const __m256i *)(const void *)(text + 64 * word);
        __m256i low = _mm256_xor_si256(_mm256_loadu_si256(halves), close);
        __m256i high = _mm256_xor_si256(_mm256_loadu_si256(halves + 1), close);
        seen = _mm256_or_si256(seen, _mm256_or_si256(low, high));
        bits[word] = (uint32_t)_mm256_movemask_epi8(_mm256_slli_epi16(low, 7)) |
                     (uint64_t)(uint32_t)_mm256_movemask_epi8(_mm256_slli_epi16(high, 7)) << 32;
    }
    return _mm256_testz_si256(seen, _mm256_set1_epi8(~1));
}

TARGET_AVX2 void brackets_unpack_avx2(const uint64_t *bits, size_t words, char *out) {
    const long long each = 0x0101010101010101;
    const __m256i byte_of_lane = _mm256_setr_epi64x(0, each, 2 * each, 3 * each);
    const __m256i bit_of_lane = _mm256_set1_epi64x((long long)UINT64_C(0x8040201008040201));
    for (size_t half = 0; half < 2 * words; half++) {
        int packed;
        memcpy(&packed, (const char *)bits + 4 * half, sizeof packed);
        __m256i bytes = _mm256_shuffle_epi8(_mm256_set1_epi32(packed), byte_of_lane);
        __m256i opens = _mm256_cmpeq_epi8(_mm256_and_si256(bytes, bit_of_lane), bit_of_lane);
        _mm256_storeu_si256((__m256i *)(void *)(out + 32 * half),
                            _mm256_add_epi8(_mm256_set1_epi8(')'), opens));
    }
}

TARGET_AVX512 void brackets_unpack_avx512(const uint64_t *bits, size_t words, char *out) {
    const __m512i open = _mm512_set1_epi8('('), close = _mm512_set1_epi8(')');
    for (size_t word = 0; word < words; word++)
        _mm512_storeu_si512(out + 64 * word, _mm512_mask_blend_epi8(bits[word], close, open));
}
#endif
