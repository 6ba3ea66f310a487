/* Makes a Tree one bracket at a time. */
#ifndef TREES_TREE_BUILDER_H
#define TREES_TREE_BUILDER_H

#include "tree/tree.h"

typedef struct {
    Job *job;
    Pool *pool;
    Tree *tree;
    uint64_t capacity;
    uint32_t open; /* the innermost node that is not closed yet, or NO_PARENT */
} Builder;

/* Makes `tree` empty, with room for `capacity` nodes. No more may be opened. */
bool builder_start(Builder *builder, Job *job, Pool *pool, uint64_t capacity, Tree *tree);

/* Adds a last child to the open node, and opens it. */
static inline void builder_open(Builder *builder) {
    Tree *tree = builder->tree;
    uint32_t parent = builder->open, node = builder->open = tree->count++;
    tree->parent[node] = parent;
    tree->degree[node] = 0;
    *(parent == NO_PARENT ? &tree->roots : &tree->degree[parent]) += 1;
}

static inline void builder_close(Builder *builder) {
    Tree *tree = builder->tree;
    tree->size[builder->open] = tree->count - builder->open;
    builder->open = tree->parent[builder->open];
}

static inline bool builder_set(const Builder *builder, Span **labels, Span label) {
    if (label.length == 0)
        return true;
    if (!*labels)
        TRY(*labels = pool_array(builder->job, builder->pool, builder->capacity, sizeof(Span)));
    (*labels)[builder->open] = label;
    return true;
}

/* These label the open node and the edge above it. The bytes are not copied. */
static inline bool builder_label(const Builder *builder, Span label) {
    return builder_set(builder, &builder->tree->label, label);
}

static inline bool builder_edge(const Builder *builder, Span label) {
    return builder_set(builder, &builder->tree->edge, label);
}

#endif
