#include "family/unordered/scribe.h"

enum { SHORT_MOVE = 32 };

bool scribe_reserve(Job *job, Pool *pool, Scribe *scribe, uint64_t nodes) {
    if (nodes <= scribe->capacity)
        return true;
    nodes = max_u64(nodes, scribe->capacity + scribe->capacity / 2);
    pool_drop(pool, scribe->children);
    *scribe = (Scribe){0};
    uint64_t spare_bytes = 2 * nodes + CODE_BYTES, text_bytes = spare_bytes + nodes;
    TRY(scribe->children = pool_array(job, pool, 4 * nodes + text_bytes + spare_bytes, 1));
    scribe->text = (char *)(scribe->children + nodes);
    scribe->spare = scribe->text + text_bytes;
    scribe->capacity = nodes;
    return true;
}

uint32_t scribe_chain(Scribe *scribe, uint32_t nodes) {
    uint32_t start = scribe->end;
    memset(scribe->text + start, '(', nodes);
    memset(scribe->text + start + nodes, ')', nodes);
    scribe->end += 2 * nodes;
    return start;
}

/* Trees that differ do so before either ends. For equal ones, what follows them may decide. */
static bool goes_before(const char *tree, uint32_t length, const char *other) {
    for (uint32_t at = 0; at < length; at += 8) {
        uint64_t a, b;
        memcpy(&a, tree + at, sizeof a);
        memcpy(&b, other + at, sizeof b);
        if (a != b)
            return __builtin_bswap64(a) < __builtin_bswap64(b);
    }
    return false;
}

/* Exchanges two neighbouring stretches, after which the text ends. */
static void exchange(Scribe *scribe, char *text, uint32_t first, uint32_t second) {
    if (first <= SHORT_MOVE && second <= SHORT_MOVE) {
        char a[SHORT_MOVE], b[SHORT_MOVE];
        memcpy(a, text, SHORT_MOVE);
        memcpy(b, text + first, SHORT_MOVE);
        memcpy(text, b, SHORT_MOVE);
        memcpy(text + second, a, SHORT_MOVE);
    } else if (first < second) {
        memcpy(scribe->spare, text, first);
        memmove(text, text + first, second);
        memcpy(text + second, scribe->spare, first);
    } else {
        memcpy(scribe->spare, text + first, second);
        memmove(text + second, text, first);
        memcpy(text, scribe->spare, second);
    }
    scribe->moved += first + second;
}

void scribe_insert(Scribe *scribe, Opening parent, uint32_t start, uint32_t copies) {
    char *text = scribe->text;
    uint32_t length = scribe->end - start, all = length * copies;
    for (uint32_t done = length; done < all; done *= 2)
        memcpy(text + start + done, text + start, min_u64(done, all - done));
    scribe->end = start + all;
    uint32_t *children = scribe->children, index = scribe->child_count++, place = start;
    for (; index > parent.first_child &&
           goes_before(text + start, length, text + children[index - 1]);
         index--) {
        place = children[index - 1];
        children[index] = place + all;
    }
    children[index] = place;
    if (place != start)
        exchange(scribe, text + place, start - place, all);
}

void scribe_join_halves(Scribe *scribe, uint32_t start) {
    memmove(scribe->text + start + 1, scribe->text + start, (scribe->end - start) / 2);
}
