/* Runs the statements in tests/sql/workload on a real SQLite, with the extension linked in. */
#ifndef TREES_TESTS_WORKLOAD_H
#define TREES_TESTS_WORKLOAD_H

#include <sqlite3.h>
#include <stdio.h>

#include "../../core/statements.h"
#include "../../core/support.h"
#include "random/siphash.h"

int sqlite3_trees_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

typedef Statements Workload;

/* Also makes every later connection load the extension. */
static inline void workload_read(Workload *workload) {
    assert_true(statements_read(workload, "tests/sql/workload/*.sql"));
    sqlite3_auto_extension((void (*)(void))sqlite3_trees_init);
}

static inline int hash_row(void *pointer, int count, char **values, char **names) {
    (void)names;
    uint64_t *hash = pointer;
    for (int i = 0; i < count; i++)
        *hash = siphash(*hash, values[i] != NULL, span_of(values[i] ? values[i] : ""));
    return 0;
}

/* Gives SQLite's result code, and a hash of the rows. */
static inline int workload_run(sqlite3 *db, const char *statement, uint64_t *hash) {
    *hash = 0;
    return sqlite3_exec(db, statement, hash_row, hash, NULL);
}

#endif
