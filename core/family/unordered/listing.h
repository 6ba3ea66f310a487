/* The text of the tree that has a rank, and of those that follow it. */
#ifndef TREES_FAMILY_UNORDERED_LISTING_H
#define TREES_FAMILY_UNORDERED_LISTING_H

#include "family/unordered/counts.h"
#include "family/unordered/stock.h"

typedef struct UnorderedCursor UnorderedCursor;

/* Appends the tree. The tables reach n, and the stock has size 1 at least. */
UnorderedCursor *unordered_list_from(Job *job, const Counts *counts, const Stock *stock, uint32_t n,
                                     mpz_srcptr rank, Pool *pool, Text *out);

/* Replaces the text by that of the next tree. */
bool unordered_list_next(Job *job, UnorderedCursor *cursor, Text *text);

#endif
