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
    glob_t targets;
    assert_int_equal(glob("tests/fuzz/targets/*.sql", 0, NULL, &targets), 0);
    for (size_t i = 0; i < targets.gl_pathc; i++) {
        char *name = strrchr(targets.gl_pathv[i], '/') + 1, pattern[256];
        *strrchr(name, '.') = '\0';
        glob_t paths;
        snprintf(pattern, sizeof pattern, "tests/fuzz/cases/%s/*", name);
        assert_int_equal(glob(pattern, 0, NULL, &paths), 0);
        for (size_t j = 0; j < paths.gl_pathc; j++)
            run_case(name, paths.gl_pathv[j]);
        globfree(&paths);
    }
    globfree(&targets);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(kept_cases_pass)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
