#include "match/match.h"

#include <inttypes.h>

enum { MAX_MATCHED_PATTERN_NODES = 2000000 };

bool matcher_open(Job *job, Span pattern, MatchMode mode, Matcher *matcher) {
    Tree tree;
    if (!tree_parse_pattern(job, &job->scratch, pattern, &tree)) {
        job_locate(job, "in the pattern");
        return false;
    }
    if (tree.roots > 1 || tree_hole(&tree, 0) == HOLE_RUN)
        return job_fail(job,
                        "the pattern '%s' is not one tree; to find a run of siblings, put it "
                        "under a parent, as in '(%%(a)(b)%%)'",
                        excerpt(pattern).text);
    if (tree.count > MAX_MATCHED_PATTERN_NODES)
        return job_over_limit(job, "the pattern has %" PRIu32 " nodes, past the limit of %d",
                              tree.count, MAX_MATCHED_PATTERN_NODES);
    matcher->mode = mode;
    return trie_build(job, &tree, mode == MATCH_SUBTREE, &matcher->automaton.trie) &&
           match_automaton_restart(job, &matcher->automaton, NULL, 0);
}

void matcher_close(Matcher *matcher) {
    match_automaton_free(&matcher->automaton);
}

/* Gives a flag for each node, and how many are set. */
static const bool *flag_matches(Job *job, Matcher *matcher, Span bytes, uint64_t *count) {
    Tree tree;
    TRY(tree_read(job, &job->scratch, bytes, &tree));
    bool *is_match = pool_raw(job, &job->scratch, tree.count, sizeof *is_match);
    TRY(is_match && match_tree(job, matcher, &tree, is_match));
    *count = 0;
    for (uint32_t node = 0; node < tree.count; node++)
        *count += is_match[node];
    return is_match;
}

bool matcher_count(Job *job, Matcher *matcher, Span bytes, uint64_t *count) {
    return match_brackets(job, matcher, bytes, count) ||
           (job->status == STATUS_OK && flag_matches(job, matcher, bytes, count));
}

bool matcher_list(Job *job, Matcher *matcher, Span bytes, Pool *pool, uint32_t **nodes,
                  uint64_t *count) {
    const bool *is_match = flag_matches(job, matcher, bytes, count);
    TRY(is_match && (*nodes = pool_raw(job, pool, *count, sizeof **nodes)));
    for (uint32_t node = 0, found = 0; found < *count; node++) {
        (*nodes)[found] = node;
        found += is_match[node];
    }
    return true;
}
