/* Numbers a label from the text where it starts, mostly without finding its end. The key of a
 * spelling is its first eight bytes, up to any bracket among them. */
#ifndef TREES_MATCH_SPELLINGS_H
#define TREES_MATCH_SPELLINGS_H

#include "match/trie.h"

enum { SPELLING_SLOT_BITS = 8 };

/* In place of a number, where the key cannot tell. */
#define LOOK_CLOSER UINT32_MAX

typedef struct {
    uint64_t key;
    uint32_t numbers[2]; /* for any other key, and for this one */
} Spelling;

/* The bare and quoted spellings of the trie's labels, in its pool. */
const Spelling *spellings_build(Job *job, Trie *trie);

/* `bytes` is padded with zeros past the end of the text. */
static inline uint64_t spelling_key(uint64_t bytes) {
    const uint64_t each = UINT64_C(0x0101010101010101);
    uint64_t zeros = (bytes | each) ^ each * ')'; /* '(' and ')' differ in the lowest bit */
    uint64_t found = ((zeros - each) & ~zeros & each << 7) >> 7;
    return bytes & ~found & (found - 1);
}

static inline size_t spelling_slot(uint64_t key) {
    return (size_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> (64 - SPELLING_SLOT_BITS));
}

/* For the label at `label`, in well-formed text of at least eight bytes that ends at `end`. */
static inline uint32_t spelling_number(const Spelling *spellings, const char *label,
                                       const char *end) {
    uint64_t bytes;
    if (__builtin_expect(end - label >= 8, 1)) {
        memcpy(&bytes, label, sizeof bytes);
    } else {
        memcpy(&bytes, end - 8, sizeof bytes);
        bytes = bytes >> 8 >> 8 * (7 - (end - label));
    }
    uint64_t key = spelling_key(bytes);
    const Spelling *slot = &spellings[spelling_slot(key)];
    return slot->numbers[slot->key == key];
}

/* The number of the label after the bracket that `rest` starts with, or LOOK_CLOSER on failure. */
uint32_t spelling_look_closer(Job *job, const Trie *trie, Span rest);

#endif
