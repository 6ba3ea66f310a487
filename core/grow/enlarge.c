#include "grow/enlarge.h"

#define UNFILLED UINT32_MAX

bool enlarge(Job *job, Dary *dary, uint32_t *marks, uint32_t letter) {
    const uint32_t d = dary->d, first = dary_first_bud(dary);
    uint32_t *children = dary->slots + first, edges = d - 1;
    memset(children, 0xFF, d * sizeof *children);
    /* Fragment i becomes child i - letter, modulo d. Bud i is fragment i. */
    while (edges && marks[edges - 1] >= first) {
        uint32_t bud = marks[--edges] - first;
        marks[edges] = first + (bud >= letter ? bud - letter : bud + d - letter);
        dary->slots[marks[edges]] = DARY_LEAF;
        TRY(job_tick(job, 8));
    }
    /* The other fragments are in the preorder of their roots. */
    for (uint32_t fragment = 0, child = d - letter; fragment <= edges; fragment++) {
        while (children[child] != UNFILLED)
            child = child + 1 < d ? child + 1 : 0;
        uint32_t *holder = fragment ? &dary->slots[marks[fragment - 1]] : &dary->root;
        children[child] = *holder;
        *holder = DARY_LEAF;
        TRY(job_tick(job, 20));
    }
    dary->root = dary->size++;
    return true;
}

/* Sets starts[c] to how many of the leaves are under the root's children before c, for c up to d.
 * Internal nodes are in preorder, so a child's subtree owns the slots up to the next one's. */
static void share_leaves(const Dary *dary, const uint32_t *leaves, uint32_t *starts) {
    uint32_t d = dary->d, left = d - 1;
    starts[d] = left;
    for (uint32_t child = d; child-- > 0;) {
        if (dary->slots[child] == DARY_LEAF)
            left -= left && leaves[left - 1] == child;
        else
            while (left && leaves[left - 1] >= dary->slots[child] * d)
                left--;
        starts[child] = left;
    }
}

/* By the cycle lemma, fragment 0 is the child after the walk of (leaves - 1) first gets lowest. */
static uint32_t first_fragment(uint32_t d, const uint32_t *starts) {
    uint32_t lowest = d;
    for (uint32_t child = d - 1; child > 0; child--)
        if (starts[child] + lowest <= starts[lowest] + child)
            lowest = child;
    return lowest % d;
}

uint32_t reduce(Job *job, Dary *dary, const uint32_t *leaves, bool *is_bud) {
    const uint32_t d = dary->d;
    uint32_t *starts = pool_raw(job, &job->scratch, d + 1, sizeof *starts);
    uint32_t *waiting = pool_array(job, &job->scratch, d, sizeof *waiting), depth = 0;
    TRY(starts && waiting);
    share_leaves(dary, leaves, starts);
    uint32_t first = first_fragment(d, starts);
    for (uint32_t fragment = 0; fragment < d; fragment++) {
        uint32_t child = (first + fragment) % d, subtree = dary->slots[child];
        if (subtree == DARY_LEAF && starts[child] < starts[child + 1]) {
            is_bud[fragment] = true;
            continue;
        }
        /* Each fragment but the first is plugged into the first marked leaf that is left. */
        if (depth)
            dary->slots[waiting[--depth]] = subtree | DARY_MARK;
        else
            dary->root = subtree;
        for (uint32_t leaf = starts[child + 1]; leaf > starts[child]; leaf--)
            waiting[depth++] = leaves[leaf - 1];
    }
    dary->size--;
    return d - first;
}
