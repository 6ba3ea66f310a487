#include "family/unordered/tables.h"

#include <inttypes.h>

#include "family/unordered/stock_fill.h"

static SchemeTables *tables_of(Job *job, UnorderedTables *tables, Scheme scheme) {
    SchemeTables *own = tables->newest;
    while (own && !scheme_equal(&own->scheme, &scheme))
        own = own->older;
    if (own)
        return own;
    TRY(own = pool_raw(job, tables->pool, 1, sizeof *own));
    *own = (SchemeTables){
        .scheme = scheme,
        .counts = {.scheme = &own->scheme, .pool = tables->pool},
        .bounds = {&own->scheme, &own->stock, tables->pool, .bits = tables->draw_bits},
        .older = tables->newest};
    return tables->newest = own;
}

SchemeTables *tables_to_count(Job *job, UnorderedTables *tables, uint64_t n) {
    TRY(n <= LARGEST_RANKED_UNORDERED ||
        job_over_limit(job,
                       "n = %" PRIu64 " passes the limit of %d for counts and ranks of unordered "
                       "and free trees",
                       n, LARGEST_RANKED_UNORDERED));
    SchemeTables *own = tables_of(job, tables, scheme_for(&tables->rules, (uint32_t)n));
    return own && counts_extend(job, &own->counts, (uint32_t)n) ? own : NULL;
}

static UpperBounds *bounds_for(Job *job, UnorderedTables *tables, Scheme scheme, uint32_t n) {
    SchemeTables *own = tables_of(job, tables, scheme);
    TRY(own && (n < own->bounds.filled || (stock_fill(job, &own->counts, &own->stock, n) &&
                                           upper_bounds_extend(job, &own->bounds, n))));
    return &own->bounds;
}

bool tables_sample(Job *job, UnorderedTables *tables, uint64_t size, Random *random, Text *out) {
    TRY(allow_sampled_size(job, size));
    uint32_t n = (uint32_t)size;
    UpperBounds *bounds = bounds_for(job, tables, scheme_for(&tables->rules, n), n);
    TRY(bounds);
    Span tree = {0};
    while (tree.length == 0)
        TRY(unordered_attempt(job, bounds, &tables->bench, n, random, &tree));
    return text_add(job, out, tree);
}
