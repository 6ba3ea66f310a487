/* Loads sqlite-trees with a watch on the routines by which it looks for an interrupt.
 *
 *   SELECT longest_wait();    the most processor time between two looks since loading, in seconds
 *
 * It interrupts the connection after WATCHED_SECONDS. */
#include <sqlite3ext.h>
#include <time.h>

static const sqlite3_api_routines *sqlite3_api;

enum { WATCHED_SECONDS = 3, STEPS_A_LOOK = 100000 };

int sqlite3_trees_init(sqlite3 *db, char **error, const sqlite3_api_routines *api);

static clock_t start, latest, longest;

static int note_look(void *db) {
    clock_t now = clock();
    longest = now - latest > longest ? now - latest : longest;
    latest = now;
    if (db && now - start > WATCHED_SECONDS * CLOCKS_PER_SEC)
        sqlite3_interrupt(db);
    return 0;
}

static int watched_prepare(sqlite3 *db, const char *sql, int length, sqlite3_stmt **statement,
                           const char **rest) {
    note_look(db);
    return sqlite3_prepare_v2(db, sql, length, statement, rest);
}

/* Told this, the extension looks with sqlite3_prepare_v2 whatever the host. */
static int old_version(void) {
    return 3040000;
}

static void longest_wait(sqlite3_context *context, int count, sqlite3_value **values) {
    (void)count, (void)values;
    note_look(NULL);
    sqlite3_result_double(context, (double)longest / CLOCKS_PER_SEC);
}

int sqlite3_extension_init(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
    static sqlite3_api_routines watched;
    SQLITE_EXTENSION_INIT2(api)
    watched = *api;
    watched.prepare_v2 = watched_prepare;
    watched.libversion_number = old_version;
    start = latest = clock();
    /* Between rows, it is SQLite that looks. */
    sqlite3_progress_handler(db, STEPS_A_LOOK, note_look, db);
    int code =
        sqlite3_create_function(db, "longest_wait", 0, SQLITE_UTF8, NULL, longest_wait, NULL, NULL);
    return code == SQLITE_OK ? sqlite3_trees_init(db, error, &watched) : code;
}
