/* The recursive method: ranks and trees from a grammar and its counts.
 *
 * What a state or a union derives is in the order of its rules. What a run derives is in the order
 * of its last child's size, that child's marks, the rule, the shorter run's rank, and then the last
 * child's rank. Sizes are tried from both ends, so a tree costs O(n log n) of them. */
#ifndef TREES_GRAMMAR_RANKING_H
#define TREES_GRAMMAR_RANKING_H

#include "grammar/series.h"

/* The series reaches the size and the marks, and the rank is below their count. */
bool ranking_unrank(Job *job, const Grammar *grammar, const Series *series, uint32_t size,
                    uint32_t marks, mpz_srcptr rank, Text *out);

/* The grammar derives the tree, and the series reaches its size and its marks. */
bool ranking_rank(Job *job, const Grammar *grammar, const Series *series, const Tree *tree,
                  mpz_ptr rank);

#endif
