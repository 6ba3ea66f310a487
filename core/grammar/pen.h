/* Writes the brackets of a derivation from left to right. */
#ifndef TREES_GRAMMAR_PEN_H
#define TREES_GRAMMAR_PEN_H

#include "base/list.h"
#include "grammar/grammar.h"

typedef struct {
    Job *job;
    Text *out;
    bool has_edges;
    /* An edge's label is chosen with its node's, and written after the closing bracket. */
    Span *edges;
    uint32_t depth, deepest;
} Pen;

static inline Pen pen_on(Job *job, const Grammar *grammar, Text *out) {
    return (Pen){.job = job, .out = out, .has_edges = grammar->has_edges};
}

static inline bool pen_open(Pen *pen, const LabelSet *labels, uint32_t number) {
    if (pen->has_edges) {
        if (pen->depth == pen->deepest)
            TRY(pen->edges = list_room(pen->job, &pen->job->scratch, pen->edges, pen->deepest++,
                                       sizeof(Span)));
        pen->edges[pen->depth++] = label_set_edge(labels, number);
    }
    return label_set_open(pen->job, labels, number, pen->out);
}

/* For nodes with no edge label. */
static inline bool write_closes(Job *job, uint32_t count, Text *out) {
    char *end = text_extend(job, out, count);
    TRY(end);
    memset(end, ')', LABEL_COPY);
    if (count > LABEL_COPY)
        memset(end, ')', count);
    return true;
}

static inline bool pen_close(Pen *pen, uint32_t count) {
    if (!pen->has_edges)
        return write_closes(pen->job, count, pen->out);
    for (; count && pen->depth; count--)
        TRY(text_add_char(pen->job, pen->out, ')') &&
            text_add(pen->job, pen->out, pen->edges[--pen->depth]));
    return true;
}

#endif
