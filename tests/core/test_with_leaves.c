/* The sampler for "arities" with "leaves", against brute force and the multinomial law. */
#include <stdio.h>

#include "chi_square.h"
#include "family/options.h"

FamilyOpener open_arities_with_leaves;

enum { MOST_KINDS = 5 };

typedef struct {
    int count; /* of the arities above 0 */
    int arities[MOST_KINDS];
} Set;

static void open_text(Job *job, const char *json, int trees, Family *family) {
    Options options;
    Text name = {0};
    *family = (Family){.trees = (uint64_t)trees};
    const Value *description = value_read(job, span_of(json), "it");
    assert_true(description && options_read(job, description, &options));
    assert_true(open_arities_with_leaves(job, &options, family, &name));
    text_free(&name);
}

static void open_set(Job *job, Set set, int leaves, int trees, Family *family) {
    char json[200];
    int used = snprintf(json, sizeof json, "{\"leaves\":%d,\"arities\":[0", leaves);
    for (int i = 0; i < set.count; i++)
        used += snprintf(json + used, sizeof json - used, ",%d", set.arities[i]);
    snprintf(json + used, sizeof json - used, "]}");
    open_text(job, json, trees, family);
}

static void sizes_are_exact(void **state) {
    enum { SIDE = 130 };
    static const Set SETS[] = {
        {0, {0}},        {1, {1}},        {1, {3}},        {2, {1, 4}},       {2, {2, 5}},
        {3, {1, 7, 10}}, {3, {3, 9, 10}}, {3, {2, 4, 11}}, {4, {2, 3, 4, 5}}, {4, {4, 5, 9, 14}}};
    Job *job = *state;
    for (const Set *set = SETS; set < SETS + COUNT_OF(SETS); set++) {
        bool reached[SIDE][SIDE] = {{true}}; /* by internal nodes, and the leaves that they add */
        for (int i = 1; i < SIDE; i++)
            for (int added = 0; added < SIDE; added++)
                for (int k = 0; k < set->count && set->arities[k] - 1 <= added; k++)
                    reached[i][added] |= reached[i - 1][added - set->arities[k] + 1];
        for (int leaves = 0; leaves < SIDE; leaves++) {
            int trees = 1 + leaves % 3 / 2;
            Family family;
            open_set(job, *set, leaves, trees, &family);
            for (int n = 0; n < leaves + SIDE; n++)
                assert_int_equal(family_check_size(job, &family, n) || !job_forgive(job),
                                 leaves >= trees && n >= leaves &&
                                     reached[n - leaves][leaves - trees]);
            family_close(&family);
            pool_free(&job->scratch);
        }
    }
}

static void errors_name_the_nearest_size(void **state) {
    static const struct {
        Set set;
        int leaves, n;
        const char *message;
    } CASES[] = {{{2, {1, 3}}, 7, 9, "n is at least 10, not 9"},
                 {{2, {2, 3}}, 7, 14, "n is at most 13, not 14"},
                 {{1, {2}}, 7, 5, "n is 13, not 5"},
                 {{2, {2, 5}}, 9, 13, "n cannot be 13; the nearest are 11 and 14"},
                 {{2, {1, 3}}, 6, 9, "has 6 leaves, at any size"}};
    Job *job = *state;
    for (size_t c = 0; c < COUNT_OF(CASES); c++) {
        Family family;
        open_set(job, CASES[c].set, CASES[c].leaves, 1, &family);
        assert_false(family_check_size(job, &family, CASES[c].n));
        assert_non_null(strstr(job->message, CASES[c].message));
        family_close(&family);
    }
}

static void sample(Job *job, Family *family, int n, uint64_t id, Text *text, Tree *tree) {
    Random random = random_for_row(&(SampleKey){{5, 6, 7, 8}}, id);
    pool_free(&job->scratch);
    text_clear(text);
    assert_true(family_check_size(job, family, n) &&
                family->operations->sample(job, family, n, &random, text) &&
                tree_parse(job, &job->scratch, text_span(text), tree));
    assert_int_equal(tree->count, n);
    assert_int_equal(tree->roots, family->trees);
}

/* A word of 8 child counts below 4 is a number of 16 bits. */
static void small_forests_are_uniform(void **state) {
    enum { NODES = 8, WORDS = 1 << 2 * NODES };
    Job *job = *state;
    Text text = {0};
    for (int leaves = 3; leaves <= 5; leaves++) {
        int trees = 1 + leaves % 2, members = 0;
        static int cell_of[WORDS];
        for (int word = 0; word < WORDS; word++) {
            int pending = trees, found = 0, node = 0;
            for (; node < NODES && pending; node++) {
                pending += (word >> 2 * node & 3) - 1;
                found += (word >> 2 * node & 3) == 0;
            }
            cell_of[word] = node == NODES && !pending && found == leaves ? ++members : 0;
        }
        Family family;
        open_set(job, (Set){3, {1, 2, 3}}, leaves, trees, &family);
        uint64_t seen[500] = {0};
        for (int id = 1; id <= 40 * members; id++) {
            Tree tree;
            sample(job, &family, NODES, id, &text, &tree);
            int word = 0;
            for (int node = 0; node < NODES; node++)
                word |= (int)tree.degree[node] << 2 * node;
            seen[cell_of[word]]++;
        }
        assert_int_equal(seen[0], 0);
        assert_law(seen + 1, NULL, members);
        family_close(&family);
    }
    text_free(&text);
}

/* Of four arities, the counts of the two largest fix the census. */
static void check_census(Job *job, Family *family, Set set, const int *symbols, int leaves, int n) {
    enum { SIDE = 200, CELLS = SIDE * SIDE };
    static double weights[CELLS];
    static uint64_t seen[CELLS];
    const int *arity = set.arities;
    for (int cell = 0; cell < CELLS; cell++) {
        int counts[4] = {0, 0, cell / SIDE, cell % SIDE}, rest = n - leaves - counts[2] - counts[3];
        int extra = n - 1 - counts[2] * arity[2] - counts[3] * arity[3] - rest * arity[0];
        counts[1] = extra / (arity[1] - arity[0]);
        counts[0] = rest - counts[1];
        weights[cell] = 0;
        seen[cell] = 0;
        if (extra < 0 || extra % (arity[1] - arity[0]) || counts[0] < 0)
            continue;
        double logarithm = lgamma(n - leaves + 1);
        for (int i = 0; i < 4; i++)
            logarithm += counts[i] * log(symbols[i]) - lgamma(counts[i] + 1);
        weights[cell] = exp(logarithm);
    }
    Text text = {0};
    for (int id = 1; id <= 2000; id++) {
        Tree tree;
        sample(job, family, n, id, &text, &tree);
        int cell = 0, found = 0;
        for (int node = 0; node < n; node++) {
            int degree = (int)tree.degree[node];
            cell += (degree == arity[2]) * SIDE + (degree == arity[3]);
            found += degree == 0;
        }
        assert_int_equal(found, leaves);
        assert_true(weights[cell] > 0);
        seen[cell]++;
    }
    assert_law(seen, weights, CELLS);
    text_free(&text);
    family_close(family);
}

static void censuses_follow_the_law(void **state) {
    static const struct {
        Set set;
        int leaves, n;
    } CASES[] = {{{4, {1, 2, 3, 4}}, 150, 400},
                 {{4, {1, 2, 3, 4}}, 400, 570},   /* counted down from the largest */
                 {{4, {2, 4, 6, 31}}, 300, 498},  /* the rare arity mends the parity */
                 {{4, {1, 2, 3, 150}}, 440, 590}, /* no trial succeeds */
                 {{4, {3, 10, 25, 26}}, 900, 960}};
    Family family;
    for (size_t c = 0; c < COUNT_OF(CASES); c++) {
        open_set(*state, CASES[c].set, CASES[c].leaves, 1, &family);
        check_census(*state, &family, CASES[c].set, (int[]){1, 1, 1, 1}, CASES[c].leaves,
                     CASES[c].n);
    }
    open_text(*state,
              "{\"leaves\":200,\"symbols\":{\"x\":0,\"y\":0,\"a\":1,\"b\":2,\"c\":2,\"d\":2,"
              "\"e\":3,\"f\":4,\"g\":4}}",
              1, &family);
    check_census(*state, &family, CASES[0].set, (int[]){1, 3, 1, 2}, 200, 300);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        JOB_TEST(sizes_are_exact), JOB_TEST(errors_name_the_nearest_size),
        JOB_TEST(small_forests_are_uniform), JOB_TEST(censuses_follow_the_law)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
