#include "format/edges.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/decimal.h"
#include "base/loop_tick.h"
#include "tree/links.h"
#include "tree/sort.h"

enum { FIRST_ROWS = 16, FIRST_ROOM = 256, MOST_ROOM = 1 << 20 };

static Span bytes_of(const SortKey *key) {
    return (Span){key->bytes, key->length};
}

SortKey id_of_text(Span text) {
    if (text.length == 0)
        return (SortKey){.kind = SORT_NULL};
    bool is_negative = text.data[0] == '-';
    Span digits = {text.data + is_negative, text.length - is_negative};
    int64_t value = 0;
    bool is_integer = is_decimal(digits);
    for (size_t i = 0; is_integer && i < digits.length; i++)
        is_integer = !__builtin_mul_overflow(value, 10, &value) &&
                     !__builtin_add_overflow(
                         value, is_negative ? '0' - digits.data[i] : digits.data[i] - '0', &value);
    if (!is_integer)
        return bytes_key(SORT_TEXT, text);
    bool is_usual_spelling = digits.data[0] != '0' || text.length == 1;
    SortKey key = bytes_key(SORT_NUMBER, is_usual_spelling ? (Span){0} : text);
    key.integer = value;
    return key;
}

/* Exact, though neither type holds every value of the other. */
static int compare_integer_with_real(int64_t integer, double real) {
    if (real >= 0x1p63 || real < -0x1p63)
        return real > 0 ? -1 : 1;
    int64_t whole = (int64_t)real;
    if (integer != whole)
        return integer < whole ? -1 : 1;
    return ((double)whole > real) - ((double)whole < real);
}

static int compare_numbers(const SortKey *a, const SortKey *b) {
    if (a->is_real != b->is_real)
        return a->is_real ? -compare_integer_with_real(b->integer, a->real)
                          : compare_integer_with_real(a->integer, b->real);
    return a->is_real ? (a->real > b->real) - (a->real < b->real)
                      : (a->integer > b->integer) - (a->integer < b->integer);
}

static int compare_keys(const SortKey *a, const SortKey *b, uint64_t *work) {
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    int order = a->kind == SORT_NUMBER ? compare_numbers(a, b) : 0;
    *work += 16 + a->length / 8;
    return order ? order : span_compare(bytes_of(a), bytes_of(b));
}

typedef struct {
    char text[sizeof(Excerpt) + 2];
} IdName;

static IdName name_of(const SortKey *id) {
    IdName name;
    if (id->length)
        snprintf(name.text, sizeof name.text, "'%s'", excerpt(bytes_of(id)).text);
    else
        snprintf(name.text, sizeof name.text, "%" PRId64, id->integer);
    return name;
}

static bool keep_bytes(Job *job, Edges *edges, const char **bytes, size_t length) {
    if (length == 0)
        return true;
    if (length > edges->room_left) {
        size_t size = max_u64(length, min_u64(FIRST_ROOM + edges->pool.bytes / 4, MOST_ROOM));
        char *room = pool_raw(job, &edges->pool, size, 1);
        TRY(room);
        edges->room = room;
        edges->room_left = size;
    }
    *bytes = memcpy(edges->room, *bytes, length);
    edges->room += length;
    edges->room_left -= length;
    return true;
}

bool edges_add(Job *job, Edges *edges, EdgeRow row) {
    if (row.id.kind == SORT_NULL)
        return row.parent.kind == SORT_NULL ||
               job_fail(job, "a child of %s has an empty id", name_of(&row.parent).text);
    if (edges->count == edges->capacity) {
        uint32_t capacity = FIRST_ROWS + edges->capacity + edges->capacity / 4;
        EdgeRow *rows = pool_resize(job, &edges->pool, edges->rows, capacity, sizeof *rows);
        TRY(rows);
        edges->rows = rows;
        edges->capacity = capacity;
    }
    TRY(keep_bytes(job, edges, &row.id.bytes, row.id.length) &&
        keep_bytes(job, edges, &row.parent.bytes, row.parent.length) &&
        keep_bytes(job, edges, &row.order.bytes, row.order.length) &&
        keep_bytes(job, edges, &row.label.data, row.label.length));
    edges->rows[edges->count++] = row;
    return true;
}

static int compare_ids(const void *rows, uint32_t a, uint32_t b, uint64_t *work) {
    return compare_keys(&((const EdgeRow *)rows)[a].id, &((const EdgeRow *)rows)[b].id, work);
}

static int compare_orders(const void *rows, uint32_t a, uint32_t b, uint64_t *work) {
    return compare_keys(&((const EdgeRow *)rows)[a].order, &((const EdgeRow *)rows)[b].order, work);
}

typedef struct {
    const Edges *edges;
    const uint32_t *by_id;
    uint64_t work;
} Index;

static bool find_row(Index *index, const SortKey *id, uint32_t *row) {
    for (uint32_t low = 0, high = index->edges->count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        *row = index->by_id[middle];
        int order = compare_keys(id, &index->edges->rows[*row].id, &index->work);
        if (order == 0)
            return true;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return false;
}

/* Files have spaces after commas, and a column with gaps is often saved as 7.0 for 7. */
static SortKey tidied(const SortKey *id) {
    if (id->kind != SORT_TEXT)
        return *id;
    Span text = span_trim(bytes_of(id));
    if (text.length > 2 && memcmp(text.data + text.length - 2, ".0", 2) == 0) {
        SortKey whole = id_of_text((Span){text.data, text.length - 2});
        if (whole.kind == SORT_NUMBER && whole.integer / (INT64_C(1) << 53) == 0)
            return whole;
    }
    return text.length ? id_of_text(text) : *id;
}

static bool find_parent(Job *job, Index *index, const EdgeRow *row, uint32_t *parent) {
    if (row->parent.kind != SORT_NULL && find_row(index, &row->parent, parent))
        return true;
    SortKey id = tidied(&row->parent);
    if (id.kind != SORT_NULL && find_row(index, &id, parent))
        return true;
    *parent = NO_PARENT;
    if (id.kind == SORT_NULL || (id.kind == SORT_NUMBER && id.integer == 0))
        return true;
    return job_fail(job, "the parent %s of id %s does not exist; a root's parent is NULL, '' or 0",
                    name_of(&row->parent).text, name_of(&row->id).text);
}

static bool find_parents(Job *job, const Edges *edges, const uint32_t *by_id, uint32_t *parent) {
    Index index = {edges, by_id, 0};
    for (uint32_t i = 1; i < edges->count; i++) {
        if (compare_ids(edges->rows, by_id[i - 1], by_id[i], &index.work) == 0)
            return job_fail(job, "duplicate id %s", name_of(&edges->rows[by_id[i]].id).text);
        TRY(job_tick(job, index.work));
        index.work = 0;
    }
    for (uint32_t i = 0; i < edges->count; i++) {
        TRY(find_parent(job, &index, &edges->rows[by_id[i]], &parent[by_id[i]]));
        TRY(job_tick(job, index.work));
        index.work = 0;
    }
    return true;
}

static bool refuse_cycle(Job *job, const Edges *edges, const Links *links) {
    uint32_t row, length;
    TRY(links_find_cycle(job, links, &row, &length));
    IdName name = name_of(&edges->rows[row].id);
    if (length == 1)
        return job_fail(job, "id %s is its own parent; a root's parent is NULL", name.text);
    return job_fail(job, "id %s is in a cycle of %" PRIu32 " nodes, with its parent %s", name.text,
                    length, name_of(&edges->rows[row].parent).text);
}

bool edges_to_tree(Job *job, const Edges *edges, Tree *tree) {
    size_t count = edges->count;
    uint32_t *order = pool_raw(job, &job->scratch, count, 3 * sizeof *order);
    Span *label = order ? pool_raw(job, &job->scratch, count, sizeof *label) : NULL;
    TRY(label);
    uint32_t *parent = order + count;
    for (uint32_t row = 0; row < count; row++) {
        order[row] = row;
        label[row] = edges->rows[row].label;
        TRY(loop_tick(job, row));
    }
    Sorter sorter = {job, compare_ids, edges->rows, order + 2 * count};
    TRY(sort_indices(&sorter, order, edges->count) && find_parents(job, edges, order, parent));
    sorter.compare = compare_orders;
    Links links = {edges->count, parent, order, label, NULL};
    TRY(sort_indices(&sorter, order, edges->count) && links_to_tree(job, &links, tree));
    return tree->count == count || refuse_cycle(job, edges, &links);
}
