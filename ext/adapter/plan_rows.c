/* Which rows a plan's bounds leave. */
#include "adapter/plan.h"

void rows_narrow(Rows *rows, BoundKind kind, sqlite3_value *number) {
    /* SQLite's conversion rounds toward zero, and stops at the ends of the range. */
    int64_t near = sqlite3_value_int64(number);
    int side = 0;
    if (sqlite3_value_type(number) == SQLITE_FLOAT) {
        double real = sqlite3_value_double(number);
        side = real >= 0x1p63 ? 1 : (real > (double)near) - (real < (double)near);
    }
    bool keeps_near = side == 0  ? kind != BOUND_ABOVE && kind != BOUND_BELOW
                      : side > 0 ? is_upper_bound(kind)
                                 : is_lower_bound(kind);
    if (!is_upper_bound(kind) && near >= rows->first) {
        if (!keeps_near && near == INT64_MAX)
            *rows = (Rows){1, 0};
        else
            rows->first = near + !keeps_near;
    }
    if (!is_lower_bound(kind) && near <= rows->last)
        rows->last = near < 0 ? -1 : near - !keeps_near;
}

void plan_narrow(const Request *request, Rows *rows) {
    for (int i = 0; i < request->count; i++) {
        BoundKind kind = request->kinds[i];
        /* '3' compares as 3. This converts in place; on a copy, it crashes SQLite 3.53. */
        int type = sqlite3_value_numeric_type(request->values[i]);
        if (type == SQLITE_INTEGER || type == SQLITE_FLOAT)
            rows_narrow(rows, kind, request->values[i]);
        else if (type == SQLITE_NULL || !is_upper_bound(kind))
            *rows = (Rows){1, 0}; /* other text and BLOBs are above every number */
    }
}

/* The last of the rows whose key is at most `key`, or the one before them all. */
static int64_t last_row_up_to(const Table *table, const void *state, Rows rows, int64_t key) {
    while (rows.first <= rows.last) {
        int64_t middle = rows.first + (rows.last - rows.first) / 2;
        if (table->key_of(state, middle) <= key)
            rows.first = middle + 1;
        else
            rows.last = middle - 1;
    }
    return rows.last;
}

void plan_search(const Table *table, const void *state, const Request *request, Rows *rows) {
    Rows keys = {0, INT64_MAX};
    plan_narrow(request, &keys);
    rows->first = last_row_up_to(table, state, *rows, keys.first - 1) + 1;
    rows->last = last_row_up_to(table, state, *rows, keys.last);
}
