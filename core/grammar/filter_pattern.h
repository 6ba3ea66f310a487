/* Marks the occurrences of a pattern in an automaton's trees, or rules them out. */
#ifndef TREES_GRAMMAR_FILTER_PATTERN_H
#define TREES_GRAMMAR_FILTER_PATTERN_H

#include "grammar/automaton.h"
#include "match/match.h"

/* `pattern` has been through decode_text. */
bool filter_by_pattern(Job *job, Automaton *automaton, Span pattern, MatchMode mode, bool forbids);

#endif
