/* Query planning for table-valued functions.
 *
 * A plan is an int:  bits 0-4   which arguments are given; their values come first, in order
 *                    bit  5     descending order
 *                    bits 6-29  3 bits for each bound on the key: its BoundKind plus 1
 *                    bit  30    the one bound is on the parent, not the key */
#ifndef TREES_ADAPTER_PLAN_H
#define TREES_ADAPTER_PLAN_H

#include "adapter/table.h"

/* The latest question that was about a whole WHERE clause, and not one branch of an OR. */
typedef struct {
    bool is_known;
    int constraints;
    uint64_t hash;
} WholeClause;

/* What planning remembers of one table on one connection. */
typedef struct {
    WholeClause whole; /* zeroed whenever a statement runs */
    uint64_t last_name;
} Planner;

enum { PLAN_NAME_SIZE = 32 };

/* The body of xBestIndex. A plan with a long literal argument gets a name as its idxStr, which no
 * other plan has. */
int plan_choose(const Table *table, sqlite3_index_info *info, Planner *planner);

/* Whether the argument is such a literal, and so is the same whenever this plan runs. */
static inline bool plan_fixes_argument(const char *name, int index) {
    return name[index] == 'L';
}

/* Sorts the values of xFilter into arguments, NULL where not given, and a request. */
void plan_read(int plan, sqlite3_value **values, sqlite3_value *arguments[MAX_ARGUMENTS],
               Request *request);

/* Keeps the integers that satisfy a bound whose value is an INTEGER or a REAL. */
void rows_narrow(Rows *rows, BoundKind kind, sqlite3_value *number);

/* Keeps the rows whose numbers a column of type INTEGER would give for the request. */
void plan_narrow(const Request *request, Rows *rows);

/* The same for the keys of a KEY_ASCENDING table. */
void plan_search(const Table *table, const void *state, const Request *request, Rows *rows);

#endif
