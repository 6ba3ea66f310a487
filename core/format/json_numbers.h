/* JSON arrays of node numbers and of counts. */
#ifndef TREES_FORMAT_JSON_NUMBERS_H
#define TREES_FORMAT_JSON_NUMBERS_H

#include "base/text.h"

/* Appends the values, each plus `offset` modulo 2^32. */
bool json_write_numbers(Job *job, const uint32_t *values, uint32_t count, uint32_t offset,
                        Text *out);

#endif
