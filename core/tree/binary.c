#include "tree/binary.h"

#include <inttypes.h>

#include "tree/builder.h"
#include "tree/walk.h"

/* The length of p in p@q. A label whose first @ is its last byte stays whole, so none is lost. */
static size_t node_part(Span label) {
    const char *mark = label.length ? memchr(label.data, '@', label.length - 1) : NULL;
    return mark ? (size_t)(mark - label.data) : label.length;
}

static bool open_child(Builder *builder, Span label) {
    size_t length = node_part(label);
    builder_open(builder);
    TRY(builder_label(builder, (Span){label.data, length}));
    return length == label.length ||
           builder_edge(builder, (Span){label.data + length + 1, label.length - length - 1});
}

/* Closes a leaf, and the nodes that it completes. */
static void close_leaf(Builder *builder) {
    do
        builder_close(builder);
    while (builder->open != NO_PARENT && builder->tree->degree[builder->open] == 2);
}

bool binary_from_forest(Job *job, const Tree *forest, Tree *binary) {
    Builder builder;
    TRY(builder_start(&builder, job, &job->scratch, 2 * (uint64_t)forest->count + 1, binary));
    builder_open(&builder);
    for (Walk walk = walk_over(forest, 0, forest->count); walk_on(&walk);) {
        if (!walk.is_entering)
            close_leaf(&builder);
        Span label = (walk.is_entering ? tree_label : tree_edge)(forest, walk.node);
        TRY(open_child(&builder, label) && job_tick(job, 8));
    }
    close_leaf(&builder);
    return true;
}

static bool check_binary(Job *job, const Tree *binary) {
    if (binary->roots > 1)
        return job_fail(job, "this is a forest of %" PRIu32 " trees, not one binary tree",
                        binary->roots);
    for (uint32_t node = 0; node < binary->count; node++)
        if (binary->degree[node] != 0 && binary->degree[node] != 2)
            return job_fail(job, "the tree is not binary: node %" PRIu32 " has %" PRIu32 " %s",
                            node + 1, binary->degree[node],
                            binary->degree[node] == 1 ? "child" : "children");
    if (binary->count == 1)
        return job_fail(job, "a tree of one node stands for the empty forest, which has no text");
    Span label = tree_label(binary, 0).length ? tree_label(binary, 0) : tree_edge(binary, 0);
    if (label.length)
        return job_fail(job,
                        "the root has the label '%s', which has no place in the result; "
                        "tree_shape removes labels",
                        excerpt(label).text);
    return true;
}

/* Gives p, or p@q written at `*room`. */
static Span join_labels(Span label, Span edge, char **room) {
    if (edge.length == 0)
        return label;
    Span joined = {*room, label.length + 1 + edge.length};
    if (label.length)
        memcpy(*room, label.data, label.length);
    (*room)[label.length] = '@';
    memcpy(*room + label.length + 1, edge.data, edge.length);
    *room += joined.length;
    return joined;
}

static char *room_for_joined_labels(Job *job, const Tree *binary) {
    uint64_t bytes = 0;
    for (uint32_t node = 0; binary->edge && node < binary->count; node++)
        bytes += tree_label(binary, node).length + 1 + binary->edge[node].length;
    return pool_raw(job, &job->scratch, bytes, 1);
}

bool binary_to_forest(Job *job, const Tree *binary, Tree *forest) {
    Builder builder;
    TRY(check_binary(job, binary));
    char *room = room_for_joined_labels(job, binary);
    TRY(room && builder_start(&builder, job, &job->scratch, binary->count / 2, forest));
    for (uint32_t node = 1; node < binary->count; node++) {
        Span label = tree_label(binary, node);
        Span joined = join_labels(label, tree_edge(binary, node), &room);
        if (node_part(joined) != label.length)
            return job_fail(job,
                            "the label '%s' of node %" PRIu32 " has an @, which the result uses to "
                            "join a node's label to its edge's",
                            excerpt(label).text, node + 1);
        if (is_first_sibling(binary, node)) {
            builder_open(&builder);
            TRY(builder_label(&builder, joined));
        } else {
            TRY(builder_edge(&builder, joined));
            builder_close(&builder);
        }
        TRY(job_tick(job, 8));
    }
    return true;
}
