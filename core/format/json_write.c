/* Nested objects, as d3-hierarchy reads them: {"name":"r","children":[{"name":"a","edge":"1"}]}.
 * A forest is an array of them. */
#include "format/characters.h"
#include "format/format.h"
#include "tree/tour.h"

static Escapes ESCAPES = {
    "\\u0000", "\\u0001", "\\u0002", "\\u0003", "\\u0004",      "\\u0005",      "\\u0006",
    "\\u0007", "\\u0008", "\\t",     "\\n",     "\\u000b",      "\\u000c",      "\\r",
    "\\u000e", "\\u000f", "\\u0010", "\\u0011", "\\u0012",      "\\u0013",      "\\u0014",
    "\\u0015", "\\u0016", "\\u0017", "\\u0018", "\\u0019",      "\\u001a",      "\\u001b",
    "\\u001c", "\\u001d", "\\u001e", "\\u001f", ['"'] = "\\\"", ['\\'] = "\\\\"};

static bool write_string(Job *job, Span string, Text *out) {
    return text_add_char(job, out, '"') && write_escaped(job, string, ESCAPES, out) &&
           text_add_char(job, out, '"');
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
