/* Families that weigh each child count j by w_j, its number of symbols. With φ(x) = Σ w_j x^j,
 * there are [x^e] φ^m words of m nodes with e children in all, and by the cycle lemma
 * k / m [x^(m-k)] φ^m forests of k trees and m nodes. */
#ifndef TREES_FAMILY_ARITY_WEIGHTS_H
#define TREES_FAMILY_ARITY_WEIGHTS_H

#include "base/pool.h"

/* Counting takes quadratic time, and the set-up for ranks cubic time. */
enum { MAX_WEIGHTED_COUNT = 1000000, MAX_WEIGHTED_RANK = 10000 };

typedef struct {
    const uint32_t *degrees; /* ascending from 0 */
    const uint32_t *symbols; /* how many each has */
    uint32_t count;
    uint64_t open_from; /* if not 0, the degrees are 0 and all from this one on, one symbol each */
} Weights;

bool count_words(Job *job, const Weights *weights, uint64_t nodes, uint64_t children,
                 mpz_ptr count);
bool count_forests(Job *job, const Weights *weights, uint64_t nodes, uint64_t trees, mpz_ptr count);

/* Sets row[e] to the number of words with e children, for e up to `children`. */
bool count_words_up_to(Job *job, const Weights *weights, uint64_t nodes, uint64_t children,
                       mpz_ptr row);

#endif
