/* Forests whose child counts come from a finite set. The family of terms builds on this one. */
#ifndef TREES_FAMILY_ARITY_ARITIES_H
#define TREES_FAMILY_ARITY_ARITIES_H

#include "family/arity/census.h"
#include "family/arity/ranking.h"
#include "family/arity/sizes.h"
#include "tree/word.h"

/* The start of the family's state. */
typedef struct {
    Weights weights;
    Sizes sizes;
    ForestTable table;
    CensusPlan plan;
    uint64_t *counts; /* room for a census */
} Arities;

bool arities_start(Job *job, Family *family, AritySet set, const uint32_t *symbols);

bool arities_check_size(Job *job, Family *family, uint64_t n);
bool arities_count(Job *job, Family *family, uint64_t n, mpz_ptr count);

/* The shape of a uniform forest; its letters index the arities, and `counts` is its census. */
bool arities_sample_word(Job *job, Family *family, uint64_t n, Random *random, Word *word);

#endif
