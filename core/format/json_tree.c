/* Nested objects, as d3-hierarchy reads them: {"name":"r","children":[{"name":"a","edge":"1"}]}.
 * A forest is an array of them. */
#include <stdio.h>

#include "base/json_scanner.h"
#include "format/format.h"
#include "tree/builder.h"
#include "tree/tour.h"

typedef enum { KEY_OTHER = 0, KEY_NAME = 1, KEY_EDGE = 2, KEY_CHILDREN = 4 } Key;

typedef struct {
    JsonScanner json;
    Builder builder;
    uint8_t *keys_of_node;
    unsigned keys_anywhere;
    bool is_in_list;                /* of nodes, rather than among the keys of one */
    Span other_key, key_of_objects; /* skipped, but perhaps where the tree is */
} Reader;

static Key key_named(Span key) {
    return span_is_word(key, "name")       ? KEY_NAME
           : span_is_word(key, "edge")     ? KEY_EDGE
           : span_is_word(key, "children") ? KEY_CHILDREN
                                           : KEY_OTHER;
}

static bool skip_member(Reader *reader) {
    JsonScanner *json = &reader->json;
    Span key = json->key;
    if (!reader->other_key.data)
        reader->other_key = key;
    size_t outside = json->depth - (json->kind == JSON_ARRAY || json->kind == JSON_OBJECT);
    while (json->depth > outside) {
        TRY(json_next(json));
        if (json->kind == JSON_OBJECT && json->depth > outside + 1)
            reader->key_of_objects = key;
    }
    return true;
}

static bool read_member(Reader *reader) {
    JsonScanner *json = &reader->json;
    Key key = key_named(json->key);
    if (key == KEY_OTHER)
        return skip_member(reader);
    uint8_t *seen = &reader->keys_of_node[reader->builder.open];
    if (*seen & key)
        return job_fail(json->source.job, "the key \"%s\" comes twice in one node, at %s",
                        excerpt(json->key).text, source_place(&json->source, json->start).text);
    *seen |= (uint8_t)key;
    reader->keys_anywhere |= key;
    if (json->kind == JSON_NULL)
        return true;
    if (key == KEY_CHILDREN) {
        reader->is_in_list = true;
        return json->kind == JSON_ARRAY || json_refuse(json, "\"children\" must be an array");
    }
    if (json->kind == JSON_OBJECT || json->kind == JSON_ARRAY)
        return json_refuse(json, "\"name\" and \"edge\" must be strings or numbers");
    return (key == KEY_NAME ? builder_label : builder_edge)(&reader->builder, json->text);
}

static bool read_token(Reader *reader) {
    JsonScanner *json = &reader->json;
    if (json->kind == JSON_CLOSE) {
        if (!reader->is_in_list)
            builder_close(&reader->builder);
        reader->is_in_list = !reader->is_in_list || reader->builder.open == NO_PARENT;
        return true;
    }
    if (!reader->is_in_list)
        return read_member(reader);
    if (json->kind == JSON_OBJECT) {
        builder_open(&reader->builder);
        reader->is_in_list = false;
        return true;
    }
    return (json->kind == JSON_ARRAY && json->depth == 1) ||
           json_refuse(json, "a node is an object such as {\"name\":\"a\",\"children\":[]}; other "
                             "JSON has the formats 'arrays', 'degrees' and 'parents'");
}

/* Other keys are skipped, so a tree under other names would pass for one node. */
static bool check_keys(Job *job, const Reader *reader) {
    if (!(reader->keys_anywhere & KEY_CHILDREN) && reader->key_of_objects.data)
        return job_fail(job,
                        "no node has the key \"children\", but \"%s\" holds objects; rename it, or "
                        "pass the part that is the tree",
                        excerpt(reader->key_of_objects).text);
    if (!reader->keys_anywhere && reader->other_key.data)
        return job_fail(job,
                        "no node has the key \"name\", \"edge\" or \"children\"; the first key is "
                        "\"%s\"",
                        excerpt(reader->other_key).text);
    return true;
}

bool json_tree_read(Job *job, Span text, Tree *tree) {
    Reader reader = {.is_in_list = true};
    uint64_t most_nodes = count_bytes(text, '{', '{', '{');
    TRY(json_start(job, text, &reader.json) &&
        builder_start(&reader.builder, job, &job->scratch, most_nodes, tree));
    TRY(reader.keys_of_node = pool_array(job, &job->scratch, most_nodes, 1));
    for (;;) {
        TRY(json_next(&reader.json));
        if (reader.json.kind == JSON_END)
            break;
        TRY(read_token(&reader));
    }
    if (tree->count == 0)
        return job_fail(job, "the array has no tree in it; the smallest is {}");
    return check_keys(job, &reader);
}

static bool write_string(Job *job, Span string, Text *out) {
    TRY(text_add_char(job, out, '"'));
    for (size_t i = 0; i < string.length; i++) {
        char c = string.data[i], escape[sizeof "\\u0000"];
        if (c == '"' || c == '\\') {
            TRY(text_add_char(job, out, '\\') && text_add_char(job, out, c));
        } else if ((unsigned char)c >= ' ') {
            TRY(text_add_char(job, out, c));
        } else {
            snprintf(escape, sizeof escape, "\\u%04x", (unsigned char)c);
            const char *known = c == '\n' ? "\\n" : c == '\r' ? "\\r" : c == '\t' ? "\\t" : NULL;
            TRY(text_add_string(job, out, known ? known : escape) && job_tick(job, 64));
        }
        TRY(job_tick(job, 2));
    }
    return text_add_char(job, out, '"');
}

static bool write_key(Job *job, const char *key, Text *out) {
    TRY(out->data[out->length - 1] == '{' || text_add_char(job, out, ','));
    return text_add_string(job, out, key);
}

static bool write_start(Job *job, const Tree *tree, uint32_t node, Text *out) {
    Span label = tree_label(tree, node), edge = tree_edge(tree, node);
    TRY(text_add_string(job, out, is_first_sibling(tree, node) ? "{" : ",{"));
    if (label.length)
        TRY(write_key(job, "\"name\":", out) && write_string(job, label, out));
    if (edge.length)
        TRY(write_key(job, "\"edge\":", out) && write_string(job, edge, out));
    return tree->degree[node] == 0 || write_key(job, "\"children\":[", out);
}

bool json_tree_write(Job *job, const Tree *tree, Text *out) {
    TRY(tree->roots == 1 || text_add_char(job, out, '['));
    for (Tour tour = tour_over(tree, 0, tree->count); tour_on(&tour);) {
        TRY(tour.is_entering ? write_start(job, tree, tour.node, out)
                             : text_add_string(job, out, tree->degree[tour.node] ? "]}" : "}"));
        TRY(job_tick(job, 16));
    }
    return tree->roots == 1 || text_add_char(job, out, ']');
}
