/* Trees made from trees.
 *
 *   SELECT tree_shape('(a(b))'), tree_canonical('(()(()()))');
 */
#include "adapter/scalar.h"
#include "edit/binary.h"
#include "edit/canonical.h"
#include "edit/names.h"
#include "edit/relabel.h"
#include "functions/functions.h"

static bool give_mapped(Call *call, bool (*map)(Job *, const Tree *, Tree *)) {
    Tree tree, image;
    return argument_tree(call, 0, &tree) && map(&call->job, &tree, &image) &&
           result_tree(call, &image);
}

static bool tree_shape(Call *call) {
    Tree tree;
    TRY(argument_tree(call, 0, &tree));
    tree.label = tree.edge = NULL;
    return result_tree(call, &tree);
}

static bool tree_canonical(Call *call) {
    return give_mapped(call, canonical_tree);
}

static bool tree_to_binary(Call *call) {
    return give_mapped(call, binary_from_forest);
}

static bool tree_from_binary(Call *call) {
    return give_mapped(call, binary_to_forest);
}

static const Value *argument_json(Call *call, int index) {
    Span text;
    TRY(argument_text(call, index, &text));
    return value_read(&call->job, text, call->signature->arguments[index]);
}

static bool tree_name_leaves(Call *call) {
    Tree tree;
    const Value *names = NULL;
    TRY(argument_tree(call, 0, &tree));
    TRY(!has_argument(call, 1) || (names = argument_json(call, 1)));
    return name_leaves(&call->job, &tree, names) && result_tree(call, &tree);
}

static void close_map(void *map) {
    label_map_close(map);
}

static const LabelMap *argument_map(Call *call, int index) {
    static const CacheKind KIND = {sizeof(LabelMap), close_map};
    Span key;
    TRY(argument_bytes(call, index, &key));
    LabelMap *map = cache_find(call->connection, &KIND, 0, key);
    if (map)
        return call_pin(call, map);
    TRY(map = call_pin(call, cache_add(&call->job, call->connection, &KIND, 0, key)));
    const Value *json = argument_json(call, index);
    TRY(json && label_map_open(&call->job, json, map));
    cache_keep(map);
    return map;
}

static bool tree_relabel(Call *call) {
    Tree tree;
    Span seed;
    bool has_seed = has_argument(call, 2);
    const LabelMap *map = argument_map(call, 1);
    TRY(map && argument_tree(call, 0, &tree) && (!has_seed || argument_seed(call, 2, &seed)));
    return relabel(&call->job, &tree, map, has_seed ? &seed : NULL) && result_tree(call, &tree);
}

int register_editing(Connection *connection) {
    static const Scalar SCALARS[] = {
        {{"tree_shape", {"tree"}, 1}, tree_shape, 0},
        {{"tree_canonical", {"tree"}, 1}, tree_canonical, 0},
        {{"tree_to_binary", {"tree"}, 1}, tree_to_binary, 0},
        {{"tree_from_binary", {"tree"}, 1}, tree_from_binary, 0},
        {{"tree_name_leaves", {"tree", "names"}, 1}, tree_name_leaves, 0},
        {{"tree_relabel", {"tree", "map", "seed"}, 2}, tree_relabel, 0},
    };
    return register_scalars(connection, SCALARS, COUNT_OF(SCALARS));
}
