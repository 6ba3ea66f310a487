/* Keeps what was made of an argument that repeats from row to row, as one side of a join does.
 *
 * Each place in a statement that calls a function remembers the last value of such an argument. A
 * constant is known again at once; any other value, by comparing its bytes. What is kept is freed
 * when the statement ends, or sooner if the memory is needed. */
#ifndef TREES_ADAPTER_KEPT_H
#define TREES_ADAPTER_KEPT_H

#include "adapter/call.h"

/* How to make an object from an argument. It must depend on the bytes alone. */
typedef struct {
    CacheKind kind; /* the object's size, and `close`, which may be NULL */
    /* Fills the zeroed object. `bytes` are not decoded. They and `pool` last as long as the object
     * does, and a later call may add to the pool. */
    bool (*make)(Job *job, Pool *pool, Span bytes, void *object);
} Derivation;

/* The object, valid until the call finishes, or NULL. Ask at most once for each argument. */
void *argument_kept(Call *call, int index, const Derivation *derivation);

/* As argument_tree. The next row may get the same arrays, so they must not be changed. */
const Tree *argument_kept_tree(Call *call, int index);

/* cache_find for an object whose key is the argument's bytes, such as a family. A long constant is
 * compared only once. */
void *cache_find_argument(Call *call, int index, const CacheKind *kind, int64_t variant, Span key);

#endif
