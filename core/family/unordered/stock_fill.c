#include "family/unordered/stock_fill.h"

#include "family/unordered/odometer.h"

enum { FULLEST_SHELF = 5000 };

static bool fill_shelf(Job *job, const Counts *counts, const Stock *stock, uint32_t level,
                       Shelf *shelf) {
    uint32_t size = stock->size + 1;
    uint32_t count = (uint32_t)mpz_get_ui(count_trees(counts, level, size));
    Code *codes = pool_raw(job, counts->pool, count, sizeof *codes);
    Odometer odometer;
    TRY(codes && odometer_make(job, &job->scratch, counts, stock, size, &odometer));
    for (uint32_t rank = 0; rank < count; rank++) {
        if (rank == 0)
            odometer_set_first(&odometer, level);
        else
            odometer_step(&odometer);
        codes[rank] = odometer.parts->code;
    }
    *shelf = (Shelf){codes, count};
    return job_tick(job, 32 * (uint64_t)count);
}

bool stock_fill(Job *job, Counts *counts, Stock *stock, uint32_t n) {
    static const Code LEAF = UINT64_C(1) << 62;
    const Scheme *scheme = counts->scheme;
    uint32_t largest = rules_have_chains(scheme->rules) ? 1 : CODE_NODES / (2 - scheme->own_size);
    for (uint32_t size = stock->size + 1; size <= n && size <= largest; stock->size = size++) {
        TRY(counts_extend(job, counts, size));
        if (size > 1 && mpz_cmp_ui(count_trees(counts, scheme->top_level, size), FULLEST_SHELF) > 0)
            break;
        uint32_t levels = (uint32_t)min_u64(scheme->top_level + 1, size);
        Shelf *shelves = stock->shelves[size] =
            pool_raw(job, counts->pool, levels, sizeof *shelves);
        TRY(shelves);
        shelves[0] = (Shelf){&LEAF, 1};
        for (uint32_t level = 0; level < levels && size > 1; level++)
            TRY(fill_shelf(job, counts, stock, level, shelves + level));
    }
    return true;
}
