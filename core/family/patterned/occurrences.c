/* Trees with exactly so many occurrences of a pattern, or with none of several patterns. */
#include <inttypes.h>

#include "family/patterned/patterned.h"
#include "grammar/ranking.h"
#include "grammar/series_compute.h"

typedef struct {
    Patterned patterned;
    uint64_t wanted, greatest_size;
    Series series;
} Exact;

static const Grammar *grammar_of(const Family *family) {
    return &((const Exact *)family->state)->patterned.grammar;
}

/* Makes the table reach a size. It grows by a quarter at least, so rising sizes cost little more
 * than the last of them. */
static bool reach(Job *job, Exact *exact, uint64_t size) {
    uint64_t sizes = exact->series.sizes;
    if (size < sizes)
        return true;
    series_free(&exact->series);
    SeriesRequest request = {sizes + sizes / 4, exact->wanted, true};
    if (request.greatest_size > size) {
        if (series_compute(job, &exact->patterned.grammar, request, &exact->series))
            return true;
        TRY(job->status == STATUS_LIMIT);
        job->status = STATUS_OK;
    }
    request.greatest_size = size;
    return series_compute(job, &exact->patterned.grammar, request, &exact->series);
}

/* Each of these is for an n that the arities allow. */
static uint64_t size_of(const Family *family, uint64_t n) {
    return (n - 1) / grammar_of(family)->period;
}

static mpz_srcptr look_up(Job *job, Family *family, uint64_t n, mpz_ptr view) {
    Exact *exact = family->state;
    TRY(reach(job, exact, size_of(family, n)));
    return series_count(&exact->series, grammar_of(family)->start, (uint32_t)size_of(family, n),
                        exact->wanted, view);
}

static bool check_size(Job *job, Family *family, uint64_t n) {
    const Exact *exact = family->state;
    TRY(exact->patterned.sizes.arities.count == 0 ||
        sizes_check(job, &exact->patterned.sizes, n, 1));
    bool is_too_large = size_of(family, n) > exact->greatest_size;
    if (exact->wanted <= n && !is_too_large) {
        mpz_t count;
        TRY(look_up(job, family, n, count));
        if (mpz_sgn(count))
            return true;
    }
    if (exact->wanted)
        return job_fail(job,
                        "no tree of %" PRIu64 " nodes has exactly %" PRIu64 " occurrence%s of the "
                        "pattern; tree_pattern_distribution lists the numbers that occur",
                        n, exact->wanted, exact->wanted == 1 ? "" : "s");
    return job_fail(job, "no tree of %" PRIu64 " nodes avoids the patterns%s", n,
                    is_too_large ? ", nor does any larger one" : "");
}

static bool count(Job *job, Family *family, uint64_t n, mpz_ptr number) {
    mpz_t view;
    TRY(look_up(job, family, n, view));
    mpz_set(number, view);
    return true;
}

static bool unrank(Job *job, Family *family, uint64_t n, mpz_srcptr rank, mpz_srcptr total,
                   Text *out) {
    (void)total;
    Exact *exact = family->state;
    return reach(job, exact, size_of(family, n)) &&
           ranking_unrank(job, grammar_of(family), &exact->series, (uint32_t)size_of(family, n),
                          (uint32_t)exact->wanted, rank, out);
}

static bool sample(Job *job, Family *family, uint64_t n, Random *random, Text *out) {
    mpz_t total;
    mpz_ptr rank = pool_numbers(job, &job->scratch, 1);
    TRY(rank && look_up(job, family, n, total));
    random_number_below(random, total, rank);
    return unrank(job, family, n, rank, total, out);
}

static bool contains(Job *job, Family *family, const Tree *tree) {
    uint64_t wanted = ((const Exact *)family->state)->wanted;
    Occurrences found;
    TRY(classifier_find(job, &grammar_of(family)->classifier, tree, &found));
    if (found.count == wanted)
        return true;
    if (wanted == 0)
        return job_fail(job, "a pattern that it should avoid occurs at node %" PRIu32,
                        found.first_node + 1);
    return job_fail(job, "it has %" PRIu64 " occurrence%s of the pattern, not %" PRIu64,
                    found.count, found.count == 1 ? "" : "s", wanted);
}

static bool rank_tree(Job *job, Family *family, const Tree *tree, mpz_ptr rank) {
    Exact *exact = family->state;
    return reach(job, exact, size_of(family, tree->count)) &&
           ranking_rank(job, grammar_of(family), &exact->series, tree, rank);
}

static void close_exact(Family *family) {
    if (family->state)
        series_free(&((Exact *)family->state)->series);
}

bool open_occurrences(Job *job, const Options *options, Family *family, Text *name) {
    static const FamilyOperations OPERATIONS = {.check_size = check_size,
                                                .count = count,
                                                .unrank = unrank,
                                                .sample = sample,
                                                .contains = contains,
                                                .rank = rank_tree,
                                                .close = close_exact};
    family->operations = &OPERATIONS;
    Exact *exact = family->state = pool_array(job, &family->pool, 1, sizeof *exact);
    TRY(exact);
    if (options->value[KEY_OCCURRENCES])
        TRY(value_integer(job, options->value[KEY_OCCURRENCES], "\"occurrences\"", 0,
                          &exact->wanted));
    return patterned_open(job, options, exact->wanted ? OCCURRENCES_MARKED : OCCURRENCES_FORBIDDEN,
                          &family->pool, &exact->patterned, name) &&
           grammar_greatest_size(job, &exact->patterned.grammar, &exact->greatest_size) &&
           name_add_number(job, name, " occurrences ", exact->wanted);
}
