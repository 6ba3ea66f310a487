/* One call of a table-valued function: copies of its arguments, and the state made from them. The
 * state is made again only when an argument changes. */
#ifndef TREES_ADAPTER_TABLE_CALL_H
#define TREES_ADAPTER_TABLE_CALL_H

#include "adapter/plan.h"

typedef struct {
    Connection *connection;
    const Table *table;
    bool has_call;    /* call_start has run, so the call and the state need finishing */
    bool has_started; /* `start` has succeeded with these arguments */
    Rows all_rows;
    sqlite3_value *arguments[MAX_ARGUMENTS]; /* NULL if left out or SQL NULL */
    uint64_t serials[MAX_ARGUMENTS];
    char plan_name[PLAN_NAME_SIZE]; /* of the plan that gave the arguments, or empty */
    uint64_t hash;                  /* 0 until it is asked for */
    Call call;
    _Alignas(16) unsigned char state[];
} TableCall;

/* From calloc, so NULL if memory ran out. */
TableCall *table_call_open(Connection *connection, const Table *table);
void table_call_close(TableCall *current);

/* Takes the values of xFilter, and starts the table unless they repeat. `plan_name` may be NULL. */
bool table_call_take(TableCall *current, sqlite3_value **given, const char *plan_name);

/* Of the arguments. */
uint64_t table_call_hash(TableCall *current);

#endif
