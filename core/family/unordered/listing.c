/* A small tree is one code. A large one is written afresh at each step, but from the kept text of
 * the subtrees that the steps have left alone. */
#include "family/unordered/listing.h"

#include "family/unordered/odometer.h"
#include "family/unordered/scribe.h"

struct UnorderedCursor {
    Odometer odometer;
    Pool *pool;
    Scribe scribe;
    Opening *open; /* the place of the roots, and then the open nodes */
    char *kept;    /* a part's text is where the scribe first writes it, before any move */
};

static bool prepare_scribe(Job *job, UnorderedCursor *cursor) {
    uint64_t nodes = most_nodes(cursor->odometer.counts->scheme, cursor->odometer.n);
    TRY(scribe_reserve(job, cursor->pool, &cursor->scribe, nodes));
    TRY(cursor->open = pool_raw(job, cursor->pool, nodes, sizeof *cursor->open + 2));
    cursor->kept = (char *)(cursor->open + nodes);
    return true;
}

/* Writes a part that needs no look inside it, and places all but its last tree. */
static uint32_t write_whole(UnorderedCursor *cursor, const Part *part, Opening parent) {
    Scribe *scribe = &cursor->scribe;
    for (Code forest = part->code << 1; part->is_tail;) {
        uint32_t start = scribe_code(scribe, code_take_first(&forest));
        if (forest >> 63)
            return start;
        scribe_place(scribe, parent, start, 1);
    }
    if (part->code)
        return scribe_code(scribe, part->code);
    if (!part->kept_length)
        return scribe_chain(scribe, part->rank + 1);
    uint32_t start = scribe->end;
    memcpy(scribe->text + start, cursor->kept + start, part->kept_length);
    scribe->end += part->kept_length;
    return start;
}

/* Keeps the text of a part that is just before the way to the latest change. */
static void keep_if_settled(UnorderedCursor *cursor, Part *part, uint32_t start) {
    uint32_t turned = cursor->odometer.turned;
    if (part->end > turned || cursor->odometer.parts[part->parent].end <= turned)
        return;
    part->kept_length = cursor->scribe.end - start;
    memcpy(cursor->kept + start, cursor->scribe.text + start, part->kept_length);
}

static bool write_large(Job *job, UnorderedCursor *cursor) {
    Scribe *scribe = &cursor->scribe;
    Part *parts = cursor->odometer.parts;
    bool has_halves = cursor->odometer.has_halves;
    Opening *open = cursor->open;
    *open = scribe_start(scribe, 0);
    for (uint32_t next = has_halves, latest_kept = 0; next < parts->end;) {
        Part *part = parts + next;
        if (!part->code && !part->kept_length && part->group.size > 1) {
            *++open = scribe_open(scribe);
            next++;
            continue;
        }
        latest_kept = part->kept_length ? next : latest_kept;
        next = part->end;
        uint32_t start = write_whole(cursor, part, *open);
        scribe_place(scribe, *open, start, 1);
        while (open > cursor->open && (part = parts + part->parent)->end == next) {
            start = scribe_close(scribe, *open--);
            /* It would overwrite what is kept inside it, which later steps may need again. */
            if (parts + latest_kept < part)
                keep_if_settled(cursor, part, start);
            scribe_place(scribe, *open, start, 1);
        }
        TRY(scribe_tick(job, scribe, 32));
    }
    if (has_halves)
        scribe_join_halves(scribe, 0);
    return true;
}

static inline bool write_tree(Job *job, UnorderedCursor *cursor, Text *out) {
    Code code = cursor->odometer.parts->code;
    if (code) {
        char *text = text_extend(job, out, code_length(code));
        return text && code_write(code, text);
    }
    return (cursor->open || prepare_scribe(job, cursor)) && write_large(job, cursor) &&
           text_add(job, out, (Span){cursor->scribe.text, cursor->scribe.end});
}

UnorderedCursor *unordered_list_from(Job *job, const Counts *counts, const Stock *stock, uint32_t n,
                                     mpz_srcptr rank, Pool *pool, Text *out) {
    UnorderedCursor *cursor = pool_array(job, pool, 1, sizeof *cursor);
    TRY(cursor && odometer_make(job, pool, counts, stock, n, &cursor->odometer));
    cursor->pool = pool;
    const Outlined *outline = unordered_unrank(job, counts, n, rank, stock->size);
    TRY(outline);
    odometer_set(&cursor->odometer, outline);
    return write_tree(job, cursor, out) ? cursor : NULL;
}

bool unordered_list_next(Job *job, UnorderedCursor *cursor, Text *text) {
    odometer_step(&cursor->odometer);
    text->length = 0;
    return write_tree(job, cursor, text);
}
