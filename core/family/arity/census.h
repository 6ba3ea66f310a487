/* Draws how many nodes of each degree a uniform weighted forest has, from their exact law. */
#ifndef TREES_FAMILY_ARITY_CENSUS_H
#define TREES_FAMILY_ARITY_CENSUS_H

#include "family/arity/tilt.h"

/* Fills counts[i] for each of the weights' degrees. Some word has these nodes and children, and
 * there are fewer children than nodes. `tilt` keeps the set-up for the latest size, and has room
 * for a law for each degree. */
bool draw_census(Job *job, Random *random, Weights weights, uint64_t nodes, uint64_t children,
                 Tilt *tilt, uint64_t *counts);

#endif
