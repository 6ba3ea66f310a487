/* Growing output text. A zeroed Text is empty. It can lend its bytes to the host without a copy. */
#ifndef TREES_BASE_TEXT_H
#define TREES_BASE_TEXT_H

#include "base/span.h"

/* Bytes past the reserved end that wide stores may overwrite. */
enum { TEXT_SLACK = 128 };

typedef struct {
    char *data;
    size_t length, capacity;
} Text;

bool text_grow(Job *job, Text *text, uint64_t extra);

/* Makes room for `extra` more bytes. */
static inline bool text_reserve(Job *job, Text *text, uint64_t extra) {
    return (text->data && extra <= text->capacity - text->length) || text_grow(job, text, extra);
}

/* Lengthens the text by `extra` bytes, for the caller to fill, and gives their address. */
static inline char *text_extend(Job *job, Text *text, uint64_t extra) {
    TRY(text_reserve(job, text, extra));
    text->length += (size_t)extra;
    return text->data + text->length - extra;
}

static inline bool text_add_char(Job *job, Text *text, char c) {
    TRY(text_reserve(job, text, 1));
    text->data[text->length++] = c;
    return true;
}

static inline Span text_span(const Text *text) {
    return (Span){text->data, text->length};
}

static inline bool text_add(Job *job, Text *text, Span span) {
    char *end = text_extend(job, text, span.length);
    TRY(end);
    if (span.length)
        memcpy(end, span.data, span.length);
    return true;
}

static inline bool text_add_string(Job *job, Text *text, const char *string) {
    return text_add(job, text, span_of(string));
}

bool text_add_integer(Job *job, Text *text, int64_t value);

/* Empties the text. It keeps its memory, unless that is on loan. */
void text_clear(Text *text);
void text_free(Text *text);

/* Lends the bytes, terminated, until text_give_back. Clear the text before changing it again. */
char *text_lend(Text *text);
void text_give_back(void *data);

#endif
