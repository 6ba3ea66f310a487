/* core/compare gives distances between trees.
 *
 * The edit distance of two ordered forests: the fewest insertions, deletions and relabellings of
 * nodes that turn one into the other. Bounds are tried first (bounds.h), then a search that is
 * quick for trees a few edits apart (search.h), and then a table of all pairs of nodes (table.h).
 */
#ifndef TREES_COMPARE_EDIT_DISTANCE_H
#define TREES_COMPARE_EDIT_DISTANCE_H

#include "tree/tree.h"

/* Gives most + 1 for any distance above `most`. */
bool edit_distance(Job *job, const Tree *a, const Tree *b, uint64_t most, uint64_t *distance);

#endif
