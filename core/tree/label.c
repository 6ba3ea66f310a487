#include "tree/label.h"

bool label_is_bare(Span label) {
    for (size_t i = 0; i < label.length; i++)
        if (!is_bare_label_byte(label.data[i]))
            return false;
    return true;
}

bool label_write(Job *job, Span label, Text *out) {
    if (label_is_bare(label))
        return text_add(job, out, label) && job_tick(job, label.length);
    TRY(text_add_char(job, out, '\''));
    for (const char *quote; (quote = memchr(label.data, '\'', label.length));) {
        size_t length = (size_t)(quote - label.data) + 1;
        TRY(text_add(job, out, (Span){label.data, length}) && text_add_char(job, out, '\'') &&
            job_tick(job, 16 + length));
        label = (Span){quote + 1, label.length - length};
    }
    TRY(text_add(job, out, label) && job_tick(job, label.length));
    return text_add_char(job, out, '\'');
}

bool label_undouble(Job *job, Pool *pool, Span *label) {
    char *copy = pool_raw(job, pool, label->length, 1);
    TRY(copy);
    size_t length = 0;
    for (size_t i = 0; i < label->length; i += label->data[i] == '\'' ? 2 : 1)
        copy[length++] = label->data[i];
    *label = (Span){copy, length};
    return true;
}
