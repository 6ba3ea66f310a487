#include "base/dictionary.h"

enum { FIRST_BUCKETS = 32 };

static inline uint64_t mix(uint64_t hash, uint64_t word) {
    Wide product = (Wide)(hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return (uint64_t)product ^ (uint64_t)(product >> 64);
}

static uint32_t hash_of(Span key) {
    uint64_t hash = mix(UINT64_C(0xBF58476D1CE4E5B9), key.length), word;
    size_t at = 0;
    for (; at + sizeof word <= key.length; at += sizeof word) {
        memcpy(&word, key.data + at, sizeof word);
        hash = mix(hash, word);
    }
    for (word = 0; at < key.length; at++)
        word = word << 8 | (unsigned char)key.data[at];
    return (uint32_t)mix(hash, word);
}

/* The bucket that holds the key, or the empty one where it belongs. */
static uint32_t *bucket_of(const Dictionary *dictionary, Span key, uint32_t hash) {
    for (uint32_t probe = hash;; probe++) {
        uint32_t *bucket = &dictionary->buckets[probe & (dictionary->bucket_count - 1)];
        if (!*bucket || (dictionary->entries[*bucket - 1].hash == hash &&
                         span_equal(dictionary_key(dictionary, *bucket - 1), key)))
            return bucket;
    }
}

uint32_t dictionary_find(const Dictionary *dictionary, Span key) {
    return dictionary->count ? *bucket_of(dictionary, key, hash_of(key)) - 1 : NOT_IN_DICTIONARY;
}

static bool double_buckets(Job *job, Dictionary *dictionary) {
    Pool *pool = &dictionary->pool;
    uint32_t count = dictionary->bucket_count ? 2 * dictionary->bucket_count : FIRST_BUCKETS;
    DictionaryEntry *entries =
        pool_resize(job, pool, dictionary->entries, count / 2, sizeof *entries);
    TRY(entries);
    dictionary->entries = entries;
    uint32_t *buckets = pool_array(job, pool, count, sizeof *buckets);
    TRY(buckets);
    for (uint32_t number = 0; number < dictionary->count; number++) {
        uint32_t probe = entries[number].hash;
        while (buckets[probe & (count - 1)])
            probe++;
        buckets[probe & (count - 1)] = number + 1;
    }
    pool_drop(pool, dictionary->buckets);
    dictionary->buckets = buckets;
    dictionary->bucket_count = count;
    return true;
}

static bool reserve_words(Job *job, Dictionary *dictionary, size_t needed) {
    if (dictionary->words && needed <= dictionary->word_capacity)
        return true;
    size_t capacity = needed + needed / 2 + FIRST_BUCKETS;
    uint32_t *words =
        pool_resize(job, &dictionary->pool, dictionary->words, capacity, sizeof *words);
    TRY(words);
    dictionary->words = words;
    dictionary->word_capacity = capacity;
    return true;
}

bool dictionary_add(Job *job, Dictionary *dictionary, Span key, uint32_t value, uint32_t *number) {
    if (2 * dictionary->count == dictionary->bucket_count)
        TRY(double_buckets(job, dictionary));
    uint32_t hash = hash_of(key), *bucket = bucket_of(dictionary, key, hash);
    if (!*bucket) {
        size_t first = dictionary->word_count, end = first + (key.length + 3) / 4;
        TRY(reserve_words(job, dictionary, end));
        if (key.length)
            memcpy(dictionary->words + first, key.data, key.length);
        dictionary->word_count = end;
        dictionary->entries[dictionary->count] =
            (DictionaryEntry){hash, (uint32_t)first, (uint32_t)key.length, value};
        *bucket = ++dictionary->count;
    }
    *number = *bucket - 1;
    return true;
}

void dictionary_free(Dictionary *dictionary) {
    pool_free(&dictionary->pool);
    *dictionary = (Dictionary){0};
}
