#include "tree/label.h"
#include "tree/tree.h"

bool tree_write(Job *job, const Tree *tree, uint32_t first, uint32_t end, Text *out) {
    for (uint32_t node = first; node < end; node++) {
        Hole hole = tree_hole(tree, node);
        TRY(text_add_char(job, out, "(?%"[hole]));
        if (tree->label)
            TRY(label_write(job, tree->label[node], out));
        for (uint32_t done = hole ? tree->parent[node] : node;
             done != NO_PARENT && done >= first && done + tree->size[done] == node + 1;
             done = tree->parent[done]) {
            TRY(text_add_char(job, out, ')'));
            if (tree->edge)
                TRY(label_write(job, tree->edge[done], out));
        }
        TRY(job_tick(job, 8));
    }
    return true;
}
