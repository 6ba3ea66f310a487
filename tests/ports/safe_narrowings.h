/* `make narrowings` reads the source as if size_t and long had 32 bits, and refuses each 64-bit
 * value that is cut down to one without a cast. This file goes first, and excuses what cannot lose
 * bits. No build includes it. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/job.h"

/* The length of memory that exists fits a size_t. */
#define memcpy(to, from, length) memcpy(to, from, (size_t)(length))
#define memmove(to, from, length) memmove(to, from, (size_t)(length))
#define memset(to, byte, length) memset(to, byte, (size_t)(length))
#define memcmp(a, b, length) memcmp(a, b, (size_t)(length))
#define memchr(bytes, byte, length) memchr(bytes, byte, (size_t)(length))
#define qsort(items, count, ...) qsort(items, (size_t)(count), __VA_ARGS__)

/* So does the lesser of a narrow value and any other, and the greater of two narrow ones. */
#define IS_NARROW(value) (sizeof((value) + 0) <= sizeof(size_t))
#define NARROW_IF(condition, value) __builtin_choose_expr(condition, (size_t)(value), value)
#define min_u64(a, b) NARROW_IF(IS_NARROW(a) || IS_NARROW(b), min_u64(a, b))
#define max_u64(a, b) NARROW_IF(IS_NARROW(a) && IS_NARROW(b), max_u64(a, b))
