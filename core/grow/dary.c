#include "grow/dary.h"

#include <inttypes.h>
#include <stdio.h>

#include "tree/degree.h"

bool dary_check(Job *job, const Tree *tree, uint64_t d, uint64_t *size) {
    if (tree->roots > 1)
        return job_fail(job, "the text is a forest of %" PRIu32 " trees, not one tree",
                        tree->roots);
    if (tree_has_labels(tree))
        return job_fail(job, "the tree has labels; remove them with tree_shape");
    if (!check_d_ary(job, tree, d)) {
        char context[48];
        snprintf(context, sizeof context, "the tree is not %" PRIu64 "-ary", d);
        job_locate(job, context);
        return false;
    }
    *size = (tree->count - 1) / d;
    return true;
}

bool dary_open(Job *job, Pool *pool, uint64_t d, uint64_t capacity, Dary *dary) {
    TRY(job_allow_nodes(job, (Wide)d * capacity + 1));
    /* With no room for an internal node, d is never used. */
    *dary = (Dary){.d = capacity ? (uint32_t)d : 1, .root = DARY_LEAF};
    return (dary->slots = pool_raw(job, pool, d * capacity, sizeof(uint32_t))) &&
           (dary->stack = pool_raw(job, pool, capacity, sizeof(uint32_t)));
}

bool dary_load(Job *job, Dary *dary, const Tree *tree, const bool *is_marked, uint32_t *marks) {
    uint32_t depth = 0; /* the stack has the next slot of each node that is not yet full */
    dary->size = 0;
    for (uint32_t node = 0; node < tree->count; node++) {
        uint32_t *holder = &dary->root;
        if (node) {
            uint32_t slot = dary->stack[depth - 1]++;
            depth -= (slot + 1) % dary->d == 0;
            holder = &dary->slots[slot];
            if (is_marked && is_marked[node])
                *marks++ = slot;
        }
        *holder = tree->degree[node] ? dary->size++ : DARY_LEAF;
        if (tree->degree[node])
            dary->stack[depth++] = *holder * dary->d;
        TRY(job_tick(job, 8));
    }
    return true;
}

bool dary_write(Job *job, const Dary *dary, Text *out, uint32_t *marked) {
    const uint32_t d = dary->d, *slots = dary->slots;
    char *at = text_extend(job, out, 2 * ((uint64_t)d * dary->size + 1));
    TRY(at);
    *at++ = '(';
    uint32_t slot = dary->size ? dary->root * d : 0, end = dary->size ? slot + d : 0;
    for (uint32_t depth = 0, number = 2;; number++) {
        while (slot == end) {
            *at++ = ')';
            if (depth == 0)
                return true;
            slot = dary->stack[--depth];
            end = slot - slot % d + d;
            slot++;
        }
        uint32_t child = slots[slot] & ~DARY_MARK;
        if (marked && child != slots[slot])
            *marked++ = number;
        *at++ = '(';
        if (child == DARY_LEAF) {
            *at++ = ')';
            slot++;
        } else {
            dary->stack[depth++] = slot;
            slot = child * d;
            end = slot + d;
        }
        if (number % 1024 == 0)
            TRY(job_tick(job, 1 << 15));
    }
}
