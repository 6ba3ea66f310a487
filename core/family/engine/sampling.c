#include "family/engine/sampling.h"

#include "family/engine/bases.h"
#include "family/engine/frequencies.h"
#include "family/engine/nearest.h"
#include "grammar/automaton_tidy.h"
#include "grammar/sampler.h"

typedef struct {
    Model model;
    Sampler sampler;
    uint64_t tolerance; /* in billionths of n */
} Sampling;

/* The n to sample at: the one asked for, or else the nearest that the tolerance allows. */
static bool choose_n(Job *job, Sampling *sampling, uint64_t *n) {
    BoundTable *table = &sampling->sampler.table;
    const Model *model = &sampling->model;
    bool has_tree;
    TRY(nearest_has_tree(job, model, table, *n, &has_tree));
    uint64_t slack = (uint64_t)((Wide)*n * sampling->tolerance / BILLION);
    for (uint64_t step = 1; !has_tree && step <= slack; step++) {
        TRY(job_tick(job, 20) && nearest_has_tree(job, model, table, *n - step, &has_tree));
        if (has_tree) {
            *n -= step;
            return true;
        }
        TRY(nearest_has_tree(job, model, table, *n + step, &has_tree));
        *n += has_tree ? step : 0;
    }
    return has_tree || nearest_refuse(job, model, table, *n);
}

static bool check_size(Job *job, Family *family, uint64_t n) {
    return family_allow_size(job, family, n) && choose_n(job, family->state, &n);
}

static bool sample(Job *job, Family *family, uint64_t n, Random *random, Text *out) {
    Sampling *sampling = family->state;
    uint64_t size;
    return choose_n(job, sampling, &n) && model_size(&sampling->model, n, &size) &&
           sampler_draw(job, &sampling->sampler, (uint32_t)size, random, out);
}

static void close_sampling(Family *family) {
    if (family->state)
        sampler_free(&((Sampling *)family->state)->sampler);
}

bool sampling_share(Job *job, const Automaton *automaton, const Model *model, Family *family,
                    Text *name) {
    static const FamilyOperations OPERATIONS = {
        .check_size = check_size, .sample = sample, .close = close_sampling};
    family->operations = &OPERATIONS;
    family->has_size_zero = true;
    Sampling *sampling = family->state = pool_array(job, &family->pool, 1, sizeof *sampling);
    TRY(sampling);
    sampling->model = *model;
    sampling->sampler = sampler_of(&sampling->model.grammar, model->marks, DRAW_BITS);
    return text_add_string(job, name, "engine ") && automaton_write(job, automaton, name) &&
           keys_write(job, &model->keys, name);
}

typedef struct {
    Automaton plain, weighted;
    Preferences preferences;
} Opener;

static bool open_weighted(Job *job, const Options *options, Opener *opener, Family *family,
                          Text *name) {
    Keys keys;
    Model model;
    bool is_even;
    Preferences *preferences = &opener->preferences;
    TRY(keys_read(job, options, &keys) && preferences_are_even(job, options, &is_even) &&
        base_automaton(job, options, is_even, &opener->plain) &&
        preferences_read(job, options, &opener->plain, preferences) &&
        base_add_patterns(job, options, &opener->plain) &&
        frequencies_fit(job, &opener->plain, &keys, preferences) &&
        filter_by_weights(job, &opener->plain, &preferences->nodes, &opener->weighted) &&
        model_make(job, &family->pool, &opener->weighted, &keys, preferences->occurrence, &model) &&
        sampling_share(job, &opener->weighted, &model, family, name));
    return !options->value[KEY_FREQUENCY] ||
           options_tolerance(job, options, &((Sampling *)family->state)->tolerance);
}

bool open_engine_sampler(Job *job, const Options *options, Family *family, Text *name) {
    Opener opener = {0};
    bool is_open = open_weighted(job, options, &opener, family, name);
    automaton_free(&opener.plain);
    automaton_free(&opener.weighted);
    dictionary_free(&opener.preferences.nodes.keys);
    return is_open;
}
