/* A fuzz target is a file of statements in tests/fuzz/targets, whose input is ?1. A statement may
 * fail with an error that names its function; one that succeeds must give no 0 in its first column.
 */
#ifndef TREES_TESTS_FUZZ_TARGETS_H
#define TREES_TESTS_FUZZ_TARGETS_H

#include "../core/statements.h"

/* Loads the extension into later connections, and reads the target. NULL if there is none. */
const Statements *fuzz_target(const char *name);

/* Runs the statements with the input as a BLOB and as TEXT. False, having said why, on a fault. */
bool fuzz_run(const Statements *target, const void *input, size_t length);

#endif
