#include "base/loop_tick.h"
#include "tree/label.h"
#include "tree/tour.h"

/* The k-th '(' is at byte 2k less its depth, and every other byte is ')'. */
static bool write_brackets(Job *job, const Tree *tree, uint32_t first, uint32_t count, Text *out) {
    char *text = text_extend(job, out, 2 * (uint64_t)count);
    uint32_t *depth = text ? pool_raw(job, &job->scratch, count, sizeof *depth) : NULL;
    TRY(depth);
    memset(text, ')', 2 * (size_t)count);
    const uint32_t *parent = tree->parent + first;
    for (uint32_t k = 0; k < count; k++) {
        uint32_t above = parent[k] - first; /* wraps round for a parent outside the range */
        depth[k] = above < k ? depth[above] + 1 : 0;
        text[2 * (size_t)k - depth[k]] = '(';
        TRY(loop_tick(job, k));
    }
    pool_drop(&job->scratch, depth);
    return true;
}

bool tree_write(Job *job, const Tree *tree, uint32_t first, uint32_t end, Text *out) {
    if (!tree_has_labels(tree) && !tree->hole)
        return write_brackets(job, tree, first, end - first, out);
    for (Tour tour = tour_over(tree, first, end); tour_on(&tour);) {
        Hole hole = tree_hole(tree, tour.node);
        if (hole && !tour.is_entering)
            continue;
        Span label = tour.is_entering ? tree_label(tree, tour.node) : tree_edge(tree, tour.node);
        TRY(text_add_char(job, out, *(tour.is_entering ? &"(?%"[hole] : ")")) && job_tick(job, 4));
        if (label.length)
            TRY(label_write(job, label, out));
    }
    return true;
}
