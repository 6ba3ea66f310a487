/* Makes the stock, by listing each size from the smaller ones. */
#ifndef TREES_FAMILY_UNORDERED_STOCK_FILL_H
#define TREES_FAMILY_UNORDERED_STOCK_FILL_H

#include "family/unordered/counts.h"
#include "family/unordered/stock.h"

/* Adds the sizes up to n, but stops at the first that has too many trees or too long a text. Which
 * sizes those are decides what a seed gives. */
bool stock_fill(Job *job, Counts *counts, Stock *stock, uint32_t n);

#endif
