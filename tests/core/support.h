/* What every core test needs: cmocka, and a job. */
#ifndef TREES_TESTS_SUPPORT_H
#define TREES_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

#include "base/text.h"

/* Lists a test whose `*state` is a fresh Job. */
#define JOB_TEST(test) cmocka_unit_test_setup_teardown(test, open_job, close_job)

typedef struct {
    Job job;
    Host host;
} TestJob;

static inline int open_job(void **state) {
    TestJob *test = calloc(1, sizeof *test);
    if (!test)
        return -1;
    test->host.cpu = cpu_detect();
    job_start(&test->job, &test->host, 1000000000);
    *state = test;
    return 0;
}

static inline int close_job(void **state) {
    TestJob *test = *state;
    pool_free(&test->job.scratch);
    int leaked = test->host.bytes_held != 0;
    free(test);
    return leaked;
}

#endif
