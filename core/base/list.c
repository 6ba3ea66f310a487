#include "base/list.h"

#include <stdlib.h>
#include <string.h>

static uint32_t key_at(const void *items, size_t offset) {
    uint32_t key;
    memcpy(&key, (const char *)items + offset, sizeof key);
    return key;
}

bool list_index(Job *job, const void *items, uint32_t count, size_t size, size_t offset,
                uint32_t keys, ListIndex *index) {
    uint32_t *starts = pool_array(job, &job->scratch, keys + UINT64_C(1), sizeof *starts);
    TRY(starts && (index->items = pool_raw(job, &job->scratch, count, sizeof *index->items)));
    for (uint32_t i = 0; i < count; i++)
        starts[key_at(items, i * size + offset)]++;
    for (uint32_t key = 0; key < keys; key++)
        starts[key + 1] += starts[key];
    for (uint32_t i = count; i-- > 0;)
        index->items[--starts[key_at(items, i * size + offset)]] = i;
    index->starts = starts;
    return job_tick(job, 8 * (uint64_t)count + keys);
}

bool list_sort(Job *job, void *items, size_t count, size_t size,
               int (*compare)(const void *, const void *)) {
    if (count > 1)
        qsort(items, count, size, compare);
    return job_tick(job, 100 * (uint64_t)count);
}
