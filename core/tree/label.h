/* How labels are spelt in tree text. */
#ifndef TREES_TREE_LABEL_H
#define TREES_TREE_LABEL_H

#include "base/text.h"

static inline bool is_bare_label_byte(char c) {
    /* One bit for each of * + - . / 0-9 < = >, then for each of @ A-Z ^ _ a-z | ~ */
    const uint64_t below_64 = UINT64_C(0x73FFEC0000000000), from_64 = UINT64_C(0x57FFFFFEC7FFFFFF);
    unsigned byte = (unsigned char)c;
    return byte >= 128 || ((byte < 64 ? below_64 : from_64) >> (byte & 63) & 1);
}

/* Whether the label needs no quotes. The empty label, which is no label, does not. */
bool label_is_bare(Span label);

/* Appends the canonical spelling. */
bool label_write(Job *job, Span label, Text *out);

/* Replaces the inside of a quoted label by a copy in the pool with each '' made one quote. */
bool label_undouble(Job *job, Pool *pool, Span *label);

#endif
