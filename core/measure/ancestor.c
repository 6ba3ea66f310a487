#include "measure/ancestor.h"

#include "base/loop_tick.h"
#include "measure/measure.h"

uint32_t *ancestor_jumps(Job *job, Pool *pool, const Tree *tree) {
    uint32_t *depth = measure_depths(job, &job->scratch, tree);
    uint32_t *jumps = depth ? pool_raw(job, pool, tree->count, sizeof *jumps) : NULL;
    TRY(jumps);
    for (uint32_t node = 0; node < tree->count; node++) {
        uint32_t parent = tree->parent[node];
        jumps[node] = node;
        if (parent != NO_PARENT) {
            uint32_t once = jumps[parent], twice = jumps[once];
            bool are_equal = depth[parent] - depth[once] == depth[once] - depth[twice];
            jumps[node] = are_equal ? twice : parent;
        }
        TRY(loop_tick(job, node));
    }
    pool_drop(&job->scratch, depth);
    return jumps;
}

/* It is the later node's lowest ancestor that does not come after the earlier node. */
uint32_t common_ancestor(const Tree *tree, const uint32_t *jumps, uint32_t a, uint32_t b) {
    uint32_t earlier = a < b ? a : b, node = a < b ? b : a;
    while (node != NO_PARENT && node > earlier) {
        bool may_jump = jumps && jumps[node] > earlier && jumps[node] != node;
        node = may_jump ? jumps[node] : tree->parent[node];
    }
    return node;
}
