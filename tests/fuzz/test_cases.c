/* Runs each fuzz target on its kept cases: the seeds, and every input that once found a fault. */
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier) */
#include <glob.h>
#include <stdio.h>

#include "../core/support.h"
#include "targets.h"

static void run_case(const char *target, const char *path) {
    char input[8192];
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    size_t length = fread(input, 1, sizeof input, file);
    fclose(file);
    if (!fuzz_run(fuzz_target(target), input, length))
        fail_msg("on %s", path);
}

static void kept_cases_pass(void **state) {
    (void)state;
    for (size_t i = 0; fuzz_target_name(i); i++) {
        char pattern[64];
        glob_t paths;
        snprintf(pattern, sizeof pattern, "tests/fuzz/cases/%s/*", fuzz_target_name(i));
        assert_int_equal(glob(pattern, 0, NULL, &paths), 0);
        for (size_t j = 0; j < paths.gl_pathc; j++)
            run_case(fuzz_target_name(i), paths.gl_pathv[j]);
        globfree(&paths);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(kept_cases_pass)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
