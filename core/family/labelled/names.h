/* The names of a kind's nodes or leaves, numbered from 0: "1", "2", …, or "t1", "t2", …, or the
 * user's taxa. Each is kept as the text of a leaf, such as "(t1)". */
#ifndef TREES_FAMILY_LABELLED_NAMES_H
#define TREES_FAMILY_LABELLED_NAMES_H

#include "base/dictionary.h"
#include "family/options.h"

typedef struct {
    char *text;
    uint32_t *starts; /* one more than `count` */
    uint32_t count;
    bool has_prefix; /* the "t" */
    Dictionary taxa; /* empty unless they were given */
} Names;

/* Reads the key "taxa" if it is there. Free `taxa` when the family closes, even after a failure. */
bool names_open_taxa(Job *job, const Options *options, Family *family, Names *names);

/* Fails if there are taxa, but not n of them. */
bool names_check_count(Job *job, const Names *names, uint64_t n);

/* Fails if n is 0, in a kind whose n counts leaves. */
bool check_has_leaves(Job *job, uint64_t n);

/* Makes sure of the first n names. `pool` is the family's. */
bool names_prepare(Job *job, Pool *pool, Names *names, uint32_t n);

/* The number of a name among the first n, or NOT_IN_DICTIONARY. It needs no names_prepare. */
uint32_t names_find(const Names *names, uint32_t n, Span label);

/* With both its brackets. */
static inline uint32_t name_length(const Names *names, uint32_t number) {
    return names->starts[number + 1] - names->starts[number];
}

static inline void copy_both_ends(char *to, const char *from, uint32_t length, size_t width) {
    memcpy(to, from, width);
    memcpy(to + length - width, from + length - width, width);
}

/* Writes the first `length` bytes of a name's text, 2 or more, and nothing past them. */
static inline void name_write(const Names *names, uint32_t number, uint32_t length, char *to) {
    const char *from = names->text + names->starts[number];
    if (length < 4)
        copy_both_ends(to, from, length, 2);
    else if (length <= 8)
        copy_both_ends(to, from, length, 4);
    else if (length <= 16)
        copy_both_ends(to, from, length, 8);
    else
        memcpy(to, from, length);
}

#endif
