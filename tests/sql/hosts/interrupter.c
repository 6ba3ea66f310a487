/* An extension that adds the SQL function interrupt(), for hosts that hide sqlite3_interrupt. */
#include <sqlite3ext.h>

SQLITE_EXTENSION_INIT1

static void interrupt(sqlite3_context *context, int count, sqlite3_value **arguments) {
    (void)count;
    (void)arguments;
    sqlite3_interrupt(sqlite3_context_db_handle(context));
    sqlite3_result_int(context, 0);
}

int sqlite3_interrupter_init(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
    (void)error;
    SQLITE_EXTENSION_INIT2(api)
    return sqlite3_create_function(db, "interrupt", 0, SQLITE_UTF8, 0, interrupt, 0, 0);
}
