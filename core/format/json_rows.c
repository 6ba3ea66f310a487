#include "format/json_rows.h"

#include "format/characters.h"
#include "format/edges.h"
#include "format/json_skip.h"

static bool is_parent_key(Span key) {
    static const char *const KEYS[] = {"parent", "parentid", "parent_id"};
    return is_one_of(key, KEYS, COUNT_OF(KEYS));
}

static bool may_be_parent_key(Span key) {
    static const char *const STARTS[] = {"parent", "_parent", "pid",     "ppid",   "p_id",
                                         "boss",   "manager", "reports", "father", "supervisor"};
    for (size_t i = 0; i < COUNT_OF(STARTS); i++)
        if (starts_with_word(key, STARTS[i]))
            return true;
    return false;
}

void parent_keys_note(ParentKeys *keys, const JsonScanner *json) {
    if (span_is_word(json->key, "id")) {
        keys->has_id = true;
    } else if (is_parent_key(json->key)) {
        keys->has_parent_key = true;
        keys->has_parent |= json->kind != JSON_NULL;
    } else if (!keys->likely.data && may_be_parent_key(json->key)) {
        keys->likely = json->key;
    }
}

typedef struct {
    JsonScanner json;
    bool has_ids;    /* if not, the names serve as ids */
    Span parent_key; /* with NULL data for any of the usual ones */
    Edges edges;
} Reader;

static bool read_id(const JsonScanner *json, SortKey *id) {
    if (json->kind == JSON_NULL || (json->kind == JSON_BOOLEAN && json->text.data[0] == 'f'))
        return true;
    if (json->kind != JSON_STRING && json->kind != JSON_NUMBER)
        return json_refuse(json, "an id or a parent must be a string or a number");
    if (id->kind != SORT_NULL)
        return json_refuse(json, "a row has one id and one parent");
    *id = id_of_text(json->text);
    return true;
}

/* The row's '{' was the last token. */
static bool read_row(Reader *reader, EdgeRow *row) {
    JsonScanner *json = &reader->json;
    size_t start = json->start;
    for (Skipped skipped = {0};;) {
        TRY(json_next(json));
        if (json->kind == JSON_CLOSE)
            break;
        if (span_is_word(json->key, reader->has_ids ? "id" : "name"))
            TRY(read_id(json, &row->id));
        else if (reader->parent_key.data ? span_equal(json->key, reader->parent_key)
                                         : is_parent_key(json->key))
            TRY(read_id(json, &row->parent));
        else
            TRY(json_skip_member(json, &skipped));
    }
    return row->id.kind != SORT_NULL || job_fail(json->source.job, "the row at %s has no \"id\"",
                                                 source_place(&json->source, start).text);
}

static bool read_rows(Job *job, Span text, Reader *reader, const Tree *rows, Tree *linked) {
    TRY(json_start(job, text, &reader->json));
    for (uint32_t root = 0; root < rows->count; root += rows->size[root]) {
        EdgeRow row = {.order = integer_key(root), .label = tree_label(rows, root)};
        do
            TRY(json_next(&reader->json));
        while (reader->json.kind != JSON_OBJECT);
        TRY(read_row(reader, &row) && edges_add(job, &reader->edges, row, tree_edge(rows, root)));
    }
    return edges_to_tree(job, &reader->edges, linked);
}

bool json_link_rows(Job *job, Span text, const ParentKeys *keys, bool has_node_keys, Tree *tree,
                    bool *is_table) {
    bool is_flat = tree->count == tree->roots;
    bool has_links = tree->roots > 1 && (keys->has_parent || (is_flat && keys->likely.data));
    *is_table = is_flat && keys->has_parent_key &&
                (has_node_keys ? keys->has_parent && has_links : keys->has_id);
    if (!*is_table && !has_links)
        return true;
    Reader reader = {.has_ids = keys->has_id,
                     .edges.borrows_bytes = true,
                     .parent_key = *is_table || keys->has_parent ? (Span){0} : keys->likely};
    Tree linked;
    bool is_read = read_rows(job, text, &reader, tree, &linked);
    pool_free(&reader.edges.pool);
    if (*is_table) {
        if (is_read)
            *tree = linked;
        else if (!keys->has_id && job->status == STATUS_INVALID)
            job_explain(job, " (no row has the key \"id\", so the names were taken as ids)");
        return is_read;
    }
    /* These are not read as a table, but skipping their links would break the tree up. */
    if (!is_read || linked.roots == linked.count)
        return is_read || job_forgive(job);
    if (keys->has_parent)
        return job_fail(job, "some nodes name their parent, and others are nested in \"children\"; "
                             "use one way or the other");
    return job_fail(job, "the key \"%s\" seems to hold the rows' parents; rename it to \"parent\"",
                    excerpt(keys->likely).text);
}
