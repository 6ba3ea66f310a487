#include "series.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { VALUE, START, STOP, STEP, COLUMNS };

typedef struct {
    sqlite3_vtab_cursor base;
    sqlite3_int64 columns[COLUMNS];
    bool is_past_end;
} Series;

static int series_connect(sqlite3 *db, void *unused, int count, const char *const *words,
                          sqlite3_vtab **table, char **error) {
    (void)unused, (void)count, (void)words, (void)error;
    int code =
        sqlite3_declare_vtab(db, "CREATE TABLE x(value, start HIDDEN, stop HIDDEN, step HIDDEN)");
    if (code != SQLITE_OK)
        return code;
    *table = sqlite3_malloc(sizeof **table);
    if (!*table)
        return SQLITE_NOMEM;
    **table = (sqlite3_vtab){0};
    return sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
}

static int series_disconnect(sqlite3_vtab *table) {
    sqlite3_free(table);
    return SQLITE_OK;
}

/* The plan's number has a bit for each argument that is given. */
static int series_plan(sqlite3_vtab *table, sqlite3_index_info *plan) {
    int given = 0;
    for (int column = START; column < COLUMNS; column++) {
        int usable = -1;
        bool is_named = false;
        for (int i = 0; i < plan->nConstraint; i++)
            if (plan->aConstraint[i].iColumn == column &&
                plan->aConstraint[i].op == SQLITE_INDEX_CONSTRAINT_EQ) {
                is_named = true;
                usable = usable < 0 && plan->aConstraint[i].usable ? i : usable;
            }
        if (is_named && usable < 0)
            return SQLITE_CONSTRAINT;
        if (is_named) {
            plan->aConstraintUsage[usable].argvIndex = ++given;
            plan->aConstraintUsage[usable].omit = 1;
            plan->idxNum |= 1 << column;
        }
    }
    if (!(plan->idxNum & 1 << START)) {
        sqlite3_free(table->zErrMsg);
        table->zErrMsg = sqlite3_mprintf("generate_series: missing argument start");
        return SQLITE_ERROR;
    }
    plan->estimatedCost = 2;
    plan->estimatedRows = 1000;
    return SQLITE_OK;
}

static int series_open(sqlite3_vtab *table, sqlite3_vtab_cursor **cursor) {
    (void)table;
    *cursor = sqlite3_malloc(sizeof(Series));
    return *cursor ? SQLITE_OK : SQLITE_NOMEM;
}

static int series_close(sqlite3_vtab_cursor *cursor) {
    sqlite3_free(cursor);
    return SQLITE_OK;
}

static int series_start(sqlite3_vtab_cursor *cursor, int given, const char *unused, int count,
                        sqlite3_value **values) {
    (void)unused, (void)count;
    Series *series = (Series *)cursor;
    *series = (Series){*cursor, {[STOP] = UINT32_MAX}, false};
    for (int column = START; column < COLUMNS; column++)
        if (given & 1 << column) {
            series->is_past_end |= sqlite3_value_type(*values) == SQLITE_NULL;
            series->columns[column] = sqlite3_value_int64(*values++);
        }
    if (series->columns[STEP] == 0)
        series->columns[STEP] = 1;
    series->columns[VALUE] = series->columns[START];
    return SQLITE_OK;
}

static int series_next(sqlite3_vtab_cursor *cursor) {
    Series *series = (Series *)cursor;
    sqlite3_int64 *columns = series->columns;
    series->is_past_end = __builtin_add_overflow(columns[VALUE], columns[STEP], &columns[VALUE]);
    return SQLITE_OK;
}

static int series_has_ended(sqlite3_vtab_cursor *cursor) {
    const Series *series = (Series *)cursor;
    sqlite3_int64 value = series->columns[VALUE], stop = series->columns[STOP];
    return series->is_past_end || (series->columns[STEP] > 0 ? value > stop : value < stop);
}

static int series_column(sqlite3_vtab_cursor *cursor, sqlite3_context *context, int column) {
    sqlite3_result_int64(context, ((Series *)cursor)->columns[column]);
    return SQLITE_OK;
}

static int series_rowid(sqlite3_vtab_cursor *cursor, sqlite3_int64 *rowid) {
    *rowid = ((Series *)cursor)->columns[VALUE];
    return SQLITE_OK;
}

int register_series(sqlite3 *db) {
    static const sqlite3_module SERIES = {.xConnect = series_connect,
                                          .xBestIndex = series_plan,
                                          .xDisconnect = series_disconnect,
                                          .xOpen = series_open,
                                          .xClose = series_close,
                                          .xFilter = series_start,
                                          .xNext = series_next,
                                          .xEof = series_has_ended,
                                          .xColumn = series_column,
                                          .xRowid = series_rowid};
    return sqlite3_create_module(db, "generate_series", &SERIES, NULL);
}
