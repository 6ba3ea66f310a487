/* A goodness-of-fit check for the C tests. */
#ifndef TREES_TESTS_CHI_SQUARE_H
#define TREES_TESTS_CHI_SQUARE_H

#include <math.h>

#include "support.h"

/* Fails beyond about 4.5 standard deviations, by Wilson and Hilferty's approximation. `weights`
 * may be NULL for a uniform law. Cells that expect fewer than 5 are pooled with the next. */
static inline void assert_law(const uint64_t *seen, const double *weights, size_t cells) {
    double draws = 0, total = 0, statistic = 0, freedom = -1, observed = 0, expected = 0;
    for (size_t i = 0; i < cells; i++) {
        draws += (double)seen[i];
        total += weights ? weights[i] : 1;
    }
    double unseen = draws;
    for (size_t i = 0; i < cells; i++) {
        double share = draws * (weights ? weights[i] : 1) / total;
        observed += (double)seen[i];
        expected += share;
        unseen -= share;
        if ((expected >= 5 && unseen >= 5) || i + 1 == cells) {
            statistic += (observed - expected) * (observed - expected) / expected;
            freedom++;
            observed = expected = 0;
        }
    }
    assert_true(freedom >= 1);
    double variance = 2 / (9 * freedom);
    assert_true((cbrt(statistic / freedom) - 1 + variance) / sqrt(variance) < 4.5);
}

#endif
