#include "targets.h"

#include <sqlite3.h>
#include <stdio.h>
#include <string.h>

int sqlite3_trees_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

const Statements *fuzz_target(const char *name) {
    static Statements target;
    char path[256];
    snprintf(path, sizeof path, "tests/fuzz/targets/%s.sql", name);
    sqlite3_auto_extension((void (*)(void))sqlite3_trees_init);
    return statements_read(&target, path) ? &target : NULL;
}

static bool names_a_function(const char *message) {
    size_t length = strspn(message, "abcdefghijklmnopqrstuvwxyz_");
    return memchr(message, '_', length) && strncmp(message + length, ": ", 2) == 0;
}

static bool run_statement(sqlite3 *db, const char *sql, const void *input, int length,
                          bool as_text) {
    sqlite3_stmt *statement;
    int code = sqlite3_prepare_v2(db, sql, -1, &statement, NULL);
    if (code == SQLITE_OK)
        code = as_text ? sqlite3_bind_text(statement, 1, input, length, SQLITE_TRANSIENT)
                       : sqlite3_bind_blob(statement, 1, input, length, SQLITE_TRANSIENT);
    while (code == SQLITE_OK && (code = sqlite3_step(statement)) == SQLITE_ROW)
        code = sqlite3_column_int(statement, 0) ? SQLITE_OK : SQLITE_ROW;
    bool is_sound =
        code == SQLITE_DONE || (code == SQLITE_ERROR && names_a_function(sqlite3_errmsg(db)));
    if (!is_sound)
        fprintf(stderr, "%s: %s\n", sql, code == SQLITE_ROW ? "false" : sqlite3_errmsg(db));
    sqlite3_finalize(statement);
    return is_sound;
}

bool fuzz_run(const Statements *target, const void *input, size_t length) {
    sqlite3 *db;
    bool is_sound = sqlite3_open(":memory:", &db) == SQLITE_OK;
    sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 1 << 18);
    for (size_t i = 0; is_sound && i < target->count; i++)
        for (int as_text = 0; is_sound && as_text <= 1; as_text++)
            is_sound =
                run_statement(db, target->statements[i], length ? input : "", (int)length, as_text);
    sqlite3_close(db);
    return is_sound;
}
