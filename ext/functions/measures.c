/* Numbers that describe a tree, and whether a text is one.
 *
 *   SELECT tree_size('(()(()()))'), tree_leaves('(()(()()))'), tree_height('(()(()()))');
 */
#include "adapter/scalar.h"
#include "format/json_numbers.h"
#include "functions/functions.h"
#include "measure/measure.h"
#include "measure/outline.h"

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

static bool give_measure(Call *call, bool (*measure)(Job *, const Tree *, uint64_t *)) {
    Tree tree;
    uint64_t value;
    return argument_tree(call, 0, &tree) && measure(&call->job, &tree, &value) &&
           result_integer(call, value);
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

int register_measures(Connection *connection) {
    static const Scalar SCALARS[] = {
        {{"tree_size", {"tree"}, 1}, tree_size, 0},
        {{"tree_leaves", {"tree"}, 1}, tree_leaves, 0},
        {{"tree_height", {"tree"}, 1}, tree_height, 0},
        {{"tree_width", {"tree"}, 1}, tree_width, 0},
        {{"tree_path_length", {"tree"}, 1}, tree_path_length, 0},
        {{"tree_strahler", {"tree"}, 1}, tree_strahler, 0},
        {{"tree_degrees", {"tree"}, 1}, tree_degrees, SQLITE_RESULT_SUBTYPE},
        {{"tree_valid", {"text"}, 1}, tree_valid, 0},
    };
    return register_scalars(connection, SCALARS, COUNT_OF(SCALARS));
}
