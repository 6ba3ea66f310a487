/* Loads the extension, runs scripts, and prints every value with its type. replay.mjs is its twin.
 *
 * Usage: replay EXTENSION SCRIPTS. Each script in that file ends with a NUL, and an empty one
 * starts a new connection. A script stops at its first error. */
#include <inttypes.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

#include "wasm/series.h"

enum { MAX_ROWS = 20000 }; /* for some tables are endless */

static void print_value(sqlite3_stmt *statement, int column) {
    int type = sqlite3_column_type(statement, column);
    if (type == SQLITE_INTEGER) {
        printf("i%" PRId64, (int64_t)sqlite3_column_int64(statement, column));
    } else if (type == SQLITE_FLOAT) {
        double real = sqlite3_column_double(statement, column);
        uint64_t bits;
        memcpy(&bits, &real, sizeof bits);
        printf("r%" PRIx64, bits);
    } else if (type != SQLITE_NULL) {
        const void *bytes = type == SQLITE_TEXT ? sqlite3_column_text(statement, column)
                                                : sqlite3_column_blob(statement, column);
        putchar(type == SQLITE_TEXT ? 't' : 'b');
        fwrite(bytes ? bytes : "", 1, (size_t)sqlite3_column_bytes(statement, column), stdout);
    }
    putchar('\t');
}

static void run_script(sqlite3 *db, const char *sql) {
    for (int code = SQLITE_DONE; *sql && (code == SQLITE_DONE || code == SQLITE_ROW);) {
        sqlite3_stmt *statement;
        code = sqlite3_prepare_v2(db, sql, -1, &statement, &sql);
        if (code == SQLITE_OK)
            code = statement ? sqlite3_step(statement) : SQLITE_DONE;
        for (int rows = 1; code == SQLITE_ROW; code = sqlite3_step(statement)) {
            for (int column = 0; column < sqlite3_column_count(statement); column++)
                print_value(statement, column);
            putchar('\n');
            if (rows++ == MAX_ROWS)
                break;
        }
        if (code != SQLITE_DONE && code != SQLITE_ROW)
            printf("\x1e"
                   "error %s\n",
                   sqlite3_errmsg(db));
        sqlite3_finalize(statement);
    }
}

static sqlite3 *open_database(const char *extension) {
    sqlite3 *db;
    char *error = NULL;
    if (sqlite3_open(":memory:", &db) || register_series(db) ||
        sqlite3_enable_load_extension(db, 1) ||
        sqlite3_load_extension(db, extension, NULL, &error)) {
        fprintf(stderr, "%s\n", error ? error : "no database");
        exit(1);
    }
    return db;
}

int main(int count, char **words) {
#ifdef _WIN32
    _setmode(_fileno(stdout), _O_BINARY);
#endif
    FILE *file = count == 3 ? fopen(words[2], "rb") : NULL;
    if (!file)
        return 2;
    fseek(file, 0, SEEK_END);
    size_t size = (size_t)ftell(file);
    rewind(file);
    char *scripts = calloc(size + 1, 1);
    if (!scripts || fread(scripts, 1, size, file) != size)
        exit(2);
    fclose(file);
    sqlite3 *db = open_database(words[1]);
    for (const char *script = scripts; script < scripts + size; script += strlen(script) + 1) {
        if (!*script) {
            sqlite3_close(db);
            db = open_database(words[1]);
        }
        run_script(db, script);
        fputs("\x1e"
              "end\n",
              stdout);
        fflush(stdout); /* so that a crash shows which script it was in */
    }
    free(scripts);
    return sqlite3_close(db);
}
