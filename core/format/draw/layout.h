/* Tidy positions for a drawing, in linear time: Reingold and Tilford's method, as Walker extended
 * it to any number of children and Buchheim, Jünger and Leipert made it linear. */
#ifndef TREES_FORMAT_DRAW_LAYOUT_H
#define TREES_FORMAT_DRAW_LAYOUT_H

#include "tree/tree.h"

/* Gives the centre of each node across the levels, in the job's scratch pool. Nodes of one level
 * keep their order and do not overlap, a parent is midway between its first and last children, and
 * equal subtrees look the same. The drawing runs from 0 to `*total`. */
double *layout_tree(Job *job, const Tree *tree, const double *breadth, double *total);

#endif
