/* Ranks the subtrees of each level from the ranks of the level below, as in the isomorphism test of
 * Aho, Hopcroft and Ullman, so that no comparison looks deeper than the children. */
#include "edit/canonical.h"

#include "base/loop_tick.h"
#include "measure/measure.h"
#include "tree/links.h"
#include "tree/sort.h"

typedef struct {
    const Tree *tree;
    uint32_t *child_ranks; /* each node's together, ascending */
    uint32_t *ranks_end;   /* where a node's end, once all are in */
} Ranking;

static int compare_children(const Ranking *ranking, uint32_t a, uint32_t b, uint64_t *work) {
    uint32_t a_degree = ranking->tree->degree[a], b_degree = ranking->tree->degree[b];
    const uint32_t *a_ranks = ranking->child_ranks + ranking->ranks_end[a] - a_degree;
    const uint32_t *b_ranks = ranking->child_ranks + ranking->ranks_end[b] - b_degree;
    for (uint32_t i = 0; i < a_degree && i < b_degree; i++, ++*work)
        if (a_ranks[i] != b_ranks[i])
            return a_ranks[i] < b_ranks[i] ? -1 : 1;
    /* The '(' of one more child is before the ')' of the other node. */
    return (a_degree < b_degree) - (a_degree > b_degree);
}

static int compare_labels(const Span *labels, uint32_t a, uint32_t b, uint64_t *work) {
    if (!labels)
        return 0;
    *work += min_u64(labels[a].length, labels[b].length);
    return span_compare(labels[a], labels[b]);
}

static int compare_subtrees(const void *context, uint32_t a, uint32_t b, uint64_t *work) {
    const Ranking *ranking = context;
    int order = compare_labels(ranking->tree->label, a, b, work);
    if (order == 0)
        order = compare_children(ranking, a, b, work);
    return order ? order : compare_labels(ranking->tree->edge, a, b, work);
}

/* Sorts one level, and hands each node's rank to its parent. */
static bool rank_level(const Sorter *sorter, Ranking *ranking, uint32_t *level, uint32_t count) {
    TRY(sort_indices(sorter, level, count));
    const uint32_t *parent = ranking->tree->parent;
    for (uint32_t i = 0, rank = 0; i < count && parent[level[i]] != NO_PARENT; i++) {
        uint64_t work = 16;
        rank += i > 0 && compare_subtrees(ranking, level[i - 1], level[i], &work) != 0;
        ranking->child_ranks[ranking->ranks_end[parent[level[i]]]++] = rank;
        TRY(job_tick(sorter->job, work));
    }
    return true;
}

/* Lists the nodes by depth. `ends` says where each level ends in the list. */
static bool list_by_depth(Job *job, const Tree *tree, uint32_t *list, Histogram *ends) {
    uint32_t *depth = measure_depths(job, &job->scratch, tree);
    TRY(depth && histogram_of(job, &job->scratch, depth, tree->count, ends));
    for (uint32_t level = 0, start = 0; level < ends->length; level++) {
        uint32_t width = ends->counts[level];
        ends->counts[level] = start;
        start += width;
    }
    for (uint32_t node = 0; node < tree->count; node++) {
        list[ends->counts[depth[node]]++] = node;
        TRY(loop_tick(job, node));
    }
    pool_drop(&job->scratch, depth);
    return true;
}

bool canonical_tree(Job *job, const Tree *tree, Tree *sorted) {
    size_t count = tree->count;
    Histogram ends;
    uint32_t *order = pool_raw(job, &job->scratch, count, sizeof *order);
    TRY(order && list_by_depth(job, tree, order, &ends));
    uint32_t *arrays = pool_raw(job, &job->scratch, count, 3 * sizeof *arrays);
    TRY(arrays);
    Ranking ranking = {tree, arrays, arrays + count};
    Sorter sorter = {job, compare_subtrees, &ranking, arrays + 2 * count};
    for (uint32_t node = 0, start = 0; node < count; start += tree->degree[node++]) {
        ranking.ranks_end[node] = start;
        TRY(loop_tick(job, node));
    }
    for (uint32_t level = ends.length; level-- > 0;) {
        uint32_t start = level ? ends.counts[level - 1] : 0;
        TRY(rank_level(&sorter, &ranking, order + start, ends.counts[level] - start));
    }
    pool_drop(&job->scratch, arrays);
    Links links = {tree->count, tree->parent, order, tree->label, tree->edge};
    return links_to_tree(job, &links, sorted);
}
