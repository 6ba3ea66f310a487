/* Graphviz's DOT. Nodes are named by their numbers, and children keep their order. */
#include "format/characters.h"
#include "format/format.h"

/* Graphviz refuses a quoted string of 16 KB, but joins shorter ones with '+'. */
enum { PIECE_BYTES = 2048 };

/* Graphviz reads HTML entities in any label. */
static Escapes ESCAPES = {
    ['"'] = "\\\"", ['\\'] = "\\\\", ['\n'] = "\\n", ['\t'] = "\t", ['&'] = "&amp;"};

/* Ends a statement. */
static bool write_label(Job *job, Span label, const char *otherwise, Text *out) {
    if (label.length == 0)
        return text_add_string(job, out, otherwise);
    for (size_t at = 0; at < label.length;) {
        size_t first = at;
        while (at < label.length && at - first < PIECE_BYTES)
            (void)next_character(label, &at);
        TRY(text_add_string(job, out, first ? "\" + \"" : " [label=\"") &&
            write_visibly(job, (Span){label.data + first, at - first}, ESCAPES, out));
    }
    return text_add_string(job, out, "\"];\n");
}

static bool write_node(Job *job, const Tree *tree, uint32_t node, Text *out) {
    uint32_t parent = tree->parent[node];
    Span edge = tree_edge(tree, node);
    TRY(text_add_string(job, out, "  ") && text_add_integer(job, out, node + 1));
    TRY(write_label(job, tree_label(tree, node), tree->label ? " [shape=point];\n" : ";\n", out));
    if (parent != NO_PARENT) {
        TRY(text_add_string(job, out, "  ") && text_add_integer(job, out, parent + 1));
    } else if (edge.length) {
        /* The edge above a root needs somewhere to start. */
        TRY(text_add_string(job, out, "  above") && text_add_integer(job, out, node + 1) &&
            text_add_string(job, out, " [shape=point, style=invis];\n  above") &&
            text_add_integer(job, out, node + 1));
    } else {
        return true;
    }
    return text_add_string(job, out, " -> ") && text_add_integer(job, out, node + 1) &&
           write_label(job, edge, ";\n", out);
}

bool dot_write(Job *job, const Tree *tree, Text *out) {
    TRY(text_add_string(job, out, "digraph tree {\n  ordering=out;\n  edge [arrowhead=none];\n"));
    TRY(text_add_string(job, out,
                        tree->label ? "  node [label=\"\", width=0.1, height=0.1];\n"
                                    : "  node [label=\"\", width=0.1, shape=point];\n"));
    for (uint32_t node = 0; node < tree->count; node++)
        TRY(write_node(job, tree, node, out) && job_tick(job, 64));
    return text_add_char(job, out, '}');
}
