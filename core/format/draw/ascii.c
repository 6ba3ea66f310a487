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

/* `has_more[d]` says whether the open node at depth d has a later sibling. */
static bool write_branches(Job *job, const bool *has_more, uint32_t depth, Text *out) {
    static const Span LINE = {"│   ", sizeof "│   " - 1}, BLANK = {"    ", 4};
    uint32_t hidden = (depth - 1) / LEVELS_A_LINE * LEVELS_A_LINE;
    if (hidden)
        TRY(text_add_char(job, out, '[') && text_add_integer(job, out, hidden) &&
            text_add_string(job, out, "] "));
    for (uint32_t level = hidden + 1; level < depth; level++)
        TRY(text_add(job, out, has_more[level] ? LINE : BLANK));
    return text_add_string(job, out, has_more[depth] ? "├── " : "└── ") &&
           job_tick(job, 8 * LEVELS_A_LINE);
}

static bool write_labels(Job *job, Span label, Span edge, Text *out) {
    TRY(write_visibly(job, label.length ? label : span_of("●"), NO_ESCAPES, out));
    return edge.length == 0 ||
           (text_add_string(job, out, " :") && write_visibly(job, edge, NO_ESCAPES, out));
}

bool ascii_write(Job *job, const Tree *tree, Text *out) {
    bool *has_more = pool_raw(job, &job->scratch, tree->count, sizeof *has_more);
    TRY(has_more);
    for (Tour tour = tour_over(tree, 0, tree->count); tour_on(&tour);) {
        if (!tour.is_entering)
            continue;
        has_more[tour.depth] = !is_last_sibling(tree, tour.node);
        TRY(tour.node == 0 || text_add_char(job, out, '\n'));
        TRY(tour.depth == 0 || write_branches(job, has_more, tour.depth, out));
        TRY(write_labels(job, tree_label(tree, tour.node), tree_edge(tree, tour.node), out));
    }
    return true;
}
