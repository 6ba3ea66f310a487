/* A grammar as users read it: without the empty symbol, the runs that only rename a child, and the
 * runs that only a node uses; and with unions made of smaller ones where they can be. */
#ifndef TREES_GRAMMAR_PRODUCTIONS_H
#define TREES_GRAMMAR_PRODUCTIONS_H

#include "grammar/grammar.h"

/* T is the start. States, the other unions and runs are S, U and R with a number. */
typedef struct {
    char letter; /* 0 for no symbol */
    uint32_t number;
} SymbolName;

typedef struct {
    SymbolName head, body[2];
    bool is_node, is_marked;
} Production;

/* Those of T come first. */
bool productions_list(Job *job, Pool *pool, const Grammar *grammar, Production **productions,
                      uint32_t *count);

bool symbol_name_write(Job *job, SymbolName name, Text *out);

#endif
