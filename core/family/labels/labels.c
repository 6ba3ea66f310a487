/* Plane trees in which each node but the root has one of the given label pairs: Liebehenschel's
 * generalized Dyck language. */
#include <inttypes.h>

#include "base/binomial.h"
#include "family/labels/relation.h"
#include "random/arrange.h"

enum { BLOCK = 1 << 16 };

static bool count(Job *job, Family *family, uint64_t n, mpz_ptr result) {
    const Relation *relation = family->state;
    return allow_number_bits(job, (Wide)n * (2 + bit_length(relation->count - 1))) &&
           ballot_count(job, relation->shapes, n - 1, result) &&
           times_power(job, result, relation->count, n - 1);
}

/* Draws a pair for each node below the root, and adds up their text. */
static bool draw_pairs(Job *job, const Relation *relation, uint64_t nodes, Random *random,
                       uint16_t *pairs, uint64_t *length) {
    const Snippet *brackets = relation->brackets;
    for (uint64_t done = 0; done < nodes; done += BLOCK) {
        uint64_t block = min_u64(nodes - done, BLOCK), bytes = 0;
        random_digits(random, relation->count, pairs + done, block);
        for (uint64_t i = done; i < done + block; i++)
            bytes += brackets[2 * pairs[i]].whole.length + brackets[2 * pairs[i] + 1].whole.length;
        *length += bytes;
        TRY(job_tick(job, block));
    }
    return true;
}

/* The pairs that have been read make room for the stack of those that are open. */
static bool write_brackets(Job *job, const Snippet *brackets, Bits bits, uint16_t *pairs,
                           char *out) {
    uint64_t next = 1, depth = 0;
    for (uint64_t done = 0; done < bits.length; done += 64) {
        uint64_t word = bits.words[done / 64];
        for (uint64_t left = min_u64(bits.length - done, 64); left; left--, word >>= 1) {
            uint64_t opens = word & 1;
            pairs[depth + 1] = pairs[next];
            next += opens;
            depth += opens;
            out = snippet_write(brackets + 2 * (size_t)pairs[depth] + opens, out);
            depth += opens - 1;
        }
        TRY(job_tick(job, 128));
    }
    *out = ')';
    return true;
}

static bool sample(Job *job, Family *family, uint64_t n, Random *random, Text *out) {
    const Relation *relation = family->state;
    uint64_t room[BALLOT_TABLE_WORDS], length = 2;
    Bits bits;
    TRY(ballot_sample(job, relation->shapes, n - 1, random, room, &bits));
    uint16_t *pairs = pool_raw(job, &job->scratch, n + 65, sizeof *pairs);
    TRY(pairs && draw_pairs(job, relation, n - 1, random, pairs + 1, &length));
    pairs[n] = 0;
    char *text = text_extend(job, out, length);
    TRY(text);
    *text = '(';
    bits.length--; /* the root's ')' */
    return write_brackets(job, relation->brackets, bits, pairs, text + 1);
}

static bool contains(Job *job, Family *family, const Tree *tree) {
    if (tree_label(tree, 0).length || tree_edge(tree, 0).length)
        return job_fail(job, "its root has a label, and in a \"labels\" family the root has none");
    for (uint32_t node = 1; node < tree->count; node++) {
        if (!relation_find(family->state, tree, node))
            return job_fail(
                job, "node %" PRIu32 " has the pair [\"%s\",\"%s\"], which is not listed", node + 1,
                excerpt(tree_label(tree, node)).text, excerpt(tree_edge(tree, node)).text);
        TRY(job_tick(job, 64));
    }
    return true;
}

bool open_labels(Job *job, const Options *options, Family *family, Text *name) {
    static const FamilyOperations OPERATIONS = {.count = count,
                                                .unrank = labels_unrank,
                                                .sample = sample,
                                                .contains = contains,
                                                .rank = labels_rank};
    family->operations = &OPERATIONS;
    family->has_labels = true;
    Relation *relation = family->state = pool_array(job, &family->pool, 1, sizeof *relation);
    return relation && (relation->shapes = ballot_open(job, &family->pool, 2, 1)) &&
           text_add_string(job, name, "labels ") &&
           relation_read(job, &family->pool, options->value[KEY_LABELS], relation, name);
}
