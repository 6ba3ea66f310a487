#include "family/labelled/names.h"

#include <inttypes.h>

#include "base/loop_tick.h"
#include "tree/label.h"

enum { MOST_DIGITS = 9, NAME_ROOM = 16 };

static bool add_taxon(Job *job, const Value *item, Names *names, Text *text) {
    uint32_t number, place = names->count + 1;
    if (item->kind != VALUE_STRING && item->kind != VALUE_NUMBER)
        return job_fail(job, "item %" PRIu32 " of \"taxa\" must be a name, not %s", place,
                        excerpt(item->text).text);
    if (item->text.length == 0)
        return job_fail(job, "item %" PRIu32 " of \"taxa\" is empty, and a leaf needs a name",
                        place);
    TRY(dictionary_add(job, &names->taxa, item->text, 0, &number));
    if (number < names->count)
        return job_fail(
            job, "the taxon \"%s\" is repeated, as items %" PRIu32 " and %" PRIu32 " of \"taxa\"",
            excerpt(item->text).text, number + 1, place);
    TRY(text_add_char(job, text, '(') && label_write(job, item->text, text) &&
        text_add_char(job, text, ')'));
    names->starts[++names->count] = (uint32_t)text->length;
    return job_tick(job, 64);
}

static bool read_taxa(Job *job, Pool *pool, const Value *taxa, Names *names, Text *text) {
    TRY(names->starts = pool_array(job, pool, taxa->count + 1, sizeof *names->starts));
    for (const Value *item = taxa->first; item; item = item->next)
        TRY(add_taxon(job, item, names, text));
    TRY(names->text = pool_raw(job, pool, text->length, 1));
    if (text->data)
        memcpy(names->text, text->data, text->length);
    return true;
}

bool names_open_taxa(Job *job, const Options *options, Family *family, Names *names) {
    const Value *taxa = options->value[KEY_TAXA];
    names->has_prefix = true;
    if (!taxa)
        return true;
    if (taxa->kind == VALUE_STRING && taxa->text.length && taxa->text.data[0] == '[')
        return job_fail(job, "\"taxa\" must be an array, not a string that holds one; "
                             "in json_object, wrap it in json()");
    if (taxa->kind != VALUE_ARRAY || taxa->count == 0)
        return job_fail(job,
                        "\"taxa\" must be an array of names such as [\"Pan\",\"Homo\"], not %s",
                        excerpt(taxa->text).text);
    Text text = {0};
    bool is_read = read_taxa(job, &family->pool, taxa, names, &text);
    text_free(&text);
    return is_read;
}

bool names_check_count(Job *job, const Names *names, uint64_t n) {
    if (names->taxa.count && n != names->count)
        return job_fail(job,
                        "\"taxa\" has %" PRIu32 " name%s, but n, the number of leaves, is %" PRIu64,
                        names->count, names->count == 1 ? "" : "s", n);
    return true;
}

bool check_has_leaves(Job *job, uint64_t n) {
    return n || job_fail(job, "no tree has 0 leaves: n counts leaves in this family");
}

static uint64_t digits_up_to(uint32_t n) {
    uint64_t digits = 0;
    for (uint64_t power = 1; power <= n; power *= 10)
        digits += n - power + 1;
    return digits;
}

static uint32_t write_numbered(bool has_prefix, uint32_t value, char *to) {
    char name[2 * NAME_ROOM] = {0}, *end = name + NAME_ROOM, *first = end;
    *--first = ')';
    for (; value; value /= 10)
        *--first = (char)('0' + value % 10);
    if (has_prefix)
        *--first = 't';
    *--first = '(';
    memcpy(to, first, NAME_ROOM);
    return (uint32_t)(end - first);
}

bool names_prepare(Job *job, Pool *pool, Names *names, uint32_t n) {
    if (n <= names->count)
        return true;
    uint64_t length = digits_up_to(n) + (uint64_t)n * (names->has_prefix ? 3 : 2);
    char *text = pool_resize(job, pool, names->text, length + NAME_ROOM, 1);
    TRY(text);
    names->text = text;
    uint32_t *starts = pool_resize(job, pool, names->starts, (uint64_t)n + 1, sizeof *starts);
    TRY(starts);
    names->starts = starts;
    starts[0] = 0;
    for (uint32_t i = names->count; i < n; i++) {
        char *name = text + starts[i];
        uint32_t size = i % 10 == 9 || i == 0 ? 0 : starts[i] - starts[i - 1];
        if (size) { /* only the last digit differs from the name before */
            memmove(name, name - size, NAME_ROOM);
            name[size - 2] = (char)('1' + i % 10);
        }
        starts[i + 1] = starts[i] + (size ? size : write_numbered(names->has_prefix, i + 1, name));
        TRY(loop_tick(job, i));
    }
    names->count = n;
    return true;
}

uint32_t names_find(const Names *names, uint32_t n, Span label) {
    if (names->taxa.count)
        return dictionary_find(&names->taxa, label);
    size_t first = names->has_prefix;
    if (label.length <= first || label.length > first + MOST_DIGITS || label.data[first] == '0' ||
        (names->has_prefix && label.data[0] != 't'))
        return NOT_IN_DICTIONARY;
    uint32_t value = 0;
    for (size_t i = first; i < label.length; i++) {
        if (!is_digit(label.data[i]))
            return NOT_IN_DICTIONARY;
        value = 10 * value + (uint32_t)(label.data[i] - '0');
    }
    return value <= n ? value - 1 : NOT_IN_DICTIONARY;
}
