/* What SQL cannot see of matching: the memory it takes, and each level of CPU kernels. */
#include "support.h"

#include "match/match.h"
#include "random/random.h"

enum { DISTANCE = 40 };

/* Its automaton has 2^40 states: it asks whether the 40th child from the end is unary. */
static const char EXPLOSIVE[] = "(%(?)"
                                "??????????"
                                "??????????"
                                "??????????"
                                "?????????"
                                ")";

/* Appends trees whose roots have 100 children each, and gives how many match EXPLOSIVE. */
static uint64_t add_bushes(Job *job, int bushes, Text *text) {
    Random random = {{1, 2, 3, 4}};
    uint64_t matches = 0;
    for (int bush = 0; bush < bushes; bush++) {
        assert_true(text_add_char(job, text, '('));
        for (int from_end = 100; from_end > 0; from_end--) {
            bool is_unary = random_below(&random, 2);
            assert_true(text_add_string(job, text, is_unary ? "(())" : "()"));
            matches += is_unary && from_end == DISTANCE;
        }
        assert_true(text_add_char(job, text, ')'));
    }
    return matches;
}

static void check_count(Job *job, int bushes, MatchMode mode) {
    Text text = {0};
    Matcher matcher = {0};
    uint64_t expected = add_bushes(job, bushes, &text), count = 0;
    assert_true(matcher_open(job, span_of(EXPLOSIVE), mode, &matcher));
    assert_true(matcher_count(job, &matcher, text_span(&text), &count));
    assert_int_equal(count, expected);
    pool_free(&job->scratch);
    assert_in_range(job->host->bytes_held, 1, 17 << 20);
    matcher_close(&matcher);
    text_free(&text);
}

/* Nearly every one of the million children leads to a new state. */
static void a_huge_automaton_stays_small(void **state) {
    check_count(*state, 10000, MATCH_PATTERN);
}

static void every_kernel_counts_alike(void **state) {
    Job *job = *state;
    for (Cpu cpu = CPU_PORTABLE; cpu <= cpu_detect(); cpu++) {
        job->host->cpu = cpu;
        for (int bushes = 1; bushes < 100; bushes += 14) {
            check_count(job, bushes, MATCH_PATTERN);
            check_count(job, bushes, MATCH_PREFIX);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {JOB_TEST(a_huge_automaton_stays_small),
                                       JOB_TEST(every_kernel_counts_alike)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
