#include "edit/names.h"

#include <inttypes.h>

#include "base/loop_tick.h"

enum { LONGEST_NAME = sizeof "t4294967295" - 1 };

bool check_names(Job *job, const Value *names, const char *what) {
    if (names->kind != VALUE_ARRAY)
        return job_fail(job, "%s must be a JSON array such as [\"a\",\"b\"], not %s", what,
                        excerpt(names->text).text);
    for (const Value *name = names->first; name; name = name->next)
        if (!value_is_label(name) || name->text.length == 0)
            return job_fail(job, "%s holds %s, which is not a name", what,
                            name->text.length ? excerpt(name->text).text : "\"\"");
    return true;
}

bool need_labels(Job *job, Tree *tree) {
    if (!tree->label)
        tree->label = pool_array(job, &job->scratch, tree->count, sizeof *tree->label);
    return tree->label != NULL;
}

/* The k of a label tk, or 0 if it is no such label or k is above `most`. */
static uint32_t number_in(Span label, uint32_t most) {
    uint64_t number = 0;
    TRY(label.length > 1 && label.data[0] == 't' && label.data[1] != '0');
    for (size_t i = 1; i < label.length; i++) {
        TRY(is_digit(label.data[i]));
        number = 10 * number + (uint64_t)(label.data[i] - '0');
        TRY(number <= most);
    }
    return (uint32_t)number;
}

/* Writes backwards from `end`. */
static Span write_name(uint32_t number, char *end) {
    char *first = end;
    for (; number; number /= 10)
        *--first = (char)('0' + number % 10);
    *--first = 't';
    return (Span){first, (size_t)(end - first)};
}

static bool number_leaves(Job *job, Tree *tree, const uint32_t *unnamed, uint32_t count) {
    bool *is_taken = pool_array(job, &job->scratch, (uint64_t)tree->count + 1, sizeof *is_taken);
    char *room = is_taken ? pool_raw(job, &job->scratch, count, LONGEST_NAME) : NULL;
    TRY(room);
    for (uint32_t node = 0; node < tree->count; node++) {
        if (tree->label[node].length && tree->degree[node] == 0)
            is_taken[number_in(tree->label[node], tree->count)] = true;
        TRY(loop_tick(job, node));
    }
    for (uint32_t i = 0, number = 1; i < count; i++, number++) {
        while (is_taken[number])
            number++;
        tree->label[unnamed[i]] = write_name(number, room += LONGEST_NAME);
        TRY(loop_tick(job, i));
    }
    return true;
}

bool name_leaves(Job *job, Tree *tree, const Value *names) {
    uint32_t count = 0, *unnamed = pool_raw(job, &job->scratch, tree->count, sizeof *unnamed);
    TRY(unnamed && need_labels(job, tree));
    for (uint32_t node = 0; node < tree->count; node++) {
        unnamed[count] = node;
        count += (tree->degree[node] | tree->label[node].length) == 0;
        TRY(loop_tick(job, node));
    }
    if (!names)
        return number_leaves(job, tree, unnamed, count);
    TRY(check_names(job, names, "names"));
    if (names->count != count)
        return job_fail(job,
                        "the length of names is %" PRIu32 ", but %" PRIu32 " %s without a label",
                        (uint32_t)names->count, count, count == 1 ? "leaf is" : "leaves are");
    for (const Value *name = names->first; name; name = name->next)
        tree->label[*unnamed++] = name->text;
    return true;
}
