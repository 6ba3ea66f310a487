/* A letter is a set of labels that an automaton does not tell apart. */
#ifndef TREES_GRAMMAR_LETTER_H
#define TREES_GRAMMAR_LETTER_H

#include "base/text.h"

/* That of a node, and of the edge above it, without quoting. Either may be empty. */
typedef struct {
    Span node, edge;
} Label;

/* Node labels of one character, with no edge label. It holds no NUL and no surrogate. */
typedef struct {
    uint32_t first, last;
} CodeRange;

/* It is not empty, and no label is in it twice. The order does not matter. */
typedef struct {
    const Label *labels;
    const CodeRange *ranges;
    uint32_t label_count, range_count;
} Letter;

#endif
