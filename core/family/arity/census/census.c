/* Three methods, each exact, and each tried for about linear time before the next.
 *
 * 1. Draw every count but two from its Poisson law, solve for those two, and accept in proportion
 *    to their Poisson weights. For a given family that takes a bounded number of trials as n
 *    grows, each of about √n steps.
 * 2. Those trials fail where few censuses reach the size, or where it forces an unlikely count, as
 *    when a rare odd arity must mend the parity. compound.h meets the total of children by design.
 * 3. That fails if the likely censuses differ by far more than √n leaves. The count of the largest
 *    degree is then drawn on its own (largest.h), and the others are tried again. */
#include "family/arity/census/census.h"

#include "base/limits.h"

/* A table that is not kept leaves room for the tree. One past the second bound never would. */
enum { LARGEST_KEPT_TABLE = 256 << 20, LARGEST_TABLE = MAX_TABLE_BYTES - (32 << 20) };

KERNEL_BODY bool solve(const Tilt *tilt, uint64_t nodes, uint64_t children, uint64_t *counts) {
    uint64_t low = tilt->weights.degrees[tilt->solved[0]];
    uint64_t high = tilt->weights.degrees[tilt->solved[1]];
    TRY(children >= low * nodes && children <= high * nodes);
    uint64_t extra = children - low * nodes,
             higher = high - low == 1 ? extra : extra / (high - low);
    counts[tilt->solved[1]] = higher;
    counts[tilt->solved[0]] = nodes - higher;
    return higher * (high - low) == extra;
}

KERNEL_BODY bool try_once(const Tilt *tilt, Random *random, uint64_t *counts) {
    uint64_t nodes = tilt->nodes, children = tilt->children;
    for (uint32_t i = 0; i < tilt->weights.count; i++) {
        if (i == tilt->solved[0] || i == tilt->solved[1])
            continue;
        uint64_t count = counts[i] = concave_draw(&tilt->laws[i].law, poisson_coin, random);
        TRY(count <= nodes && count * tilt->weights.degrees[i] <= children);
        nodes -= count;
        children -= count * tilt->weights.degrees[i];
    }
    TRY(solve(tilt, nodes, children, counts));
    for (int i = 0; i < 2; i++)
        TRY(concave_accept(&tilt->laws[tilt->solved[i]].law, poisson_coin, random,
                           counts[tilt->solved[i]]));
    for (uint32_t i = 0; i < tilt->weights.count; i++)
        TRY(tilt_correct(tilt, random, i, counts[i]));
    return true;
}

static bool try_poisson(Job *job, const Tilt *tilt, uint64_t patience, Random *stream,
                        uint64_t *counts, bool *is_drawn) {
    Random random = *stream;
    uint64_t work = 16 * (tilt->steps + tilt->laws[tilt->solved[0]].law.width);
    uint64_t most_steps = 64 * tilt->steps + patience * tilt->children;
    bool is_found = false;
    for (uint64_t steps = tilt->steps; steps <= most_steps && !is_found; steps += tilt->steps) {
        is_found = try_once(tilt, &random, counts);
        TRY(job_tick(job, work));
    }
    *is_drawn = is_found;
    *stream = random;
    return true;
}

static void drop_compound(CensusPlan *plan) {
    pool_drop(plan->pool, plan->compound.totals);
    plan->compound = (Compound){0};
}

static bool try_compound(Job *job, CensusPlan *plan, const Tilt *tilt, Random *random,
                         uint64_t *counts, bool *is_drawn) {
    uint64_t bytes = (tilt->children + 1) * sizeof(Scaled);
    if (bytes > LARGEST_TABLE)
        return true;
    if (plan->compound.nodes != tilt->nodes || plan->compound.children != tilt->children) {
        drop_compound(plan);
        Scaled *totals = pool_raw(job, plan->pool, tilt->children + 1, sizeof *totals);
        Compound made = {tilt->weights, tilt->nodes, tilt->children, .totals = totals};
        plan->compound.totals = totals;
        TRY(totals && compound_make(job, &made, tilt->laws[0].law.mode));
        plan->compound = made;
    }
    bool succeeded = compound_try(job, &plan->compound, random, counts, is_drawn);
    if (bytes > LARGEST_KEPT_TABLE)
        drop_compound(plan);
    return succeeded;
}

static const Tilt *find_tilt(Job *job, CensusPlan *plan, Weights weights, uint64_t nodes,
                             uint64_t children) {
    Tilt *tilt = size_slot(job, plan->pool, &plan->tilts, nodes,
                           sizeof(Tilt) + plan->weights.count * sizeof(Poisson));
    TRY(tilt && ((tilt->nodes == nodes && tilt->children == children) ||
                 tilt_make(job, weights, nodes, children, tilt)));
    return tilt;
}

/* Draws the whole census, or else just the count of the largest degree that is possible. */
static bool draw_some(Job *job, Random *random, CensusPlan *plan, Weights *weights, uint64_t nodes,
                      uint64_t children, uint64_t *counts, bool *is_drawn) {
    while (weights->degrees[weights->count - 1] > children)
        counts[--weights->count] = 0;
    uint32_t largest = weights->count - 1;
    if (largest <= 1) {
        counts[largest] = children ? children / weights->degrees[1] : 0;
        counts[0] = nodes - counts[largest];
        return *is_drawn = true;
    }
    const Tilt *tilt = find_tilt(job, plan, *weights, nodes, children);
    TRY(tilt && try_poisson(job, tilt, plan->patience, random, counts, is_drawn));
    TRY(*is_drawn || try_compound(job, plan, tilt, random, counts, is_drawn));
    plan->largest.pool = plan->pool;
    return *is_drawn ||
           draw_largest(job, random, *weights, nodes, children, tilt->laws[largest].law.mode,
                        &plan->largest, counts + largest);
}

bool draw_census(Job *job, Random *random, CensusPlan *plan, uint64_t nodes, uint64_t children,
                 uint64_t *counts) {
    Weights weights = plan->weights;
    bool is_drawn,
        succeeded = draw_some(job, random, plan, &weights, nodes, children, counts, &is_drawn);
    while (succeeded && !is_drawn) {
        weights.count--;
        nodes -= counts[weights.count];
        children -= counts[weights.count] * weights.degrees[weights.count];
        Pool pool = {0};
        CensusPlan smaller = {.pool = &pool, .weights = weights, .patience = plan->patience};
        succeeded = draw_some(job, random, &smaller, &weights, nodes, children, counts, &is_drawn);
        pool_free(&pool);
    }
    return succeeded;
}
