#include "compare/coded.h"

#include "base/dictionary.h"
#include "base/loop_tick.h"

/* A label of up to three bytes is its own number, for text has no NUL. */
enum { SHORT_LABEL = 3, FIRST_LONG_LABEL = 1 << 8 * SHORT_LABEL };

static inline bool code_label(Job *job, Dictionary *long_labels, Span label, uint32_t *code) {
    *code = 0;
    if (label.length > SHORT_LABEL) {
        TRY(dictionary_add(job, long_labels, label, 0, code) && job_tick(job, 32 + label.length));
        *code += FIRST_LONG_LABEL;
        return true;
    }
    for (size_t i = 0; i < label.length; i++)
        *code = *code << 8 | (unsigned char)label.data[i];
    return true;
}

static bool code_tree(Job *job, Dictionary *long_labels, const Tree *tree, Coded *coded) {
    uint32_t count = tree->count + 1;
    CodedNode *nodes = pool_raw(job, &job->scratch, count, sizeof *nodes + sizeof(uint32_t));
    TRY(nodes);
    uint32_t *depth = (uint32_t *)(nodes + count);
    *coded = (Coded){count, nodes, depth, tree};
    nodes[0] = (CodedNode){0, count};
    depth[0] = 0;
    for (uint32_t node = 1; node < count; node++) {
        nodes[node].size = tree->size[node - 1];
        depth[node] = depth[coded_parent(coded, node)] + 1;
        TRY(code_label(job, long_labels, tree_label(tree, node - 1), &nodes[node].label));
        TRY(loop_tick(job, node));
    }
    return true;
}

bool code_pair(Job *job, const Tree *a, const Tree *b, Coded pair[2]) {
    Dictionary long_labels = {0};
    bool is_coded =
        code_tree(job, &long_labels, a, &pair[0]) && code_tree(job, &long_labels, b, &pair[1]);
    dictionary_free(&long_labels);
    return is_coded;
}
