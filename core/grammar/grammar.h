/* core/grammar has automata and their grammars, and counts, ranks and samples from a grammar.
 *
 * An unambiguous grammar of the trees with given child counts, in which each occurrence of a
 * pattern is marked, or else ruled out. It gives the series of Collet, David and Jacquot, but is
 * read off the bottom-up automaton, where theirs is built from the top down.
 *
 *   state -> a node above a run, for each run that ends in that state
 *   union -> a state, for each of the states that take one run to the same next run
 *   run   -> a shorter run, then one more child from a state or a union
 *
 * Symbols are numbered in that order, after SYMBOL_EMPTY, the run of no children. A size is a
 * number of edges divided by the period; so for d-ary trees it counts internal nodes. */
#ifndef TREES_GRAMMAR_GRAMMAR_H
#define TREES_GRAMMAR_GRAMMAR_H

#include "grammar/classifier.h"

#define NO_SYMBOL UINT32_MAX
#define NO_GREATEST_SIZE UINT64_MAX

enum { SYMBOL_EMPTY, FIRST_STATE };

/* Only the rules of runs have a `first` that is not empty. A rule that adds no size names only
 * symbols before its head. */
typedef struct {
    uint32_t head, first, last;
    uint32_t size; /* that it adds to those of `first` and `last` */
    bool is_node, is_marked;
} Rule;

typedef struct {
    Rule *rules; /* in rank order */
    uint32_t rule_count;
    uint32_t size_above; /* any tree is larger than a use of this symbol by at least this much */
} Symbol;

typedef struct {
    Classifier classifier;
    uint32_t period; /* the greatest common divisor of the child counts, at least 1 */
    Symbol *symbols;
    uint32_t symbol_count, first_run;
    uint32_t start; /* the union of all states, which comes right after them */
    Rule *rules;    /* by head */
    uint32_t rule_count;
    uint32_t *run_symbols; /* NO_SYMBOL for a run that no tree has */
} Grammar;

typedef enum { OCCURRENCES_MARKED, OCCURRENCES_FORBIDDEN } OccurrenceUse;

/* `allowed` lasts as long as the pool. */
bool grammar_build(Job *job, Pool *pool, const Parts *parts, ChildCounts allowed, OccurrenceUse use,
                   Grammar *grammar);

/* The symbol, or the one that it merely renames. */
uint32_t grammar_resolve(const Grammar *grammar, uint32_t symbol);

/* The size of the largest tree: NO_GREATEST_SIZE if there are infinitely many, 0 if none. */
bool grammar_greatest_size(Job *job, const Grammar *grammar, uint64_t *size);

#endif
