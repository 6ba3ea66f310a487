#include "family/patterned/patterned.h"

#include "family/kinds.h"

static bool read_pattern(Job *job, const Value *value, Span *pattern) {
    *pattern = value->text;
    return value->kind == VALUE_STRING ||
           job_fail(job, "a pattern must be a string such as \"((()())())\", not %s",
                    excerpt(value->text).text);
}

static bool read_parts(Job *job, const Options *options, Parts *parts) {
    const Value *list = options->value[KEY_AVOID];
    if (!list) {
        Span pattern;
        return read_pattern(job, options->value[KEY_PATTERN], &pattern) &&
               parts_read(job, &pattern, 1, parts);
    }
    if (list->kind != VALUE_ARRAY)
        return job_fail(job, "\"avoid\" must be an array such as [\"((()())())\"], not %s",
                        excerpt(list->text).text);
    Span *patterns = pool_raw(job, &job->scratch, list->count, sizeof *patterns);
    TRY(patterns);
    size_t count = 0;
    for (const Value *item = list->first; item; item = item->next)
        TRY(read_pattern(job, item, &patterns[count++]));
    return parts_read(job, patterns, count, parts);
}

static bool read_arities(Job *job, Pool *pool, const Options *options, AritySet *arities) {
    *arities = (AritySet){0};
    if (!options->d)
        return !options->value[KEY_ARITIES] ||
               options_arities(job, pool, options->value[KEY_ARITIES], arities);
    const Value d = {.kind = VALUE_NUMBER, .is_integer = true, .integer = (int64_t)options->d};
    *arities = (AritySet){pool_array(job, pool, 2, sizeof(uint32_t)), 2};
    return arities->values && options_arity(job, &d, &arities->values[1]);
}

bool patterned_open(Job *job, const Options *options, OccurrenceUse use, Pool *pool,
                    Patterned *patterned, Text *name) {
    AritySet arities;
    Parts parts;
    TRY(read_arities(job, pool, options, &arities) && read_parts(job, options, &parts));
    TRY(arities.count == 0 || sizes_make(job, pool, arities, &patterned->sizes));
    return grammar_build(job, pool, &parts, (ChildCounts){arities.values, arities.count}, use,
                         &patterned->grammar) &&
           text_add_string(job, name, "patterns ") && parts_write(job, &parts, name) &&
           text_add_string(job, name, " arities ") && arities_write(job, arities, name);
}

bool patterned_grammar(Job *job, Pool *pool, const Value *description, Span pattern,
                       Grammar *grammar, uint64_t *d) {
    Options options;
    TRY(options_read(job, description, &options));
    TRY(!options.value[KEY_KIND] || kind_find(job, options.value[KEY_KIND]->text));
    for (unsigned key = 0; key < KEY_COUNT; key++)
        if (key != KEY_ARITIES && options.value[key])
            return job_fail(job,
                            "the key \"%s\" is not allowed here; d is a whole number, 'plane', "
                            "'motzkin' or {\"arities\":[...]}",
                            option_name((OptionKey)key));
    *d = options.d;
    AritySet arities;
    Parts parts;
    return read_arities(job, pool, &options, &arities) && parts_read(job, &pattern, 1, &parts) &&
           grammar_build(job, pool, &parts, (ChildCounts){arities.values, arities.count},
                         OCCURRENCES_MARKED, grammar);
}
