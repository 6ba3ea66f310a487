/* Measures of a tree, and trees made from it.
 *
 *   SELECT tree_width('(()(()()))'), tree_subtree('(()(()()))', 3), tree_canonical('(()(()()))');
 */
#include "inside.h"

#include <inttypes.h>

#include "format/json_numbers.h"
#include "modules.h"
#include "scalar.h"
#include "tree/binary.h"
#include "tree/canonical.h"
#include "tree/measure.h"

static bool give_measure(Call *call, bool (*measure)(Job *, const Tree *, uint64_t *)) {
    Tree tree;
    uint64_t value;
    return argument_tree(call, 0, &tree) && measure(&call->job, &tree, &value) &&
           result_integer(call, value);
}

static bool give_mapped(Call *call, bool (*map)(Job *, const Tree *, Tree *)) {
    Tree tree, image;
    return argument_tree(call, 0, &tree) && map(&call->job, &tree, &image) &&
           result_tree(call, &image);
}

static bool tree_width(Call *call) {
    return give_measure(call, measure_width);
}

static bool tree_path_length(Call *call) {
    return give_measure(call, measure_path_length);
}

static bool tree_strahler(Call *call) {
    return give_measure(call, measure_strahler);
}

static bool tree_degrees(Call *call) {
    Tree tree;
    Histogram degrees;
    TRY(argument_tree(call, 0, &tree));
    TRY(histogram_of(&call->job, &call->pool, tree.degree, tree.count, &degrees));
    return json_write_numbers(&call->job, degrees.counts, degrees.length, 0, &call->text) &&
           result_json(call);
}

static bool tree_subtree(Call *call) {
    Tree tree;
    uint64_t node;
    TRY(argument_tree(call, 0, &tree) && argument_integer(call, 1, 1, &node));
    if (node > tree.count)
        return job_fail(&call->job, "there is no node %" PRIu64 "; the nodes are 1 to %" PRIu32,
                        node, tree.count);
    uint32_t root = (uint32_t)node - 1;
    return result_subtrees(call, &tree, root, root + tree.size[root]);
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

int register_inside(Connection *connection) {
    static const Scalar SCALARS[] = {
        {{"tree_width", {"tree"}, 1}, tree_width, 0},
        {{"tree_path_length", {"tree"}, 1}, tree_path_length, 0},
        {{"tree_strahler", {"tree"}, 1}, tree_strahler, 0},
        {{"tree_degrees", {"tree"}, 1}, tree_degrees, SQLITE_RESULT_SUBTYPE},
        {{"tree_subtree", {"tree", "node"}, 2}, tree_subtree, 0},
        {{"tree_shape", {"tree"}, 1}, tree_shape, 0},
        {{"tree_canonical", {"tree"}, 1}, tree_canonical, 0},
        {{"tree_to_binary", {"tree"}, 1}, tree_to_binary, 0},
        {{"tree_from_binary", {"tree"}, 1}, tree_from_binary, 0},
    };
    int code = register_scalars(connection, SCALARS, COUNT_OF(SCALARS));
    return code == SQLITE_OK ? register_nodes(connection) : code;
}
