#include "adapter/virtual_table.h"

#include <stdlib.h>

#include "adapter/plan.h"
#include "random/siphash.h"

typedef struct {
    Connection *connection;
    const Table *table;
} Binding;

typedef struct {
    sqlite3_vtab base;
    Binding binding;
    WholeClause whole_clause;
} VirtualTable;

typedef struct {
    sqlite3_vtab_cursor base;
    const Table *table;
    int64_t row, final_row, direction;
    bool is_at_end;
    bool has_call;    /* call_start has run, so the call and the state need finishing */
    bool has_started; /* `start` has succeeded with these arguments */
    Rows all_rows;
    uint64_t arguments_hash; /* 0 until a rowid is asked for */
    Call call;
    _Alignas(16) unsigned char state[];
} Cursor;

static int table_connect(sqlite3 *db, void *pointer, int count, const char *const *words,
                         sqlite3_vtab **result, char **error) {
    (void)count, (void)words, (void)error;
    const Binding *binding = pointer;
    sqlite3_str *schema = sqlite3_str_new(NULL);
    sqlite3_str_appendf(schema, "CREATE TABLE x(%s", binding->table->columns);
    /* HIDDEN alone has numeric affinity, under which seed IN ('007') would give the seed 7. */
    for (const char *const *name = binding->table->signature.arguments; *name; name++)
        sqlite3_str_appendf(schema, ", \"%s\" BLOB HIDDEN", *name);
    sqlite3_str_appendall(schema, ")");
    char *sql = sqlite3_str_finish(schema);
    int code = sql ? sqlite3_declare_vtab(db, sql) : SQLITE_NOMEM;
    sqlite3_free(sql);
    if (code == SQLITE_OK)
        code = sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
    if (code != SQLITE_OK)
        return code;
    VirtualTable *table = calloc(1, sizeof *table);
    if (!table)
        return SQLITE_NOMEM;
    table->binding = *binding;
    *result = &table->base;
    return SQLITE_OK;
}

static int table_disconnect(sqlite3_vtab *table) {
    free(table);
    return SQLITE_OK;
}

static int table_best_index(sqlite3_vtab *base, sqlite3_index_info *info) {
    VirtualTable *table = (VirtualTable *)base;
    return plan_choose(table->binding.table, info, &table->whole_clause);
}

static int cursor_open(sqlite3_vtab *base, sqlite3_vtab_cursor **result) {
    const Table *table = ((VirtualTable *)base)->binding.table;
    ((VirtualTable *)base)->whole_clause = (WholeClause){0};
    Cursor *cursor = calloc(1, sizeof *cursor + table->state_size);
    if (!cursor)
        return SQLITE_NOMEM;
    cursor->table = table;
    cursor->is_at_end = true;
    *result = &cursor->base;
    return SQLITE_OK;
}

static void forget_arguments(Cursor *cursor) {
    if (!cursor->has_call)
        return;
    if (cursor->table->finish)
        cursor->table->finish(cursor->state);
    memset(cursor->state, 0, cursor->table->state_size);
    for (int i = 0; i < MAX_ARGUMENTS; i++)
        sqlite3_value_free(cursor->call.arguments[i]);
    call_finish(&cursor->call);
    cursor->has_call = cursor->has_started = false;
    cursor->arguments_hash = 0;
}

static int cursor_close(sqlite3_vtab_cursor *base) {
    forget_arguments((Cursor *)base);
    free(base);
    return SQLITE_OK;
}

/* The bytes of a TEXT or a BLOB; `data` is NULL if there are none or memory ran out. */
static Span value_bytes(sqlite3_value *value) {
    const void *data = sqlite3_value_type(value) == SQLITE_BLOB ? sqlite3_value_blob(value)
                                                                : sqlite3_value_text(value);
    return (Span){data, data ? (size_t)sqlite3_value_bytes(value) : 0};
}

static bool is_same_value(sqlite3_value *kept, sqlite3_value *given) {
    int type = given ? sqlite3_value_type(given) : SQLITE_NULL;
    if (!kept || type != sqlite3_value_type(kept))
        return !kept && type == SQLITE_NULL;
    if (type == SQLITE_INTEGER)
        return sqlite3_value_int64(kept) == sqlite3_value_int64(given);
    if (type == SQLITE_FLOAT)
        return sqlite3_value_double(kept) == sqlite3_value_double(given);
    Span bytes = value_bytes(given);
    return bytes.data && span_equal(value_bytes(kept), bytes);
}

static bool take_arguments(Cursor *cursor, sqlite3_value **arguments) {
    bool is_repeat = cursor->has_started;
    for (int i = 0; is_repeat && i < MAX_ARGUMENTS; i++)
        is_repeat = is_same_value(cursor->call.arguments[i], arguments[i]);
    if (is_repeat)
        return true;
    forget_arguments(cursor);
    Call *call = &cursor->call;
    const Signature *signature = &cursor->table->signature;
    call_start(call, ((VirtualTable *)cursor->base.pVtab)->binding.connection, signature);
    cursor->has_call = true;
    bool gives_no_rows = false;
    for (int i = 0; i < MAX_ARGUMENTS; i++) {
        if (!arguments[i] && i < signature->required)
            return call_refuse_count(call, i);
        call_set_argument(call, i, arguments[i]);
        if (!has_argument(call, i))
            gives_no_rows |= i < signature->required;
        else if (!(call->arguments[i] = sqlite3_value_dup(arguments[i])))
            return job_no_memory(&call->job);
    }
    cursor->all_rows = (Rows){1, 0};
    if (gives_no_rows)
        return true;
    return cursor->has_started = cursor->table->start(call, cursor->state, &cursor->all_rows);
}

static bool select_rows(Cursor *cursor, const Request *request) {
    const Table *table = cursor->table;
    Rows rows = cursor->all_rows;
    if (cursor->has_started && table->key == KEY_BIG_NUMBER)
        TRY(table->seek(&cursor->call, cursor->state, request, &rows));
    else
        plan_narrow(request, &rows);
    bool descending = request->descending && table->key == KEY_ROW_NUMBER;
    cursor->row = descending ? rows.last : rows.first;
    cursor->final_row = descending ? rows.first : rows.last;
    cursor->direction = descending ? -1 : 1;
    cursor->is_at_end = rows.last < rows.first;
    return true;
}

static int cursor_filter(sqlite3_vtab_cursor *base, int plan, const char *plan_text, int count,
                         sqlite3_value **values) {
    (void)plan_text, (void)count;
    Cursor *cursor = (Cursor *)base;
    sqlite3_value *arguments[MAX_ARGUMENTS];
    Request request;
    plan_read(plan, values, arguments, &request);
    cursor->is_at_end = true;
    bool succeeded = take_arguments(cursor, arguments) && select_rows(cursor, &request);
    pool_free(&cursor->call.job.scratch);
    if (succeeded)
        return SQLITE_OK;
    cursor->has_started = false;
    sqlite3_free(base->pVtab->zErrMsg);
    return call_error(&cursor->call, &base->pVtab->zErrMsg);
}

static int cursor_next(sqlite3_vtab_cursor *base) {
    Cursor *cursor = (Cursor *)base;
    if (cursor->row == cursor->final_row)
        cursor->is_at_end = true;
    else
        cursor->row += cursor->direction;
    return SQLITE_OK;
}

static int cursor_is_at_end(sqlite3_vtab_cursor *base) {
    return ((Cursor *)base)->is_at_end;
}

static int cursor_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int column) {
    Cursor *cursor = (Cursor *)base;
    const Table *table = cursor->table;
    Call *call = &cursor->call;
    if (column >= table->column_count) {
        /* As given, for SQLite may compare it again. */
        if (call->arguments[column - table->column_count])
            sqlite3_result_value(context, call->arguments[column - table->column_count]);
    } else if (column == 0 && table->key == KEY_ROW_NUMBER) {
        sqlite3_result_int64(context, cursor->row);
    } else {
        call->context = context;
        if (!table->column(call, cursor->state, cursor->row, column)) {
            cursor->has_started = false;
            call_report(call);
        }
        if (call->job.scratch.bytes)
            pool_free(&call->job.scratch);
    }
    return SQLITE_OK;
}

static uint64_t hash_arguments(sqlite3_value *const *arguments) {
    uint64_t hash = 0;
    for (int i = 0; i < MAX_ARGUMENTS; i++) {
        int type = arguments[i] ? sqlite3_value_type(arguments[i]) : SQLITE_NULL;
        int64_t integer = 0;
        Span bytes = {0};
        if (type == SQLITE_INTEGER || type == SQLITE_FLOAT) {
            /* 3.0 = 3, and no table takes a fraction. */
            type = SQLITE_INTEGER;
            integer = sqlite3_value_int64(arguments[i]);
            bytes = (Span){(const char *)&integer, sizeof integer};
        } else if (type != SQLITE_NULL) {
            bytes = value_bytes(arguments[i]);
        }
        hash = siphash(hash, (uint64_t)type, bytes);
    }
    return hash;
}

/* OR plans and RIGHT JOIN tell rows apart by rowid, across different arguments too. */
static int cursor_rowid(sqlite3_vtab_cursor *base, sqlite3_int64 *rowid) {
    Cursor *cursor = (Cursor *)base;
    const Table *table = cursor->table;
    if (cursor->arguments_hash == 0)
        cursor->arguments_hash = hash_arguments(cursor->call.arguments);
    uint64_t key =
        table->hash_key ? table->hash_key(cursor->state, cursor->row) : (uint64_t)cursor->row;
    key += cursor->arguments_hash;
    *rowid = (sqlite3_int64)key;
    return SQLITE_OK;
}

static void release_binding(void *pointer) {
    Binding *binding = pointer;
    connection_release(binding->connection);
    free(binding);
}

int register_table(Connection *connection, const Table *table) {
    static const sqlite3_module MODULE = {.xConnect = table_connect,
                                          .xBestIndex = table_best_index,
                                          .xDisconnect = table_disconnect,
                                          .xOpen = cursor_open,
                                          .xClose = cursor_close,
                                          .xFilter = cursor_filter,
                                          .xNext = cursor_next,
                                          .xEof = cursor_is_at_end,
                                          .xColumn = cursor_column,
                                          .xRowid = cursor_rowid};
    Binding *binding = malloc(sizeof *binding);
    if (!binding)
        return SQLITE_NOMEM;
    *binding = (Binding){connection, table};
    connection->holders++;
    return sqlite3_create_module_v2(connection->db, table->signature.name, &MODULE, binding,
                                    release_binding);
}
