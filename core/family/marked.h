/* A family's grammar in which one pattern's occurrences are marked. */
#ifndef TREES_FAMILY_MARKED_H
#define TREES_FAMILY_MARKED_H

#include "family/engine/model.h"
#include "family/pattern_keys.h"
#include "grammar/production.h"

typedef struct {
    const Value *description;
    Span pattern; /* not decoded */
    MatchMode mode;
} MarkedFamily;

/* The model lives in the job's scratch pool. */
bool marked_model(Job *job, MarkedFamily marked, Model *model);

/* As productions_list. */
bool marked_productions(Job *job, Pool *pool, MarkedFamily marked, Production **productions,
                        uint32_t *count);

#endif
