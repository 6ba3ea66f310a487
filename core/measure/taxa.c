#include "measure/taxa.h"

#include "base/loop_tick.h"
#include "tree/sort.h"

/* A subtree with more than this share of the leaves is sorted by marking its ranks. */
enum { MARKED_SHARE = 256 };

typedef struct {
    const Tree *tree;
    const uint32_t *nodes;
} Leaves;

static int compare_labels(const void *context, uint32_t a, uint32_t b, uint64_t *work) {
    const Leaves *leaves = context;
    Span first = tree_label(leaves->tree, leaves->nodes[a]);
    *work += first.length;
    return span_compare(first, tree_label(leaves->tree, leaves->nodes[b]));
}

bool taxa_start(Job *job, Pool *pool, const Tree *tree, uint32_t count, Taxa *taxa) {
    uint32_t *arrays = pool_raw(job, pool, count, 4 * sizeof *arrays);
    TRY(arrays);
    uint32_t *order = arrays, *rank = order + count, *nodes = rank + count, *spare = nodes + count;
    for (uint32_t node = 0, leaf = 0; node < tree->count; node++) {
        order[leaf] = leaf;
        nodes[leaf] = node;
        leaf += tree->degree[node] == 0;
        TRY(loop_tick(job, node));
    }
    Leaves leaves = {tree, nodes};
    TRY(sort_indices(&(Sorter){job, compare_labels, &leaves, spare}, order, count));
    for (uint32_t place = 0; place < count; place++) {
        rank[order[place]] = place;
        order[place] = nodes[order[place]];
        TRY(loop_tick(job, place));
    }
    *taxa = (Taxa){order, rank, nodes, spare, count};
    return true;
}

static int compare_ranks(const void *context, uint32_t a, uint32_t b, uint64_t *work) {
    (void)context, (void)work;
    return (a > b) - (a < b);
}

static void sort_by_marking(const Taxa *taxa, uint32_t count) {
    uint32_t *marks = taxa->spare, *out = taxa->listed, words = (taxa->count + 31) / 32;
    memset(marks, 0, words * sizeof *marks);
    for (uint32_t i = 0; i < count; i++)
        marks[out[i] / 32] |= UINT32_C(1) << out[i] % 32;
    for (uint32_t word = 0; word < words; word++)
        for (uint32_t rest = marks[word]; rest; rest &= rest - 1)
            *out++ = 32 * word + (uint32_t)__builtin_ctz(rest);
}

const uint32_t *taxa_list(Job *job, const Taxa *taxa, uint32_t first, uint32_t count) {
    memcpy(taxa->listed, taxa->rank + first, count * sizeof *taxa->listed);
    if (count > taxa->count / MARKED_SHARE)
        sort_by_marking(taxa, count);
    else
        TRY(sort_indices(&(Sorter){job, compare_ranks, NULL, taxa->spare}, taxa->listed, count));
    for (uint32_t i = 0; i < count; i++)
        taxa->listed[i] = taxa->by_label[taxa->listed[i]];
    return job_tick(job, 8 * (uint64_t)count) ? taxa->listed : NULL;
}
