/* An adjacency list: rows of (id, parent) in any order. */
#ifndef TREES_FORMAT_EDGES_H
#define TREES_FORMAT_EDGES_H

#include "format/sort_key.h"
#include "tree/tree.h"

typedef struct {
    SortKey id, parent, order;
    Span label;
} EdgeRow;

/* A zeroed Edges is empty. Free it with pool_free. */
typedef struct {
    Pool pool;
    EdgeRow *rows;
    Span *edge_labels; /* by row; NULL while there is none */
    uint32_t count, capacity;
    char *room; /* for the bytes of the next keys and labels */
    size_t room_left;
    bool borrows_bytes; /* they outlast the tree, and so are not copied */
} Edges;

/* Adds the row. A row with neither id nor parent is a blank line, and is skipped.
 */
bool edges_add(Job *job, Edges *edges, EdgeRow row, Span edge);

/* There is at least one row. The tree is in the job's scratch pool, and its labels in `edges`
 * unless they are borrowed. */
bool edges_to_tree(Job *job, const Edges *edges, Tree *tree);

#endif
