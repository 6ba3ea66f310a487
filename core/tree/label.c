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
    for (size_t i = 0; i < label.length; i++) {
        if (label.data[i] == '\'')
            TRY(text_add_char(job, out, '\''));
        TRY(text_add_char(job, out, label.data[i]) && job_tick(job, 2));
    }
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
