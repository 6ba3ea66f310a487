#include "adapter/table_call.h"

#include <stdlib.h>

#include "random/siphash.h"

TableCall *table_call_open(Connection *connection, const Table *table) {
    TableCall *current = calloc(1, sizeof *current + table->state_size);
    if (current) {
        current->connection = connection;
        current->table = table;
    }
    return current;
}

static void finish(TableCall *current) {
    if (!current->has_call)
        return;
    if (current->table->finish)
        current->table->finish(current->state);
    memset(current->state, 0, current->table->state_size);
    call_finish(&current->call);
    current->has_call = current->has_started = false;
    current->hash = 0;
}

void table_call_close(TableCall *current) {
    finish(current);
    for (int i = 0; i < MAX_ARGUMENTS; i++)
        sqlite3_value_free(current->arguments[i]);
    free(current);
}

/* The bytes of a TEXT or a BLOB; `data` is NULL if there are none or memory ran out. */
static Span value_bytes(sqlite3_value *value) {
    const void *data = sqlite3_value_type(value) == SQLITE_BLOB ? sqlite3_value_blob(value)
                                                                : sqlite3_value_text(value);
    return (Span){data, data ? (size_t)sqlite3_value_bytes(value) : 0};
}

/* The same without the copy that sqlite3_value_text makes to terminate a bound parameter. Asking
 * for the length first makes text UTF-8. */
static Span bound_bytes(sqlite3_value *value) {
    size_t length = (size_t)sqlite3_value_bytes(value);
    return (Span){length ? sqlite3_value_blob(value) : "", length};
}

static bool is_same_value(sqlite3_value *kept, sqlite3_value *given) {
    int type = given ? sqlite3_value_type(given) : SQLITE_NULL;
    if (!kept || type != sqlite3_value_type(kept))
        return !kept && type == SQLITE_NULL;
    if (type == SQLITE_INTEGER)
        return sqlite3_value_int64(kept) == sqlite3_value_int64(given);
    if (type == SQLITE_FLOAT)
        return sqlite3_value_double(kept) == sqlite3_value_double(given);
    Span bytes = sqlite3_value_frombind(given) ? bound_bytes(given) : value_bytes(given);
    return bytes.data && span_equal(value_bytes(kept), bytes);
}

/* A bit for each argument that is not what it was. */
static unsigned find_changes(TableCall *current, sqlite3_value **given, const char *plan_name) {
    bool is_same_plan = plan_name && strcmp(plan_name, current->plan_name) == 0;
    unsigned changes = 0;
    for (int i = 0; i < MAX_ARGUMENTS; i++)
        if (!(is_same_plan && plan_fixes_argument(plan_name, i)))
            changes |= (unsigned)!is_same_value(current->arguments[i], given[i]) << i;
    if (!is_same_plan)
        current->plan_name[0] = '\0';
    return changes;
}

static bool copy_argument(TableCall *current, int index, sqlite3_value *given) {
    sqlite3_value_free(current->arguments[index]);
    current->serials[index] = 0;
    bool is_null = !given || sqlite3_value_type(given) == SQLITE_NULL;
    current->arguments[index] = is_null ? NULL : sqlite3_value_dup(given);
    return is_null || current->arguments[index] || job_no_memory(&current->call.job);
}

/* SQLite drops an argument that names a column of the function itself, as in tree_split(tree). */
static bool refuse_missing(Call *call, int index) {
    (void)call_refuse_count(call, index);
    job_explain(&call->job, ". Inside the call, a bare name means the function's own column or "
                            "argument, if it has one of that name; write yours as table.column");
    return false;
}

static bool start(TableCall *current, sqlite3_value **given, unsigned changes) {
    Call *call = &current->call;
    const Signature *signature = &current->table->signature;
    finish(current);
    call_start(call, current->connection, signature);
    call->serials = current->serials;
    current->has_call = true;
    current->all_rows = (Rows){1, 0};
    bool gives_no_rows = false;
    for (int i = 0; i < MAX_ARGUMENTS; i++) {
        if (!given[i] && i < signature->required)
            return refuse_missing(call, i);
        TRY(!(changes >> i & 1) || copy_argument(current, i, given[i]));
        call_set_argument(call, i, current->arguments[i]);
        gives_no_rows |= i < signature->required && !has_argument(call, i);
    }
    if (gives_no_rows)
        return true;
    return current->has_started = current->table->start(call, current->state, &current->all_rows);
}

bool table_call_take(TableCall *current, sqlite3_value **given, const char *plan_name) {
    unsigned changes = find_changes(current, given, plan_name);
    TRY((current->has_started && !changes) || start(current, given, changes));
    if (plan_name && !current->plan_name[0])
        sqlite3_snprintf(sizeof current->plan_name, current->plan_name, "%s", plan_name);
    return true;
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

uint64_t table_call_hash(TableCall *current) {
    if (current->hash == 0)
        current->hash = hash_arguments(current->arguments);
    return current->hash;
}
