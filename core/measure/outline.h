/* The measures that one pass over the text gives. */
#ifndef TREES_MEASURE_OUTLINE_H
#define TREES_MEASURE_OUTLINE_H

#include "base/span.h"

typedef struct {
    uint64_t nodes, leaves, height;
} Outline;

/* Decodes and validates `bytes` too. */
bool tree_outline(Job *job, Span bytes, Outline *outline);

#endif
