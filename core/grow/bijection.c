#include "grow/bijection.h"

#include <inttypes.h>

#include "grow/binary_steps.h"
#include "grow/enlarge.h"

typedef struct {
    Dary dary;
    uint32_t *marks; /* d - 1 slots; later, node numbers */
    bool *is_marked; /* for each node */
    bool *is_bud;    /* for each bud */
} Marked;

static bool check_list(Job *job, const Value *list, const char *name, uint64_t d) {
    if (list->kind != VALUE_ARRAY)
        return job_fail(job, "%s must be a JSON array, not %s", name, excerpt(list->text).text);
    if (list->count != d - 1)
        return job_fail(job, "%s must have d - 1 = %" PRIu64 " item%s, not %zu", name, d - 1,
                        d == 2 ? "" : "s", list->count);
    for (const Value *item = list->first; item; item = item->next) {
        const char *quote = item->kind == VALUE_STRING ? "\"" : "";
        if (!item->is_integer)
            return job_fail(job, "%s must hold node numbers, not %s%s%s", name, quote,
                            excerpt(item->text).text, quote);
    }
    return true;
}

static bool open_marked(Job *job, const Tree *tree, uint64_t d, uint64_t capacity, Marked *marked) {
    Pool *pool = &job->scratch;
    return dary_open(job, pool, d, capacity, &marked->dary) &&
           (marked->marks = pool_array(job, pool, d, sizeof(uint32_t))) &&
           (marked->is_marked = pool_array(job, pool, tree->count, sizeof(bool))) &&
           (marked->is_bud = pool_array(job, pool, d, sizeof(bool)));
}

static bool set_once(Job *job, bool *flag, const char *noun, int64_t number) {
    if (*flag)
        return job_fail(job, "%s %" PRId64 " is repeated", noun, number);
    return *flag = true;
}

static bool refuse_mark(Job *job, const Tree *tree, uint32_t buds, int64_t mark) {
    (void)job_fail(job, "mark %" PRId64 " is out of range: the buds are -1 to -%" PRIu32 ", and ",
                   mark, buds);
    if (tree->count == 1)
        job_explain(job, "the tree has no edge");
    else
        job_explain(job, "the edges are above nodes 2 to %" PRIu32, tree->count);
    return false;
}

static bool read_marks(Job *job, const Tree *tree, const Value *list, Marked *marked) {
    uint32_t buds = marked->dary.d - 1, *last = marked->marks + buds;
    for (const Value *item = list->first; item; item = item->next) {
        int64_t mark = item->integer;
        if (mark < -(int64_t)buds || mark == 0 || mark == 1 || mark > tree->count)
            return refuse_mark(job, tree, buds, mark);
        TRY(set_once(job, mark > 0 ? &marked->is_marked[mark - 1] : &marked->is_bud[-mark - 1],
                     "mark", mark));
        if (mark < 0)
            *--last = tree->count - 1 + (uint32_t)(-mark - 1);
    }
    return true;
}

static bool read_leaves(Job *job, const Tree *tree, const Value *list, Marked *marked) {
    for (const Value *item = list->first; item; item = item->next) {
        int64_t leaf = item->integer;
        if (leaf < 1 || leaf > tree->count)
            return job_fail(job, "leaf %" PRId64 " is out of range: the nodes are 1 to %" PRIu32,
                            leaf, tree->count);
        if (tree->degree[leaf - 1])
            return job_fail(job, "node %" PRId64 " is not a leaf", leaf);
        TRY(set_once(job, &marked->is_marked[leaf - 1], "leaf", leaf));
    }
    return true;
}

static bool write_item(Job *job, int64_t number, Text *out) {
    return (out->data[out->length - 1] == '[' || text_add_char(job, out, ',')) &&
           text_add_integer(job, out, number);
}

/* Writes the tree, then under `key` the buds, if any, and the marked nodes. */
static bool write_marked(Job *job, Marked *marked, const char *key, const bool *is_bud, Text *out) {
    uint32_t nodes = marked->dary.d - 1;
    TRY(text_add_string(job, out, "{\"tree\":\"") &&
        dary_write(job, &marked->dary, out, marked->marks) && text_add_string(job, out, "\",\"") &&
        text_add_string(job, out, key) && text_add_string(job, out, "\":["));
    for (uint32_t bud = nodes; is_bud && bud > 0; bud--) {
        TRY(!is_bud[bud - 1] || write_item(job, -(int64_t)bud, out));
        nodes -= is_bud[bud - 1];
    }
    for (uint32_t i = 0; i < nodes; i++)
        TRY(write_item(job, marked->marks[i], out));
    return text_add_char(job, out, ']');
}

static bool enlarge_by(Job *job, GrowthMethod method, Marked *marked, uint32_t letter) {
    if (method == GROW_MARCKERT)
        return enlarge(job, &marked->dary, marked->marks, letter);
    uint32_t slot = marked->is_bud[0] ? NO_SLOT : marked->marks[0];
    marked->marks[0] =
        (method == GROW_REMY ? remy_enlarge : lift_enlarge)(&marked->dary, slot, letter - 1);
    return true;
}

/* Gives the letter, or 0 on failure. */
static uint32_t reduce_by(Job *job, GrowthMethod method, Marked *marked) {
    if (method == GROW_MARCKERT)
        return reduce(job, &marked->dary, marked->marks, marked->is_bud);
    return 1 + (method == GROW_REMY ? remy_reduce : lift_reduce)(&marked->dary, marked->marks[0],
                                                                 marked->is_bud);
}

bool bijection_enlarge(Job *job, const MarkedTree *given, uint64_t letter, Text *out) {
    const Tree *tree = &given->tree;
    uint64_t size, d = given->d;
    Marked marked;
    TRY(growth_check_method(job, given->method, d) && dary_check(job, tree, d, &size) &&
        check_list(job, given->list, "marks", d));
    if (letter > d)
        return job_fail(job, "letter must be from 1 to d = %" PRIu64 ", not %" PRIu64, d, letter);
    TRY(open_marked(job, tree, d, size + 1, &marked) &&
        read_marks(job, tree, given->list, &marked));
    TRY(dary_load(job, &marked.dary, tree, marked.is_marked, marked.marks));
    TRY(enlarge_by(job, given->method, &marked, (uint32_t)letter));
    for (uint64_t i = 0; i + 1 < d; i++)
        marked.dary.slots[marked.marks[i]] |= DARY_MARK;
    return write_marked(job, &marked, "leaves", NULL, out) && text_add_char(job, out, '}');
}

bool bijection_reduce(Job *job, const MarkedTree *given, Text *out) {
    const Tree *tree = &given->tree;
    uint64_t size, d = given->d;
    Marked marked;
    TRY(growth_check_method(job, given->method, d) && dary_check(job, tree, d, &size));
    if (size == 0)
        return job_fail(job, "the tree '()' has no internal node to remove");
    TRY(check_list(job, given->list, "leaves", d));
    TRY(open_marked(job, tree, d, size, &marked) && read_leaves(job, tree, given->list, &marked));
    TRY(dary_load(job, &marked.dary, tree, marked.is_marked, marked.marks));
    uint32_t letter = reduce_by(job, given->method, &marked);
    return letter && write_marked(job, &marked, "marks", marked.is_bud, out) &&
           text_add_string(job, out, ",\"letter\":") && text_add_integer(job, out, letter) &&
           text_add_char(job, out, '}');
}
