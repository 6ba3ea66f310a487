/* Fails each allocation in turn, ours and then SQLite's. The linker sends ours here. */
#include "workload.h"

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker picks these names */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);

typedef enum { OURS, SQLITES } Allocator;

static long until_failure[2] = {-1, -1}, live_blocks;

static bool fails(Allocator allocator) {
    return until_failure[allocator] >= 0 && until_failure[allocator]-- == 0;
}

static void *counted(void *block) {
    live_blocks += block != NULL;
    return block;
}

void *__wrap_malloc(size_t size) {
    return fails(OURS) ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return fails(OURS) ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
    return !block ? __wrap_malloc(size) : fails(OURS) ? NULL : __real_realloc(block, size);
}

void __wrap_free(void *block) {
    live_blocks -= block != NULL;
    __real_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier) */

static sqlite3_mem_methods sqlite_memory;
static Workload workload;

static void *faulty_malloc(int size) {
    return fails(SQLITES) ? NULL : sqlite_memory.xMalloc(size);
}

static void *faulty_realloc(void *block, int size) {
    return fails(SQLITES) ? NULL : sqlite_memory.xRealloc(block, size);
}

static int set_up(void **state) {
    (void)state;
    sqlite3_config(SQLITE_CONFIG_GETMALLOC, &sqlite_memory);
    sqlite3_mem_methods faulty = sqlite_memory;
    faulty.xMalloc = faulty_malloc;
    faulty.xRealloc = faulty_realloc;
    int code = sqlite3_config(SQLITE_CONFIG_MALLOC, &faulty) |
               sqlite3_config(SQLITE_CONFIG_LOOKASIDE, 0, 0);
    workload_read(&workload);
    return code;
}

static sqlite3 *open_database(void) {
    sqlite3 *db;
    assert_int_equal(sqlite3_open(":memory:", &db), SQLITE_OK);
    return db;
}

static void close_database(sqlite3 *db) {
    assert_int_equal(sqlite3_close(db), SQLITE_OK);
    assert_int_equal(live_blocks, 0);
}

/* False once the statement makes too few allocations to reach the failing one. */
static bool survives(Allocator allocator, const char *statement, long failing, uint64_t expected) {
    sqlite3 *db = open_database();
    uint64_t hash;
    until_failure[allocator] = failing;
    int code = workload_run(db, statement, &hash);
    bool has_failed = until_failure[allocator] < 0;
    until_failure[allocator] = -1;
    /* SQLite can do without some of its own allocations. */
    bool may_succeed = !has_failed || allocator == SQLITES;
    if (code == SQLITE_OK ? !may_succeed || hash != expected : code != SQLITE_NOMEM)
        fail_msg("allocation %ld gave \"%s\" in %s", failing, sqlite3_errmsg(db), statement);
    if (workload_run(db, statement, &hash) != SQLITE_OK || hash != expected)
        fail_msg("allocation %ld broke the connection for %s", failing, statement);
    close_database(db);
    return has_failed;
}

static void fail_each(Allocator allocator) {
    long failures = 0;
    for (size_t i = 0; i < workload.count; i++) {
        const char *statement = workload.statements[i];
        sqlite3 *db = open_database();
        uint64_t expected;
        if (workload_run(db, statement, &expected) != SQLITE_OK)
            fail_msg("%s in %s", sqlite3_errmsg(db), statement);
        close_database(db);
        for (long failing = 0; survives(allocator, statement, failing, expected); failing++)
            failures++;
    }
    assert_true(failures > 500);
}

static void our_allocations_may_fail(void **state) {
    (void)state;
    fail_each(OURS);
}

static void sqlites_allocations_may_fail(void **state) {
    (void)state;
    fail_each(SQLITES);
}

static void loading_may_fail(void **state) {
    (void)state;
    long failing = 0;
    for (int code = SQLITE_NOMEM; code != SQLITE_OK; failing++) {
        sqlite3 *db;
        until_failure[OURS] = failing;
        code = sqlite3_open(":memory:", &db);
        assert_int_equal(code, until_failure[OURS] < 0 ? SQLITE_NOMEM : SQLITE_OK);
        until_failure[OURS] = -1;
        close_database(db);
    }
    assert_true(failing > 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(our_allocations_may_fail),
        cmocka_unit_test(sqlites_allocations_may_fail),
        cmocka_unit_test(loading_may_fail),
    };
    return cmocka_run_group_tests(tests, set_up, NULL);
}
