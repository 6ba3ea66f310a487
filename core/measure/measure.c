#include "measure/measure.h"

#include "base/loop_tick.h"

uint32_t *measure_depths(Job *job, Pool *pool, const Tree *tree) {
    uint32_t count = tree->count, *depth = pool_raw(job, pool, count, sizeof *depth);
    TRY(depth);
    for (uint32_t node = 0; node < count; node++) {
        depth[node] = tree->parent[node] == NO_PARENT ? 0 : depth[tree->parent[node]] + 1;
        TRY(loop_tick(job, node));
    }
    return depth;
}

uint32_t *measure_positions(Job *job, Pool *pool, const Tree *tree) {
    uint32_t count = tree->count, *position = pool_raw(job, pool, count, sizeof *position);
    uint32_t *children_seen = position ? pool_array(job, pool, count + 1, sizeof(uint32_t)) : NULL;
    TRY(children_seen);
    for (uint32_t node = 0; node < count; node++) {
        position[node] = ++children_seen[tree_parent_number(tree, node)];
        TRY(loop_tick(job, node));
    }
    pool_drop(pool, children_seen);
    return position;
}

bool histogram_of(Job *job, Pool *pool, const uint32_t *values, uint32_t count, Histogram *out) {
    uint32_t greatest = 0;
    for (uint32_t i = 0; i < count; i++)
        greatest = values[i] > greatest ? values[i] : greatest;
    *out = (Histogram){pool_array(job, pool, greatest + 1, sizeof(uint32_t)), greatest + 1};
    TRY(out->counts);
    for (uint32_t i = 0; i < count; i++) {
        out->counts[values[i]]++;
        TRY(loop_tick(job, i));
    }
    return true;
}

bool measure_width(Job *job, const Tree *tree, uint64_t *width) {
    const uint32_t *depth = measure_depths(job, &job->scratch, tree);
    Histogram levels;
    TRY(depth && histogram_of(job, &job->scratch, depth, tree->count, &levels));
    *width = 0;
    for (uint32_t level = 0; level < levels.length; level++)
        *width = max_u64(*width, levels.counts[level]);
    return true;
}

/* A node counts once for each of its ancestors. */
bool measure_path_length(Job *job, const Tree *tree, uint64_t *length) {
    *length = 0;
    for (uint32_t node = 0; node < tree->count; node++)
        *length += tree->size[node] - 1;
    return job_tick(job, tree->count);
}

/* A node's number is the greater of its best child's, and its second best child's plus one. */
bool measure_strahler(Job *job, const Tree *tree, uint64_t *number) {
    struct {
        uint8_t best, second;
    } *children = pool_array(job, &job->scratch, tree->count, sizeof *children);
    TRY(children);
    *number = 0;
    for (uint32_t node = tree->count; node-- > 0;) {
        TRY(loop_tick(job, node));
        uint64_t own = max_u64(children[node].best, children[node].second + 1U);
        uint32_t parent = tree->parent[node];
        if (parent == NO_PARENT) {
            *number = max_u64(*number, own);
            continue;
        }
        uint64_t beaten = min_u64(own, children[parent].best);
        children[parent].second = (uint8_t)max_u64(children[parent].second, beaten);
        children[parent].best = (uint8_t)max_u64(children[parent].best, own);
    }
    return true;
}
