#include "tree/builder.h"

bool builder_start(Builder *builder, Job *job, Pool *pool, uint64_t capacity, Tree *tree) {
    uint32_t *arrays = pool_raw(job, pool, capacity, 3 * sizeof(uint32_t));
    TRY(arrays);
    *tree = (Tree){.parent = arrays, .degree = arrays + capacity, .size = arrays + 2 * capacity};
    *builder = (Builder){job, pool, tree, capacity, NO_PARENT};
    return true;
}

uint64_t count_bytes(Span text, char a, char b, char c) {
    enum { BLOCK = 64 }; /* compilers turn a loop of fixed length into vector code */
    uint64_t count = 0;
    size_t at = 0;
    for (; text.length - at >= BLOCK; at += BLOCK) {
        const char *block = text.data + at;
        uint8_t found = 0;
        for (size_t i = 0; i < BLOCK; i++)
            found += (uint8_t)((block[i] == a) | (block[i] == b) | (block[i] == c));
        count += found;
    }
    for (; at < text.length; at++)
        count += (uint64_t)((text.data[at] == a) | (text.data[at] == b) | (text.data[at] == c));
    return count;
}
