#include "edit/binary.h"

#include <inttypes.h>

#include "tree/builder.h"
#include "tree/degree.h"
#include "tree/tour.h"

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

static bool open_root(Builder *builder, const Tree *from, uint32_t root) {
    builder_open(builder);
    return builder_label(builder, tree_label(from, root)) &&
           builder_edge(builder, tree_edge(from, root));
}

bool binary_from_forest(Job *job, const Tree *forest, Tree *binary) {
    Builder builder;
    TRY(builder_start(&builder, job, &job->scratch, 2 * (uint64_t)forest->count, binary));
    for (Tour tour = tour_over(forest, 0, forest->count); tour_on(&tour);) {
        if (!tour.is_entering)
            close_leaf(&builder);
        if (tour.depth > 0)
            TRY(open_child(&builder,
                           (tour.is_entering ? tree_label : tree_edge)(forest, tour.node)));
        else if (tour.is_entering)
            TRY(open_root(&builder, forest, tour.node));
        TRY(job_tick(job, 8));
    }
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

/* A left child is a '(' of the result, and a right child a ')'. */
static bool add_bracket(Builder *builder, const Tree *binary, uint32_t node, char **room) {
    Span label = tree_label(binary, node);
    Span joined = join_labels(label, tree_edge(binary, node), room);
    if (node_part(joined) != label.length)
        return job_fail(builder->job,
                        "the label '%s' of node %" PRIu32 " has an @, which the result uses to "
                        "join a node's label to its edge's",
                        excerpt(label).text, node + 1);
    if (is_first_sibling(binary, node)) {
        builder_open(builder);
        return builder_label(builder, joined);
    }
    TRY(builder_edge(builder, joined));
    builder_close(builder);
    return true;
}

bool binary_to_forest(Job *job, const Tree *binary, Tree *forest) {
    Builder builder;
    if (!check_d_ary(job, binary, 2)) {
        job_locate(job, "the tree is not binary");
        return false;
    }
    char *room = room_for_joined_labels(job, binary);
    uint64_t nodes = (binary->count + binary->roots) / 2;
    TRY(room && builder_start(&builder, job, &job->scratch, nodes, forest));
    for (uint32_t root = 0; root < binary->count; root += binary->size[root]) {
        TRY(open_root(&builder, binary, root) && job_tick(job, 8));
        for (uint32_t node = root + 1; node < root + binary->size[root]; node++)
            TRY(add_bracket(&builder, binary, node, &room) && job_tick(job, 8));
        builder_close(&builder);
    }
    return true;
}
