/* The one place where users' bytes become UTF-8. */
#ifndef TREES_BASE_ENCODING_H
#define TREES_BASE_ENCODING_H

#include "base/span.h"

/* The length of the well-formed UTF-8 character at `data`, or 0. `available` is at least 1. */
size_t utf8_character_length(const char *data, size_t available);

/* Writes a code point, and gives how many bytes it took: 4 at most. */
size_t utf8_write(uint32_t code_point, char *out);

/* Gives well-formed UTF-8 with no NUL and no byte-order mark, from UTF-8 or from UTF-16 that has
 * a mark. The result is part of `bytes` or lives in the pool. */
bool decode_text(Job *job, Pool *pool, Span bytes, Span *text);

#endif
