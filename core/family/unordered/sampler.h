/* Uniform trees of an exact size, by the recursive method on upper bounds. */
#ifndef TREES_FAMILY_UNORDERED_SAMPLER_H
#define TREES_FAMILY_UNORDERED_SAMPLER_H

#include "family/unordered/bounds.h"
#include "family/unordered/scribe.h"

/* Memory that one sample leaves for the next. It starts zeroed. */
typedef struct {
    Scribe scribe;
    struct OpenForest *forests;
    uint64_t capacity;
} Workbench;

/* One attempt, which gives every tree of size n with the same probability, or else an empty span.
 * It may give up on a tree that is taller than the rules allow, where the scheme lets that be. The
 * text lasts until the next attempt. The bounds reach n, and the bench is in their pool. */
bool unordered_attempt(Job *job, UpperBounds *bounds, Workbench *bench, uint32_t n, Random *random,
                       Span *tree);

#endif
