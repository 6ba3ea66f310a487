/* A pool owns memory that is freed all at once. A zeroed Pool is empty. All the pools of one
 * host share the MAX_TABLE_BYTES limit. */
#ifndef TREES_BASE_POOL_H
#define TREES_BASE_POOL_H

#include "base/job.h"

void spare_blocks_free(SpareBlocks *spare);

/* Room for `count` items, never NULL on success. pool_array is zeroed and pool_raw is not. */
void *pool_array(Job *job, Pool *pool, uint64_t count, size_t size);
void *pool_raw(Job *job, Pool *pool, uint64_t count, size_t size);

/* Resizes an array of this pool, or makes one from NULL. New items are not zeroed. On failure
 * the old array stays valid. */
void *pool_resize(Job *job, Pool *pool, void *array, uint64_t count, size_t size);

/* `count` big integers, each 0, that the pool clears. Charge their digits with pool_charge. */
mpz_ptr pool_numbers(Job *job, Pool *pool, uint64_t count);

/* Counts memory that GMP is about to take against the limit, until the pool is freed. */
bool pool_charge(Job *job, Pool *pool, uint64_t bytes);

/* Frees one array early. NULL is allowed. */
void pool_drop(Pool *pool, void *array);

/* Frees everything and leaves the pool empty. */
void pool_free(Pool *pool);

#endif
