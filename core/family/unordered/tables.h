/* All that a family keeps between calls. Each part is made when it is first needed, and grows. */
#ifndef TREES_FAMILY_UNORDERED_TABLES_H
#define TREES_FAMILY_UNORDERED_TABLES_H

#include "family/unordered/counts.h"
#include "family/unordered/reach.h"
#include "family/unordered/sampler.h"

/* Small sizes can break fewer rules, so a family may have a few schemes. */
typedef struct SchemeTables {
    Scheme scheme;
    Counts counts;
    Stock stock;
    UpperBounds bounds;
    struct SchemeTables *older;
} SchemeTables;

typedef struct {
    Rules rules;
    Reach reach;
    Pool *pool;
    SchemeTables *newest;
    Workbench bench;
    unsigned draw_bits; /* tests lower it before the first sample */
} UnorderedTables;

/* With the counts filled up to n. */
SchemeTables *tables_to_count(Job *job, UnorderedTables *tables, uint64_t n);

/* Appends a uniform tree of size n, which has one. */
bool tables_sample(Job *job, UnorderedTables *tables, uint64_t n, Random *random, Text *out);

#endif
