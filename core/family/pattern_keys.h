/* Reads the keys that are about patterns. */
#ifndef TREES_FAMILY_PATTERN_KEYS_H
#define TREES_FAMILY_PATTERN_KEYS_H

#include "family/options.h"
#include "match/match.h"

typedef struct {
    Span *texts;
    size_t count;
} Patterns;

/* Reads "avoid" or "pattern", which may be absent. The list is in the job's scratch pool. */
bool options_patterns(Job *job, const Options *options, OptionKey key, Patterns *patterns);

bool options_mode(Job *job, const Options *options, MatchMode *mode);

#endif
