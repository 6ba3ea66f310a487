/* Validation, and the measures that one pass over the text gives.
 *
 *   SELECT tree_size('(()(()()))'), tree_leaves('(()(()()))'), tree_height('(()(()()))');
 */
#include "tree/outline.h"
#include "modules.h"
#include "scalar.h"

static bool read_outline(Call *call, Outline *outline) {
    Span bytes;
    return argument_bytes(call, 0, &bytes) && tree_outline(&call->job, bytes, outline);
}

static bool tree_size(Call *call) {
    Outline outline;
    return read_outline(call, &outline) && result_integer(call, outline.nodes);
}

static bool tree_leaves(Call *call) {
    Outline outline;
    return read_outline(call, &outline) && result_integer(call, outline.leaves);
}

static bool tree_height(Call *call) {
    Outline outline;
    return read_outline(call, &outline) && result_integer(call, outline.height);
}

static bool tree_valid(Call *call) {
    Outline outline;
    bool is_valid = read_outline(call, &outline);
    return (is_valid || job_forgive(&call->job)) && result_integer(call, is_valid);
}

int register_outline(Connection *connection) {
    static const Scalar SCALARS[] = {
        {{"tree_size", {"tree"}, 1}, tree_size, 0},
        {{"tree_leaves", {"tree"}, 1}, tree_leaves, 0},
        {{"tree_height", {"tree"}, 1}, tree_height, 0},
        {{"tree_valid", {"text"}, 1}, tree_valid, 0},
    };
    return register_scalars(connection, SCALARS, COUNT_OF(SCALARS));
}
