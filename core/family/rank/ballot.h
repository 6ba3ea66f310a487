/* The words of d-ary forests, as bits: every verb, with internal nodes ordered before leaves.
 * Plane trees and labelled ones use the binary words, for "(" reads as 1 and ")" as 0. */
#ifndef TREES_FAMILY_RANK_BALLOT_H
#define TREES_FAMILY_RANK_BALLOT_H

#include "family/family.h"
#include "family/rank/stock.h"
#include "random/cycle.h"

/* The longest word that the tables of small counts cover. */
enum { BALLOT_TABLE_BITS = 1024, BALLOT_TABLE_WORDS = BALLOT_TABLE_BITS / 64 + 2 };

enum { BALLOT_INTERNAL, BALLOT_LEAF };

typedef struct {
    uint64_t d, trees;
    ByteSteps steps;
    /* Completions with r internal nodes and l leaves left, at [(r + 2) * stride + l + 1]. They
     * cover the sizes below `narrow_sizes` and `wide_sizes`, and are made on first use. */
    uint64_t *narrow;
    Wide *wide;
    uint64_t stride, narrow_sizes, wide_sizes;
} Ballot;

/* Makes a Ballot in the pool. */
Ballot *ballot_open(Job *job, Pool *pool, uint64_t d, uint64_t trees);

static inline Wide ballot_length(const Ballot *ballot, uint64_t internal) {
    return (Wide)ballot->d * internal + ballot->trees;
}

/* `kinds` receives the two kinds that the stock refers to. */
Stock ballot_stock(const Ballot *ballot, uint64_t internal, Kind kinds[2]);

bool ballot_count(Job *job, const Ballot *ballot, uint64_t internal, mpz_ptr count);

/* These two give the word in `room`, or in the scratch pool if it is too long for that. */
bool ballot_sample(Job *job, const Ballot *ballot, uint64_t internal, Random *random,
                   uint64_t room[BALLOT_TABLE_WORDS], Bits *bits);
bool ballot_unrank(Job *job, Pool *pool, Ballot *ballot, uint64_t internal, mpz_srcptr rank,
                   mpz_srcptr count, uint64_t room[BALLOT_TABLE_WORDS], Bits *bits);

/* Ranks the word if it is a forest and the tables cover it; else it is false, perhaps with no
 * error. The bits past its end are 0. */
bool ballot_rank_small(Job *job, Pool *pool, Ballot *ballot, Bits bits, mpz_ptr rank);

/* The word is a forest, of size n in the family, and the bits past its end are 0. */
bool ballot_rank(Job *job, Family *family, uint64_t n, Ballot *ballot, Bits bits, mpz_ptr rank);

#endif
