/* The adapter behind every scalar function. It checks the number of arguments, gives NULL for a
 * NULL in a required one, and turns a failure into "function: cause". */
#ifndef TREES_ADAPTER_SCALAR_H
#define TREES_ADAPTER_SCALAR_H

#include "adapter/call.h"

/* Every function is a pure function of its arguments. */
#define FUNCTION_FLAGS (SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS)

typedef struct {
    Signature signature;
    bool (*run)(Call *call);
    int flags; /* beyond FUNCTION_FLAGS */
} Scalar;

int register_scalars(Connection *connection, const Scalar *scalars, size_t count);

#endif
