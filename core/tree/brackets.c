#include "tree/brackets.h"

#define EVERY_BYTE UINT64_C(0x0101010101010101)

/* '(' is 0x28 and ')' is 0x29: they differ in the lowest bit alone. */
static bool pack_portable(const char *text, size_t words, uint64_t *bits) {
    uint64_t others = 0;
    for (size_t word = 0; word < words; word++) {
        uint64_t packed = 0;
        for (unsigned shift = 0; shift < 64; shift += 8) {
            uint64_t opens;
            memcpy(&opens, text + 64 * word + shift, sizeof opens);
            opens ^= EVERY_BYTE * ')';
            others |= opens & ~EVERY_BYTE;
            packed |= (opens * UINT64_C(0x0102040810204080)) >> 56 << shift;
        }
        bits[word] = packed;
    }
    return !others;
}

static void unpack_portable(const uint64_t *bits, size_t words, char *out) {
    const uint8_t *bytes = (const uint8_t *)bits;
    for (size_t i = 0; i < 8 * words; i++) {
        uint64_t spread = (bytes[i] * EVERY_BYTE) & UINT64_C(0x8040201008040201);
        uint64_t opens = ((spread + EVERY_BYTE * 0x7F) >> 7) & EVERY_BYTE;
        uint64_t brackets = (EVERY_BYTE * ')') ^ opens;
        memcpy(out + 8 * i, &brackets, sizeof brackets);
    }
}

static bool pack_words(Cpu cpu, const char *text, size_t words, uint64_t *bits) {
#if CPU_HAS_VECTOR_KERNELS
    if (cpu >= CPU_AVX2)
        return brackets_pack_avx2(text, words, bits);
#endif
    (void)cpu;
    return pack_portable(text, words, bits);
}

bool brackets_pack(Cpu cpu, Span text, uint64_t *bits) {
    size_t words = text.length / 64, rest = text.length % 64;
    if (words && !pack_words(cpu, text.data, words, bits))
        return false;
    if (rest == 0)
        return true;
    char padded[64];
    memset(padded, ')', sizeof padded);
    memcpy(padded, text.data + 64 * words, rest);
    return pack_words(cpu, padded, 1, bits + words);
}

void brackets_unpack(Cpu cpu, const uint64_t *bits, size_t words, char *out) {
    void (*unpack)(const uint64_t *, size_t, char *) = unpack_portable;
#if CPU_HAS_VECTOR_KERNELS
    if (cpu >= CPU_AVX2)
        unpack = cpu >= CPU_AVX512 ? brackets_unpack_avx512 : brackets_unpack_avx2;
#endif
    (void)cpu;
    unpack(bits, words, out);
}
