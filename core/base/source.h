/* A place in a file that is being read, and errors that point to it. */
#ifndef TREES_BASE_SOURCE_H
#define TREES_BASE_SOURCE_H

#include "base/span.h"

typedef struct {
    Job *job;
    Span text;
    size_t at;
} Source;

/* NUL at the end, for the text has none. */
static inline char source_peek(const Source *source) {
    if (source->at == source->text.length)
        return '\0';
    return source->text.data[source->at];
}

static inline Span source_from(const Source *source, size_t at) {
    return (Span){source->text.data + at, source->text.length - at};
}

/* Steps over `c` if it is next. With a branch, the next read need not wait for this one. */
static inline bool source_take(Source *source, char c) {
    if (source_peek(source) != c)
        return false;
    source->at++;
    return true;
}

/* "byte 7", or "byte 7 (line 2)" past the first line. */
Excerpt source_place(const Source *source, size_t at);

__attribute__((cold)) void source_report(const Source *source, size_t at, const char *cause);

/* Fails with "unexpected 'x' at byte 7: cause", or with "the text ends at byte 7: cause". */
static inline bool source_refuse(const Source *source, size_t at, const char *cause) {
    source_report(source, at, cause);
    return false;
}

#endif
