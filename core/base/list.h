/* Arrays in a pool that grow an item at a time, and indexes of their items by a key. */
#ifndef TREES_BASE_LIST_H
#define TREES_BASE_LIST_H

#include "base/pool.h"

/* The array, with room for one more than its `count` items, or NULL on failure. The room doubles
 * whenever the count is a power of 2. */
static inline void *list_room(Job *job, Pool *pool, void *items, uint32_t count, size_t size) {
    return count & (count - 1) ? items
                               : pool_resize(job, pool, items, 2 * (uint64_t)count + 1, size);
}

/* The items with key k are items[starts[k]] up to items[starts[k + 1]], ascending. */
typedef struct {
    uint32_t *starts, *items;
} ListIndex;

/* Indexes `count` items of `size` bytes by the uint32_t at `offset`, which is below `keys`. The
 * index is in the job's scratch pool. */
bool list_index(Job *job, const void *items, uint32_t count, size_t size, size_t offset,
                uint32_t keys, ListIndex *index);

#define LIST_INDEX(job, items, count, Type, field, keys, index)                                    \
    list_index(job, items, count, sizeof(Type), offsetof(Type, field), keys, index)

/* qsort, which also takes an empty list that has no memory. */
bool list_sort(Job *job, void *items, size_t count, size_t size,
               int (*compare)(const void *, const void *));

/* Ordered by `high` and then by `low`. */
static inline uint64_t pair_of(uint32_t high, uint32_t low) {
    return (uint64_t)high << 32 | low;
}

static inline int order_of(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

#endif
