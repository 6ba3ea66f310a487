/* What each fuzz target does with its input, which is ?1. A statement may fail with an error that
 * names its function; one that succeeds must give no 0 in its first column. */
#ifndef TREES_TESTS_FUZZ_TARGETS_H
#define TREES_TESTS_FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>

/* Loads the extension into later connections, and finds the target. NULL if there is none. */
const char *const *fuzz_target(const char *name);

/* The name of the target with this index, or NULL past the last. */
const char *fuzz_target_name(size_t index);

/* Runs the statements with the input as a BLOB and as TEXT. False, having said why, on a fault. */
bool fuzz_run(const char *const *statements, const void *input, size_t length);

#endif
