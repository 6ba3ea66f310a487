/* What the functions that look inside trees, read them and write them have in common. */
#ifndef TREES_EXT_INSIDE_H
#define TREES_EXT_INSIDE_H

#include "call.h"

int register_nodes(Connection *connection);
int register_edges(Connection *connection);

/* Gives the text of the whole subtrees that fill the nodes [first, end). */
static inline bool result_subtrees(Call *call, const Tree *tree, uint32_t first, uint32_t end) {
    result_release(call);
    return tree_write(&call->job, tree, first, end, &call->text) && result_text(call);
}

static inline bool result_tree(Call *call, const Tree *tree) {
    return result_subtrees(call, tree, 0, tree->count);
}

#endif
