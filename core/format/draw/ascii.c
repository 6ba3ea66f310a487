/* A drawing for the terminal, a node to a line.
 *
 *   r
 *   ├── a :1
 *   │   └── ●
 *   └── b
 */
#include "format/characters.h"
#include "format/format.h"
#include "tree/tour.h"

/* Indentation starts afresh after so many levels, behind the count of those left out, as in
 * "[50] └── a". Otherwise the drawing of a deep tree would be quadratic in its size. */
enum { LEVELS_A_LINE = 50 };

static Escapes NO_ESCAPES = {0};

/* What stands before the branch at each depth is kept from the line of the node above. */
typedef struct {
    bool *has_more; /* by depth, whether the open node there has a later sibling */
    uint32_t hidden, levels;
    uint16_t ends[LEVELS_A_LINE + 1]; /* where `text` ends for so many levels */
    char text[LEVELS_A_LINE * sizeof "│   "];
} Margin;

static Span margin_for(Margin *margin, uint32_t depth) {
    uint32_t hidden = (depth - 1) / LEVELS_A_LINE * LEVELS_A_LINE, levels = depth - 1 - hidden;
    if (hidden != margin->hidden)
        margin->levels = 0;
    for (uint32_t level = margin->levels; level < levels; level++) {
        Span line = span_of(margin->has_more[hidden + 1 + level] ? "│   " : "    ");
        memcpy(margin->text + margin->ends[level], line.data, line.length);
        margin->ends[level + 1] = (uint16_t)(margin->ends[level] + line.length);
    }
    margin->hidden = hidden;
    margin->levels = levels;
    return (Span){margin->text, margin->ends[levels]};
}

static bool write_branches(Job *job, Margin *margin, uint32_t depth, Text *out) {
    Span lines = margin_for(margin, depth);
    if (margin->hidden)
        TRY(text_add_char(job, out, '[') && text_add_integer(job, out, margin->hidden) &&
            text_add_string(job, out, "] "));
    return text_add(job, out, lines) &&
           text_add_string(job, out, margin->has_more[depth] ? "├── " : "└── ") &&
           job_tick(job, 2 * LEVELS_A_LINE);
}

static bool write_labels(Job *job, Span label, Span edge, Text *out) {
    TRY(write_visibly(job, label.length ? label : span_of("●"), NO_ESCAPES, out));
    return edge.length == 0 ||
           (text_add_string(job, out, " :") && write_visibly(job, edge, NO_ESCAPES, out));
}

bool ascii_write(Job *job, const Tree *tree, Text *out) {
    Margin margin = {.has_more = pool_raw(job, &job->scratch, tree->count, sizeof(bool))};
    TRY(margin.has_more);
    for (Tour tour = tour_over(tree, 0, tree->count); tour_on(&tour);) {
        if (!tour.is_entering)
            continue;
        margin.has_more[tour.depth] = !is_last_sibling(tree, tour.node);
        TRY(tour.node == 0 || text_add_char(job, out, '\n'));
        TRY(tour.depth == 0 || write_branches(job, &margin, tour.depth, out));
        TRY(write_labels(job, tree_label(tree, tour.node), tree_edge(tree, tour.node), out));
    }
    return true;
}
