/* The measures that one pass over the text gives, in constant memory. */
#ifndef TREES_MEASURE_OUTLINE_H
#define TREES_MEASURE_OUTLINE_H

#include "base/span.h"

typedef struct {
    uint64_t nodes, leaves, height;
} Outline;

/* Decodes and validates `bytes` too. Text of brackets alone goes 64 bytes at a time. */
bool tree_outline(Job *job, Span bytes, Outline *outline);

#endif
