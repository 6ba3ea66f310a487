#include "adapter/plan.h"

#include "random/random.h"

enum {
    PLAN_DESCENDING = 1 << MAX_ARGUMENTS,
    PLAN_BOUNDS_SHIFT = MAX_ARGUMENTS + 1,
    PLAN_CHILDREN = 1 << 30,
    NOT_FOUND = -1,
    CHILD_ROWS = 4,
    ALL_ROWS = 1000000
};

/* NULL unless the right side is a literal. */
static sqlite3_value *constant_of(sqlite3_index_info *info, int constraint) {
    sqlite3_value *value = NULL;
#if SQLITE_VERSION_NUMBER >= 3038000
    if (sqlite3_libversion_number() >= 3038000)
        sqlite3_vtab_rhs_value(info, constraint, &value);
#endif
    (void)info;
    (void)constraint;
    return value;
}

/* If a join also compares the hidden column, the constant is the argument that the user meant. */
static int find_argument(sqlite3_index_info *info, int column, bool *is_present) {
    int found = NOT_FOUND;
    *is_present = false;
    for (int i = 0; i < info->nConstraint; i++) {
        const struct sqlite3_index_constraint *constraint = &info->aConstraint[i];
        if (constraint->iColumn != column || constraint->op != SQLITE_INDEX_CONSTRAINT_EQ)
            continue;
        *is_present = true;
        if (constraint->usable && (found == NOT_FOUND || constant_of(info, i)))
            found = i;
    }
    return found;
}

static int bound_kind(const Table *table, sqlite3_index_info *info, int index) {
    const struct sqlite3_index_constraint *constraint = &info->aConstraint[index];
    if (table->key == KEY_NONE || constraint->iColumn != 0 || !constraint->usable)
        return NOT_FOUND;
    if (constraint->op == SQLITE_INDEX_CONSTRAINT_EQ ||
        constraint->op == SQLITE_INDEX_CONSTRAINT_IS)
        return BOUND_EQUAL;
    if (table->key == KEY_BIG_NUMBER &&
        sqlite3_stricmp(sqlite3_vtab_collation(info, index), "tree_number") != 0)
        return NOT_FOUND;
    switch (constraint->op) {
    case SQLITE_INDEX_CONSTRAINT_GT:
        return BOUND_ABOVE;
    case SQLITE_INDEX_CONSTRAINT_GE:
        return BOUND_FROM;
    case SQLITE_INDEX_CONSTRAINT_LT:
        return BOUND_BELOW;
    case SQLITE_INDEX_CONSTRAINT_LE:
        return BOUND_UP_TO;
    default:
        return NOT_FOUND;
    }
}

/* An equality on the parent, unless one on the key is better still. */
static int find_parent(const Table *table, sqlite3_index_info *info) {
    for (int i = 0; i < info->nConstraint; i++)
        if (!table->last_below || bound_kind(table, info, i) == BOUND_EQUAL)
            return NOT_FOUND;
    bool is_present;
    return find_argument(info, 1, &is_present);
}

/* Takes up the conditions on rows, after `values` arguments. Gives their bits of the plan. */
static int choose_bounds(const Table *table, sqlite3_index_info *info, int values, double *rows) {
    int parent = find_parent(table, info), plan = 0, bounds = 0;
    if (parent != NOT_FOUND) {
        info->aConstraintUsage[parent].argvIndex = values + 1;
        *rows = CHILD_ROWS;
        return PLAN_CHILDREN | (BOUND_EQUAL + 1) << PLAN_BOUNDS_SHIFT;
    }
    *rows = ALL_ROWS;
    for (int i = 0; i < info->nConstraint && bounds < MAX_BOUNDS; i++) {
        int kind = bound_kind(table, info, i);
        if (kind == NOT_FOUND)
            continue;
        info->aConstraintUsage[i].argvIndex = ++values;
        plan |= (kind + 1) << (PLAN_BOUNDS_SHIFT + 3 * bounds++);
        *rows = kind == BOUND_EQUAL || *rows < 100 ? 1 : *rows / 100;
    }
    return plan;
}

/* Of the columns in use, and the constraints from `first` on. */
static uint64_t hash_question(const sqlite3_index_info *info, int first) {
    uint64_t hash = info->colUsed;
    for (int i = first; i < info->nConstraint; i++)
        hash =
            splitmix(hash, (uint64_t)info->aConstraint[i].iColumn << 8 | info->aConstraint[i].op);
    return hash;
}

/* SQLite asks about the whole clause, and next about each branch of an OR: newer versions list the
 * branch's constraints and then the whole clause's again. Nothing else marks a branch. Another
 * query that looks like one gets the same plan, at a less flattering cost. */
static bool is_branch(const sqlite3_index_info *info, WholeClause *whole) {
    int own = info->nConstraint - whole->constraints;
    if (whole->is_known && own > 0 && hash_question(info, own) == whole->hash)
        return true;
    *whole = (WholeClause){true, info->nConstraint, hash_question(info, 0)};
    return false;
}

/* After running the branches of an OR, SQLite compares each hidden column with its argument again,
 * and drops every row if that is NULL or has changed, as random() has. */
static bool may_fail_recheck(const Table *table, sqlite3_index_info *info) {
    for (int i = 0; i < info->nConstraint; i++) {
        if (info->aConstraint[i].iColumn < table->column_count ||
            info->aConstraint[i].op != SQLITE_INDEX_CONSTRAINT_EQ)
            continue;
        sqlite3_value *constant = constant_of(info, i);
        if (!constant || sqlite3_value_type(constant) == SQLITE_NULL)
            return true;
    }
    return false;
}

static bool is_long_literal(sqlite3_index_info *info, int constraint) {
    sqlite3_value *value = constant_of(info, constraint);
    return value && sqlite3_value_type(value) > SQLITE_FLOAT &&
           sqlite3_value_bytes(value) >= LONG_ARGUMENT;
}

/* `marks` has an L for each long literal. */
static int name_plan(sqlite3_index_info *info, const char *marks, Planner *planner) {
    if (!strchr(marks, 'L'))
        return SQLITE_OK;
    info->idxStr = sqlite3_mprintf("%s%llu", marks, (sqlite3_uint64)++planner->last_name);
    info->needToFreeIdxStr = 1;
    return info->idxStr ? SQLITE_OK : SQLITE_NOMEM;
}

/* LIMIT and OFFSET are left to SQLite: some versions offer them where they do not apply. */
int plan_choose(const Table *table, sqlite3_index_info *info, Planner *planner) {
    bool is_unsafe_branch = is_branch(info, &planner->whole) && may_fail_recheck(table, info);
    int plan = 0, values = 0;
    double penalty = 1;
    char marks[MAX_ARGUMENTS + 1] = "-----";
    for (int i = 0; table->signature.arguments[i]; i++) {
        bool is_present;
        int column = table->column_count + i, found = find_argument(info, column, &is_present);
        if (found != NOT_FOUND) {
            info->aConstraintUsage[found].argvIndex = ++values;
            info->aConstraintUsage[found].omit = 1;
            plan |= 1 << i;
            marks[i] = is_long_literal(info, found) ? 'L' : '-';
        } else if (is_present) {
            return SQLITE_CONSTRAINT;
        } else if (i < table->signature.required || info->colUsed >> column & 1) {
            /* No error yet: the argument may be in OR branches, which are planned apart. */
            penalty *= 1e12;
        }
    }
    double rows;
    plan |= choose_bounds(table, info, values, &rows);
    if (is_unsafe_branch)
        rows = ALL_ROWS; /* so the branches together cost more than the whole clause */
    if (table->key != KEY_NONE && info->nOrderBy == 1 && info->aOrderBy[0].iColumn == 0 &&
        !(plan & PLAN_CHILDREN && info->aOrderBy[0].desc)) {
        info->orderByConsumed = 1;
        plan |= info->aOrderBy[0].desc ? PLAN_DESCENDING : 0;
    }
    info->idxNum = plan;
    info->estimatedRows = (sqlite3_int64)rows;
    info->estimatedCost = 10 * rows * penalty;
    return name_plan(info, marks, planner);
}

void plan_read(int plan, sqlite3_value **values, sqlite3_value *arguments[MAX_ARGUMENTS],
               Request *request) {
    for (int i = 0; i < MAX_ARGUMENTS; i++)
        arguments[i] = plan >> i & 1 ? *values++ : NULL;
    *request = (Request){.values = values,
                         .descending = plan & PLAN_DESCENDING,
                         .wants_children = plan & PLAN_CHILDREN};
    for (int kinds = (plan & ~PLAN_CHILDREN) >> PLAN_BOUNDS_SHIFT; kinds; kinds >>= 3)
        request->kinds[request->count++] = (BoundKind)((kinds & 7) - 1);
}
