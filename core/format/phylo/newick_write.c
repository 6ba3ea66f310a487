/* Newick, a tree to a line: (a:1,b:2.5)r; */
#include "format/characters.h"
#include "format/format.h"
#include "tree/label.h"
#include "tree/tour.h"

/* Whether every reader takes the label as it is. Many make '_' a space, and NEXUS parsers split at
 * '='. */
static bool needs_no_quotes(Span label, bool bare) {
    for (size_t at = 0; at < label.length;) {
        uint32_t c = next_character(label, &at);
        if (c < 128 ? !is_bare_label_byte((char)c) || (c == '_' && !bare) || c == '='
                    : is_blank(c) || is_curly_quote(c))
            return false;
    }
    return true;
}

static bool write_label(Job *job, Span label, bool bare, Text *out) {
    TRY(job_tick(job, label.length));
    if (needs_no_quotes(label, bare))
        return text_add(job, out, label);
    /* Tree text quotes in the same way, but less often. */
    if (!label_is_bare(label))
        return label_write(job, label, out);
    return text_add_char(job, out, '\'') && text_add(job, out, label) &&
           text_add_char(job, out, '\'');
}

static bool write_start(Job *job, const Tree *tree, uint32_t node, Text *out) {
    if (!is_first_sibling(tree, node))
        TRY(text_add_char(job, out, tree->parent[node] == NO_PARENT ? '\n' : ','));
    return tree->degree[node] == 0 || text_add_char(job, out, '(');
}

static bool write_end(Job *job, const Tree *tree, uint32_t node, bool bare, Text *out) {
    Span edge = tree_edge(tree, node);
    TRY(tree->degree[node] == 0 || text_add_char(job, out, ')'));
    TRY(!tree->label || write_label(job, tree->label[node], bare, out));
    if (edge.length)
        TRY(text_add_char(job, out, ':') && write_label(job, edge, bare, out));
    return tree->parent[node] != NO_PARENT || text_add_char(job, out, ';');
}

static bool write_trees(Job *job, const Tree *tree, bool bare, Text *out) {
    for (Tour tour = tour_over(tree, 0, tree->count); tour_on(&tour);) {
        TRY(tour.is_entering ? write_start(job, tree, tour.node, out)
                             : write_end(job, tree, tour.node, bare, out));
        TRY(job_tick(job, 8));
    }
    return true;
}

bool newick_write_quoted(Job *job, const Tree *tree, Text *out) {
    return write_trees(job, tree, false, out);
}

bool newick_write_bare(Job *job, const Tree *tree, Text *out) {
    return write_trees(job, tree, true, out);
}
