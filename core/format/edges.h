/* An adjacency list: rows of (id, parent) in any order. */
#ifndef TREES_FORMAT_EDGES_H
#define TREES_FORMAT_EDGES_H

#include "tree/tree.h"

/* Keys sort by kind, then by number, then by bytes. */
typedef enum { SORT_NULL, SORT_NUMBER, SORT_TEXT, SORT_BLOB } SortKind;

typedef struct {
    union {
        int64_t integer;
        double real;
    };
    const char *bytes;
    uint32_t length;
    uint8_t kind; /* a SortKind */
    bool is_real;
} SortKey;

static inline SortKey integer_key(int64_t integer) {
    return (SortKey){.integer = integer, .kind = SORT_NUMBER};
}

static inline SortKey bytes_key(SortKind kind, Span bytes) {
    return (SortKey){.bytes = bytes.data, .length = (uint32_t)bytes.length, .kind = (uint8_t)kind};
}

/* The id that a text stands for: '7' is 7, '007' is another id that sorts beside it, '' is none. */
SortKey id_of_text(Span text);

typedef struct {
    SortKey id, parent, order;
    Span label;
} EdgeRow;

/* A zeroed Edges is empty. Free it with pool_free. */
typedef struct {
    Pool pool;
    EdgeRow *rows;
    uint32_t count, capacity;
    char *room; /* for the bytes of the next keys and labels */
    size_t room_left;
} Edges;

/* Copies the row and its bytes. A row with neither id nor parent is a blank line, and is skipped.
 */
bool edges_add(Job *job, Edges *edges, EdgeRow row);

/* There is at least one row. The tree is in the job's scratch pool, and its labels in `edges`. */
bool edges_to_tree(Job *job, const Edges *edges, Tree *tree);

#endif
