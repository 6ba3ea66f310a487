/* A pattern as a nondeterministic automaton that reads a node's children from left to right.
 *
 * A part is a distinct subtree of the pattern, numbered from 1. The lists of children of all the
 * parts share one trie. A place in it is the beginning of such a list, and a node is at every
 * place that its children so far match. It matches a part if it ends at that part's whole list
 * and has its labels. Equal subtrees and equal beginnings are thus followed only once. */
#ifndef TREES_MATCH_TRIE_H
#define TREES_MATCH_TRIE_H

#include "base/dictionary.h"
#include "tree/tree.h"

/* The empty list, and the list that is % alone. No step leads to the first, so 0 also means none.
 */
enum { PLACE_START, PLACE_ANY };

typedef struct {
    uint32_t last_part;                           /* that ends this list, or 0 if % does */
    uint32_t with_run;                            /* this list and then % */
    uint32_t first_branch, next_branch, branches; /* this list and then a part */
    uint32_t unlabelled_part;                     /* that has this list */
    bool has_labelled_part, is_reached;
} Place;

/* A label as a number. Those that are not in the pattern are all 0, like no label. */
typedef struct {
    uint32_t node, edge;
} LabelNumbers;

typedef struct {
    const uint32_t *places; /* ascending */
    size_t count;
} PlaceSet;

typedef struct {
    Pool pool;
    Dictionary labels;
    Dictionary parts;    /* (place, node label, edge label) */
    Dictionary branches; /* (place, part) to place */
    Place *places;
    uint32_t place_count, whole_part;
    /* Working memory of a step. */
    uint32_t *reached, *matched;
    bool *is_matched;
    size_t reached_count, matched_count;
} Trie;

/* Fills a zeroed trie, which needs trie_free even after a failure. `pattern` has one root. */
bool trie_build(Job *job, const Tree *pattern, bool leaves_match_leaves, Trie *trie);
void trie_free(Trie *trie);

LabelNumbers trie_labels(const Trie *trie, const Tree *tree, uint32_t node);

/* Where a node is before its first child. */
PlaceSet trie_start(void);

/* Where a node at `parent` is after a child that ended at `child`, valid until the next step; and
 * whether that child matches the whole pattern. */
bool trie_step(Job *job, Trie *trie, PlaceSet parent, PlaceSet child, LabelNumbers labels,
               PlaceSet *next, bool *is_match);

#endif
