/* Trees made from trees.
 *
 *   SELECT tree_shape('(a(b))'), tree_canonical('(()(()()))');
 */
#include "adapter/scalar.h"
#include "edit/binary.h"
#include "edit/canonical.h"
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

int register_editing(Connection *connection) {
    static const Scalar SCALARS[] = {
        {{"tree_shape", {"tree"}, 1}, tree_shape, 0},
        {{"tree_canonical", {"tree"}, 1}, tree_canonical, 0},
        {{"tree_to_binary", {"tree"}, 1}, tree_to_binary, 0},
        {{"tree_from_binary", {"tree"}, 1}, tree_from_binary, 0},
    };
    return register_scalars(connection, SCALARS, COUNT_OF(SCALARS));
}
