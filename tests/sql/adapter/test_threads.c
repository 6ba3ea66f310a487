/* Connections in several threads share nothing. `make sanitize` runs this under ThreadSanitizer. */
#include <pthread.h>

#include "workload.h"

enum { THREADS = 4, ROUNDS = 3 };

typedef struct {
    const Workload *workload;
    uint64_t hashes[MAX_STATEMENTS];
    int failures;
} Worker;

static void *work(void *pointer) {
    Worker *worker = pointer;
    for (int round = 0; round < ROUNDS; round++) {
        sqlite3 *db;
        worker->failures += sqlite3_open(":memory:", &db) != SQLITE_OK;
        for (size_t i = 0; i < worker->workload->count; i++)
            worker->failures +=
                workload_run(db, worker->workload->statements[i], worker->hashes + i) != SQLITE_OK;
        sqlite3_close(db);
    }
    return NULL;
}

static void threads_get_the_same_rows_as_one_alone(void **state) {
    (void)state;
    static Workload workload;
    workload_read(&workload);
    pthread_t threads[THREADS];
    Worker workers[THREADS], alone = {.workload = &workload};
    for (int i = 0; i < THREADS; i++) {
        workers[i] = alone;
        assert_int_equal(pthread_create(threads + i, NULL, work, workers + i), 0);
    }
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    work(&alone);
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(workers[i].failures, 0);
        assert_memory_equal(workers[i].hashes, alone.hashes, sizeof alone.hashes);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_get_the_same_rows_as_one_alone)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
