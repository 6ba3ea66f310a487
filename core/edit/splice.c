#include "edit/splice.h"

#include "tree/builder.h"
#include "tree/tour.h"

static bool copy_bracket(Builder *builder, const Tour *tour, Span spare_edge) {
    if (!tour->is_entering) {
        builder_close(builder);
        return true;
    }
    Span edge = tree_edge(tour->tree, tour->node);
    builder_open(builder);
    return builder_label(builder, tree_label(tour->tree, tour->node)) &&
           builder_edge(builder, edge.length ? edge : spare_edge) && job_tick(builder->job, 16);
}

bool splice_tree(Job *job, const Tree *tree, uint32_t node, const Tree *graft, Tree *result) {
    Builder builder;
    uint32_t end = node + tree->size[node];
    uint64_t count = (uint64_t)tree->count - tree->size[node] + graft->count;
    TRY(builder_start(&builder, job, &job->scratch, count, result));
    for (Tour tour = tour_over(tree, 0, tree->count); tour_on(&tour);) {
        if (tour.node != node) {
            TRY(copy_bracket(&builder, &tour, (Span){0}));
        } else if (tour.is_entering) {
            for (Tour inner = tour_over(graft, 0, graft->count); tour_on(&inner);)
                TRY(copy_bracket(&builder, &inner,
                                 inner.depth ? (Span){0} : tree_edge(tree, node)));
            tour.next = end;
        }
    }
    return true;
}
