/* The text of a tree of up to 32 nodes as one word: from the highest bit down, 0 for '(' and 1 for
 * ')', and then zeros. Codes compare as the texts do. 0 is the code of no tree. */
#ifndef TREES_FAMILY_UNORDERED_CODE_H
#define TREES_FAMILY_UNORDERED_CODE_H

#include <stdint.h>
#include <string.h>

enum { CODE_NODES = 32, CODE_BYTES = 2 * CODE_NODES };

typedef uint64_t Code;

static inline uint32_t code_length(Code code) {
    return CODE_BYTES - (uint32_t)__builtin_ctzll(code);
}

/* It may write up to CODE_BYTES, whatever the length. */
static inline uint32_t code_write(Code code, char *text) {
    uint32_t length = code_length(code);
    for (const char *end = text + length; text < end; text += 8, code <<= 8) {
        uint64_t bytes = (code >> 56) * UINT64_C(0x8040201008040201) >> 7;
        bytes = (bytes & UINT64_C(0x0101010101010101)) | UINT64_C(0x2828282828282828);
        memcpy(text, &bytes, sizeof bytes);
    }
    return length;
}

/* Takes the first tree off a forest, which may be followed by anything. */
static inline Code code_take_first(Code *forest) {
    uint32_t length = 0;
    for (int depth = 0; length == 0 || depth > 0; length++)
        depth += *forest << length >> 63 ? -1 : 1;
    Code first = *forest & ~(UINT64_MAX >> length);
    *forest <<= length;
    return first;
}

#endif
