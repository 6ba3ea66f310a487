/* Query planning for table-valued functions.
 *
 * A plan is an int:  bits 0-4   which arguments are given; their values come first, in order
 *                    bit  5     descending order
 *                    bits 6-29  3 bits for each bound on the key: its BoundKind plus 1 */
#ifndef TREES_ADAPTER_PLAN_H
#define TREES_ADAPTER_PLAN_H

#include "adapter/table.h"

/* The latest question that was about a whole WHERE clause, and not one branch of an OR. */
typedef struct {
    bool is_known;
    int constraints;
    uint64_t hash;
} WholeClause;

/* The body of xBestIndex. `whole` is zeroed at first, and again whenever a statement runs. */
int plan_choose(const Table *table, sqlite3_index_info *info, WholeClause *whole);

/* Sorts the values of xFilter into arguments, NULL where not given, and a request. */
void plan_read(int plan, sqlite3_value **values, sqlite3_value *arguments[MAX_ARGUMENTS],
               Request *request);

/* Keeps the integers that satisfy a bound whose value is an INTEGER or a REAL. */
void rows_narrow(Rows *rows, BoundKind kind, sqlite3_value *number);

/* Keeps the rows whose numbers a column of type INTEGER would give for the request. */
void plan_narrow(const Request *request, Rows *rows);

#endif
