/* Unlabelled text is brackets alone, so it packs into bits: 1 for '(' and 0 for ')', lowest bit
 * first. These are the kernels that go each way. */
#ifndef TREES_TREE_BRACKETS_H
#define TREES_TREE_BRACKETS_H

#include "base/span.h"

enum { BRACKET_RUN = 16 };

/* BRACKET_RUN bytes for one wide copy: so many '(', and ')' for the rest. */
static inline const char *opens_then_closes(uint64_t opens) {
    static const char BOTH[2 * BRACKET_RUN + 1] = "(((((((((((((((())))))))))))))))";
    return BOTH + BRACKET_RUN - opens;
}

/* Fills (length + 63) / 64 words, the last padded with zeros. False if a byte is no bracket. */
bool brackets_pack(Cpu cpu, Span text, uint64_t *bits);

/* Writes 64 bytes for each word. */
void brackets_unpack(Cpu cpu, const uint64_t *bits, size_t words, char *out);

#if CPU_HAS_VECTOR_KERNELS
bool brackets_pack_avx2(const char *text, size_t words, uint64_t *bits);
void brackets_unpack_avx2(const uint64_t *bits, size_t words, char *out);
void brackets_unpack_avx512(const uint64_t *bits, size_t words, char *out);
#endif

#endif
