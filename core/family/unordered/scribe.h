/* Writes a tree whose subtrees come in any order, and keeps siblings in the byte order of their
 * text, as tree_canonical does. The largest child mostly comes first and is the tallest, so little
 * text moves. */
#ifndef TREES_FAMILY_UNORDERED_SCRIBE_H
#define TREES_FAMILY_UNORDERED_SCRIBE_H

#include "base/pool.h"
#include "family/unordered/code.h"

/* The caller keeps one for each node that is open. */
typedef struct {
    uint32_t start, first_child;
} Opening;

typedef struct {
    char *text, *spare;
    uint32_t end;
    /* Where the finished children of the open nodes start. Equal ones may share an entry. */
    uint32_t *children, child_count;
    uint64_t moved; /* bytes, for the caller's ticks */
    uint64_t capacity;
} Scribe;

/* Makes room in a zeroed or used scribe for a tree of so many nodes, and as many '(' before it. */
bool scribe_reserve(Job *job, Pool *pool, Scribe *scribe, uint64_t nodes);

/* Starts afresh, and gives the place of the roots. */
static inline Opening scribe_start(Scribe *scribe, uint32_t start) {
    scribe->end = start;
    scribe->child_count = 0;
    return (Opening){start, 0};
}

static inline Opening scribe_open(Scribe *scribe) {
    scribe->text[scribe->end] = '(';
    return (Opening){scribe->end++, scribe->child_count};
}

/* These three finish a subtree and give its start, for scribe_place. */
static inline uint32_t scribe_close(Scribe *scribe, Opening node) {
    scribe->text[scribe->end++] = ')';
    scribe->child_count = node.first_child;
    return node.start;
}

static inline uint32_t scribe_code(Scribe *scribe, Code code) {
    uint32_t start = scribe->end;
    scribe->end += code_write(code, scribe->text + start);
    return start;
}

uint32_t scribe_chain(Scribe *scribe, uint32_t nodes);

void scribe_insert(Scribe *scribe, Opening parent, uint32_t start, uint32_t copies);

/* Puts copies of the subtree that was just finished among the children of an open node. */
static inline void scribe_place(Scribe *scribe, Opening parent, uint32_t start, uint32_t copies) {
    if (copies == 1 && scribe->child_count == parent.first_child)
        scribe->children[scribe->child_count++] = start;
    else
        scribe_insert(scribe, parent, start, copies);
}

/* Of two roots of equal size that fill the text from `start`, makes the first a child of the
 * second. It is taller than the others, so they are in order. */
void scribe_join_halves(Scribe *scribe, uint32_t start);

static inline bool scribe_tick(Job *job, Scribe *scribe, uint64_t work) {
    work += scribe->moved / 8;
    scribe->moved = 0;
    return job_tick(job, work);
}

#endif
