/* Ranks of d-ary words that fit 64 or 128 bits, by table. */
#ifndef TREES_FAMILY_RANK_BALLOT_TABLE_H
#define TREES_FAMILY_RANK_BALLOT_TABLE_H

#include "family/rank/ballot.h"

bool ballot_table_make(Job *job, Pool *pool, Ballot *ballot);

/* The tables cover this size. */
void ballot_table_unrank(const Ballot *ballot, uint64_t internal, mpz_srcptr rank, Bits bits);

/* False if the word is no forest or the tables do not cover it. */
bool ballot_table_rank(Cpu cpu, const Ballot *ballot, Bits bits, mpz_ptr rank);

#endif
