/* Exact counts of what each symbol of a grammar derives, by size and by number of marks.
 *
 * They are found modulo enough word-sized primes and put together by the Chinese remainder theorem.
 * For one prime the recurrences run on the values at roots of unity of the polynomials in the
 * mark, so a product of two series costs only a dot product of words for each size and root. */
#ifndef TREES_PATTERN_SERIES_H
#define TREES_PATTERN_SERIES_H

#include "pattern/grammar.h"

/* Multiplications of words for one table. */
#define MAX_SERIES_STEPS UINT64_C(200000000000)

typedef struct {
    uint64_t greatest_size, most_marks;
    bool is_for_ranking; /* if not, only the trees of the greatest size are kept */
} SeriesRequest;

/* The counts of one symbol at one size, for 0 to `terms` - 1 marks. The others are 0. */
typedef struct {
    mp_limb_t *limbs;
    uint32_t terms;
} Cell;

/* The sizes outside [first, end) have empty cells. */
typedef struct {
    uint32_t first, end;
} Extent;

/* A zeroed Series is empty. */
typedef struct {
    Pool pool;
    uint32_t sizes;
    Cell *cells;      /* by symbol, then size */
    uint32_t *widths; /* by size: the limbs of a count, and so the primes that it takes */
    Extent *extents;  /* by symbol */
} Series;

/* Fills an empty series, and leaves it empty on failure. */
bool series_compute(Job *job, const Grammar *grammar, SeriesRequest request, Series *series);
void series_free(Series *series);

static inline Cell *series_cell(const Series *series, uint32_t symbol, uint32_t size) {
    return &series->cells[(size_t)symbol * series->sizes + size];
}

/* Points `view` at a count. It must not be changed or cleared. */
mpz_srcptr series_count(const Series *series, uint32_t symbol, uint32_t size, uint64_t marks,
                        mpz_ptr view);

/* The sizes that the rule's last symbol may have when its head has this size. */
Extent series_splits(const Series *series, const Rule *rule, uint32_t size);

/* For series.c: fills the cells, given room for them. `points` is a power of 2 above the degree of
 * any product of two cells. */
bool series_fill(Job *job, const Grammar *grammar, Series *series, size_t points);

#endif
