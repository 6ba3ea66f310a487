/* The rules of a grammar as users read them. */
#ifndef TREES_GRAMMAR_PRODUCTION_H
#define TREES_GRAMMAR_PRODUCTION_H

#include "grammar/grammar.h"

/* T is the start. States, the other unions and runs are S, U and R with a number. */
typedef struct {
    char letter; /* 0 for no symbol */
    uint32_t number;
} SymbolName;

typedef struct {
    SymbolName head, body[2];
    bool is_node, is_marked;
    uint32_t repeats; /* it stands for so many more, which differ only in a label */
} Production;

/* Those of T come first. */
bool productions_list(Job *job, Pool *pool, const Grammar *grammar, Production **productions,
                      uint32_t *count);

bool symbol_name_write(Job *job, SymbolName name, Text *out);

#endif
