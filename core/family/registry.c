/* Which family each combination of keys selects. */
#include "family/kinds.h"

FamilyOpener open_d_ary, open_plane, open_arities, open_symbols, open_min_arity, open_leaves,
    open_degrees, open_labels, open_pieces, open_occurrences, open_frequency;

static const struct {
    unsigned required, optional;
    FamilyOpener *open;
} REGISTRY[] = {
    {0, WITH(TREES), open_plane},
    {WITH(ARITIES), WITH(TREES), open_arities},
    {WITH(MIN_ARITY), WITH(TREES), open_min_arity},
    {WITH(LEAVES), WITH(MIN_ARITY) | WITH(TREES), open_leaves},
    {WITH(DEGREES), WITH(TREES), open_degrees},
    {WITH(SYMBOLS), WITH(TREES), open_symbols},
    {WITH(LABELS), 0, open_labels},
    {WITH(PIECES), WITH(TREES), open_pieces},
    {WITH(PATTERN) | WITH(OCCURRENCES), WITH(ARITIES), open_occurrences},
    {WITH(AVOID), WITH(ARITIES), open_occurrences},
    {WITH(PATTERN), WITH(ARITIES) | WITH(FREQUENCY) | WITH(TOLERANCE), open_frequency},
};

static void list_keys(Job *job, unsigned keys, const char *before, const char *between,
                      const char *after) {
    for (unsigned key = 0; key < KEY_COUNT; key++)
        if (keys >> key & 1)
            job_explain(job, "%s%s%s", keys & ((1U << key) - 1) ? between : before,
                        option_name((OptionKey)key), after);
}

static FamilyOpener *find_opener(Job *job, const Options *options) {
    if (options->d)
        return open_d_ary;
    if (options->value[KEY_KIND])
        return open_kind;
    unsigned given = options_given(options);
    for (size_t i = 0; i < COUNT_OF(REGISTRY); i++)
        if ((given & ~REGISTRY[i].optional) == REGISTRY[i].required)
            return REGISTRY[i].open;
    (void)job_fail(job, "no family has just the keys");
    list_keys(job, given, " ", ", ", "");
    job_explain(job, "; the combinations are:");
    for (size_t i = 0; i < COUNT_OF(REGISTRY); i++) {
        job_explain(job, "%s", i ? ";" : "");
        list_keys(job, REGISTRY[i].required, " ", " + ", "");
        list_keys(job, REGISTRY[i].optional, " [", " [", "]");
    }
    return NULL;
}

static bool open_and_name(Job *job, const Value *description, Family *family, Text *name) {
    Options options;
    TRY(options_read(job, description, &options));
    FamilyOpener *open = find_opener(job, &options);
    TRY(open && (family->count = pool_numbers(job, &family->pool, 1)));
    family->d = options.d;
    family->trees = 1;
    TRY(options_integer(job, &options, KEY_TREES, 1, &family->trees));
    return open(job, &options, family, name) &&
           name_add_number(job, name, " trees ", family->trees);
}

bool family_open(Job *job, const Value *description, Family *family) {
    Text name = {0};
    /* The host's limit on length is for results, and the name is none. */
    size_t max_text = job->max_text;
    job->max_text = INT32_MAX;
    bool is_open = open_and_name(job, description, family, &name);
    job->max_text = max_text;
    family->fingerprint = fingerprint_of(text_span(&name));
    text_free(&name);
    return is_open;
}
