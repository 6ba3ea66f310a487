/* What the families that are defined by patterns share. */
#ifndef TREES_FAMILY_PATTERNED_PATTERNED_H
#define TREES_FAMILY_PATTERNED_PATTERNED_H

#include "family/arity/sizes.h"
#include "grammar/grammar.h"

typedef struct {
    Grammar grammar;
    Sizes sizes; /* with no arities where any child count is allowed */
} Patterned;

/* Reads "arities", and "pattern" or "avoid", and appends their canonical form to the name. */
bool patterned_open(Job *job, const Options *options, OccurrenceUse use, Pool *pool,
                    Patterned *patterned, Text *name);

/* The grammar of one pattern, in a family that is described by its child counts alone. `d` is set
 * as in Options. */
bool patterned_grammar(Job *job, Pool *pool, const Value *description, Span pattern,
                       Grammar *grammar, uint64_t *d);

#endif
