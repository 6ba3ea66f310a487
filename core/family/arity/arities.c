#include "family/arity/arities.h"

#include "family/profile.h"
#include "tree/degree.h"

bool arities_start(Job *job, Family *family, AritySet set, const uint32_t *symbols) {
    Arities *arities = family->state;
    Pool *pool = &family->pool;
    arities->weights = (Weights){.degrees = set.values, .symbols = symbols, .count = set.count};
    arities->table = (ForestTable){.weights = &arities->weights, .pool = pool};
    return census_plan_start(job, pool, set.count, &arities->plan) &&
           (arities->counts = pool_raw(job, pool, set.count, sizeof(uint64_t))) &&
           sizes_make(job, pool, set, &arities->sizes);
}

bool arities_check_size(Job *job, Family *family, uint64_t n) {
    return sizes_check(job, &((Arities *)family->state)->sizes, n, family->trees);
}

bool arities_count(Job *job, Family *family, uint64_t n, mpz_ptr count) {
    return count_forests(job, &((Arities *)family->state)->weights, n, family->trees, count);
}

bool arities_sample_word(Job *job, Family *family, uint64_t n, Random *random, Word *word) {
    Arities *arities = family->state;
    return draw_census(job, random, arities->weights, n, n - family->trees, &arities->plan,
                       arities->counts) &&
           sample_degrees(job, random, arities->weights.degrees, arities->counts,
                          arities->weights.count, family->trees, word);
}

static bool sample(Job *job, Family *family, uint64_t n, Random *random, Text *out) {
    Word word;
    return arities_sample_word(job, family, n, random, &word) && word_write(job, &word, out);
}

static bool unrank(Job *job, Family *family, uint64_t n, mpz_srcptr rank, mpz_srcptr count,
                   Text *out) {
    (void)count;
    return weighted_unrank_shape(job, &((Arities *)family->state)->table, n, family->trees, rank,
                                 out);
}

static bool contains(Job *job, Family *family, const Tree *tree) {
    AritySet set = ((Arities *)family->state)->sizes.arities;
    for (uint32_t node = 0; node < tree->count; node++) {
        /* Trying the arities in order takes no more steps than the node has children. */
        uint32_t index = 0;
        while (index + 1 < set.count && set.values[index] < tree->degree[node])
            index++;
        if (set.values[index] != tree->degree[node]) {
            refuse_degree(job, tree, node);
            job_explain(job, ", which is not among the arities");
            return false;
        }
    }
    return true;
}

static bool rank_tree(Job *job, Family *family, const Tree *tree, mpz_ptr rank) {
    return weighted_rank(job, &((Arities *)family->state)->table,
                         (Terms){tree->degree, NULL, tree->count, tree->roots}, rank);
}

bool open_arities(Job *job, const Options *options, Family *family, Text *name) {
    static const FamilyOperations OPERATIONS = {.check_size = arities_check_size,
                                                .count = arities_count,
                                                .unrank = unrank,
                                                .sample = sample,
                                                .contains = contains,
                                                .rank = rank_tree,
                                                .largest_ranked = MAX_WEIGHTED_RANK};
    family->operations = &OPERATIONS;
    AritySet set;
    TRY(options_arities(job, &family->pool, options->value[KEY_ARITIES], &set));
    uint32_t *ones = pool_raw(job, &family->pool, set.count, sizeof *ones);
    TRY(ones && (family->state = pool_array(job, &family->pool, 1, sizeof(Arities))));
    for (uint32_t i = 0; i < set.count; i++)
        ones[i] = 1;
    return arities_start(job, family, set, ones) && text_add_string(job, name, "arities ") &&
           arities_write(job, set, name);
}
