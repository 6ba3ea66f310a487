/* JSON arrays of node numbers and of counts. */
#ifndef TREES_FORMAT_JSON_NUMBERS_H
#define TREES_FORMAT_JSON_NUMBERS_H

#include "base/text.h"

typedef struct {
    const char *name; /* of one number, for errors */
    bool null_is_zero;
} NumberKind;

/* Reads an array of whole numbers, none above their count, into the job's scratch pool. 2.0 and "2"
 * are 2. */
uint32_t *json_read_numbers(Job *job, Span text, NumberKind kind, uint32_t *count);

/* Appends the values, each plus `offset` modulo 2^32. */
bool json_write_numbers(Job *job, const uint32_t *values, uint32_t count, uint32_t offset,
                        Text *out);

#endif
