#include "tree/degree.h"

#include <inttypes.h>

bool refuse_degree(Job *job, const Tree *tree, uint32_t node) {
    return job_fail(job, "node %" PRIu32 " has %" PRIu32 " child%s", node + 1, tree->degree[node],
                    tree->degree[node] == 1 ? "" : "ren");
}

bool check_d_ary(Job *job, const Tree *tree, uint64_t d) {
    for (uint32_t node = 0; node < tree->count; node++)
        if (tree->degree[node] && tree->degree[node] != d)
            return refuse_degree(job, tree, node);
    return true;
}
