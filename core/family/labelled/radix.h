/* Numbers in a mixed radix, to and from their digits in quasi-linear time. */
#ifndef TREES_FAMILY_LABELLED_RADIX_H
#define TREES_FAMILY_LABELLED_RADIX_H

#include "base/pool.h"

/* Digit i is below first + i * step, and digit 0 is the most significant. */
typedef struct {
    uint32_t count, first, step;
} Radices;

/* How many numbers there are. */
bool radix_count(Job *job, Radices radices, mpz_ptr count);

/* Refuses ranks in trees so large that one division would keep an interrupt waiting. */
bool radix_allow_size(Job *job, uint64_t n);

/* The number is below the count. */
bool radix_split(Job *job, Radices radices, mpz_srcptr number, uint32_t *digits);
bool radix_join(Job *job, Radices radices, const uint32_t *digits, mpz_ptr number);

#endif
