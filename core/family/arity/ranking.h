/* Ranks of weighted forests: by preorder child counts, the larger first, then by symbol. */
#ifndef TREES_FAMILY_ARITY_RANKING_H
#define TREES_FAMILY_ARITY_RANKING_H

#include "family/arity/weights.h"
#include "tree/word.h"

/* Counts of forests by nodes and trees, made row by row as they are needed. A row keeps only its
 * counts of few trees, which are all that a typical rank visits; the others are made again. */
typedef struct {
    const Weights *weights;
    Pool *pool; /* the family's */
    struct Row *rows;
    uint64_t row_count;
} ForestTable;

/* A forest in preorder. The symbol of a node is its index among those of its degree. */
typedef struct {
    uint32_t *degrees;
    uint16_t *symbols; /* NULL if all are 0 */
    uint64_t nodes, trees;
} Terms;

bool weighted_rank(Job *job, ForestTable *table, Terms terms, mpz_ptr rank);

/* Fills the arrays, which it makes in the scratch pool; `symbols` ends with a spare 0. */
bool weighted_unrank(Job *job, ForestTable *table, mpz_srcptr rank, Terms *terms);

/* Appends the unlabelled forest of this rank. */
bool weighted_unrank_shape(Job *job, ForestTable *table, uint64_t nodes, uint64_t trees,
                           mpz_srcptr rank, Text *out);

#endif
