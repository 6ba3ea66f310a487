#include "tree/shape.h"

#if CPU_HAS_VECTOR_KERNELS
#include <immintrin.h>

TARGET_AVX2 uint64_t shape_append_avx2(const MaskReader *reader, uint64_t *bits, uint64_t length) {
    for (size_t word = 0, words = reader->words; word < words; word++) {
        Masks masks = reader->masks[word];
        length = append_bits(bits, length, _pext_u64(masks.opens, masks.brackets),
                             (uint64_t)__builtin_popcountll(masks.brackets));
    }
    return length;
}
#endif
