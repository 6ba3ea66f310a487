/* Numbers distinct byte strings from 0, and keeps a value for each. A zeroed Dictionary is empty,
 * and a failed addition leaves it as it was. */
#ifndef TREES_BASE_DICTIONARY_H
#define TREES_BASE_DICTIONARY_H

#include "base/span.h"

#define NOT_IN_DICTIONARY UINT32_MAX

/* The key made of some uint32_t values. */
#define KEY_OF(...)                                                                                \
    ((Span){(const char *)(const uint32_t[]){__VA_ARGS__}, sizeof((uint32_t[]){__VA_ARGS__})})

typedef struct {
    uint32_t hash, first_word, length, value;
} DictionaryEntry;

typedef struct {
    Pool pool;
    uint32_t *words; /* the keys, each starting at a whole word */
    DictionaryEntry *entries;
    uint32_t *buckets; /* an entry's number plus 1, or 0 */
    size_t word_count, word_capacity;
    uint32_t count, bucket_count;
} Dictionary;

/* The key's number, or NOT_IN_DICTIONARY. */
uint32_t dictionary_find(const Dictionary *dictionary, Span key);

/* Gives the key's number, adding it with this value if it is new. */
bool dictionary_add(Job *job, Dictionary *dictionary, Span key, uint32_t value, uint32_t *number);

/* Valid until the next addition. */
static inline Span dictionary_key(const Dictionary *dictionary, uint32_t number) {
    const DictionaryEntry *entry = &dictionary->entries[number];
    return (Span){(const char *)(dictionary->words + entry->first_word), entry->length};
}

void dictionary_free(Dictionary *dictionary);

#endif
