#include "tree/builder.h"

bool builder_start(Builder *builder, Job *job, Pool *pool, uint64_t capacity, Tree *tree) {
    uint32_t *arrays = pool_raw(job, pool, capacity, 3 * sizeof(uint32_t));
    TRY(arrays);
    *tree = (Tree){.parent = arrays, .degree = arrays + capacity, .size = arrays + 2 * capacity};
    *builder = (Builder){job, pool, tree, capacity, NO_PARENT};
    return true;
}
