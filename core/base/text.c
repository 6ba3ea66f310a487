#include "base/text.h"

#include <stdlib.h>

typedef struct {
    size_t holders;
    _Alignas(16) char bytes[];
} Storage;

enum { FIRST_CAPACITY = 96 };

static Storage *storage_of(char *data) {
    return (Storage *)(void *)(data - offsetof(Storage, bytes));
}

bool text_grow(Job *job, Text *text, uint64_t extra) {
    uint64_t needed = text->length + min_u64(extra, UINT64_MAX / 2);
    TRY(job_allow_length(job, needed));
    uint64_t roomy = max_u64(FIRST_CAPACITY, text->capacity + text->capacity / 2);
    size_t capacity = (size_t)max_u64(needed, min_u64(roomy, job->max_text));
    Storage *storage = realloc(text->data ? storage_of(text->data) : NULL,
                               sizeof(Storage) + capacity + TEXT_SLACK);
    if (!storage)
        return job_no_memory(job);
    storage->holders = 1;
    text->data = storage->bytes;
    text->capacity = capacity;
    return job_touch(job, text->data + text->length, extra);
}

bool text_add(Job *job, Text *text, Span span) {
    char *end = text_extend(job, text, span.length);
    TRY(end);
    if (span.length)
        memcpy(end, span.data, span.length);
    return true;
}

bool text_add_string(Job *job, Text *text, const char *string) {
    return text_add(job, text, span_of(string));
}

bool text_add_integer(Job *job, Text *text, int64_t value) {
    char digits[20], *end = digits + sizeof digits, *first = end;
    uint64_t rest = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    do {
        *--first = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    if (value < 0)
        *--first = '-';
    return text_add(job, text, (Span){first, (size_t)(end - first)});
}

void text_clear(Text *text) {
    if (text->data && storage_of(text->data)->holders > 1)
        text_free(text);
    text->length = 0;
}

void text_free(Text *text) {
    if (text->data)
        text_give_back(text->data);
    *text = (Text){0};
}

char *text_lend(Text *text) {
    text->data[text->length] = '\0';
    storage_of(text->data)->holders++;
    return text->data;
}

void text_give_back(void *data) {
    Storage *storage = storage_of(data);
    if (--storage->holders == 0)
        free(storage);
}
