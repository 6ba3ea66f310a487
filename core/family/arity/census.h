/* Draws how many nodes of each degree a uniform weighted forest has, from their exact law. */
#ifndef TREES_FAMILY_ARITY_CENSUS_H
#define TREES_FAMILY_ARITY_CENSUS_H

#include "family/arity/compound.h"
#include "family/arity/tilt.h"

/* The set-up for the latest size. */
typedef struct {
    Pool *pool;
    Tilt tilt;
    Compound compound; /* made if the tilt's trials fail; its `nodes` is 0 until then */
} CensusPlan;

bool census_plan_start(Job *job, Pool *pool, uint32_t degrees, CensusPlan *plan);

/* Fills counts[i] for each of the weights' degrees. Some word has these nodes and children, and
 * there are fewer children than nodes. */
bool draw_census(Job *job, Random *random, Weights weights, uint64_t nodes, uint64_t children,
                 CensusPlan *plan, uint64_t *counts);

#endif
