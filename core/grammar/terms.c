#include "grammar/terms.h"

#include "base/list.h"

/* A walk over the terms, which stops at the point's or else lists them. */
typedef struct {
    const BoundTable *table;
    Goal goal;
    Bound scale;
    uint64_t point, work;
    Term *found;
    Job *job; /* if it lists */
    uint32_t count;
} Walk;

/* Each of these is true if the walk ends. */
KERNEL_BODY bool pass(Walk *walk, bool lists, Way way, uint64_t slot) {
    if (lists && slot) {
        if (!(walk->found = list_room(walk->job, &walk->job->scratch, walk->found, walk->count,
                                      sizeof(Term))))
            return true;
        walk->found[walk->count++] = (Term){way, slot};
    } else if (!lists && walk->point < slot) {
        *walk->found = (Term){way, slot};
        return true;
    }
    walk->point -= slot;
    return false;
}

static inline Bound scale_of(const Walk *walk, const Rule *rule) {
    return bound_times(walk->scale, walk->table->factors[rule - walk->table->grammar->rules]);
}

KERNEL_BODY bool pass_copy(Walk *walk, bool lists, const Rule *rule) {
    Goal goal = walk->goal;
    if (rule->is_marked > goal.marks)
        return false;
    Goal last = {rule->last, goal.size - rule->size, goal.marks - rule->is_marked};
    return pass(walk, lists, (Way){rule, {0}, last},
                draw_slot(bound_table_at(walk->table, last), scale_of(walk, rule)));
}

/* One split, with each share of the marks. */
KERNEL_BODY bool pass_marks(Walk *walk, bool lists, const Rule *rule, Bound scale, uint32_t split) {
    const SymbolBounds *first = &walk->table->symbols[rule->first];
    const SymbolBounds *last = &walk->table->symbols[rule->last];
    uint32_t rest = walk->goal.size - rule->size - split, marks = walk->goal.marks + 1;
    MarkRange of_first = first->ranges[rest], of_last = last->ranges[split];
    uint32_t from = (uint32_t)max_u64(of_last.first, marks - min_u64(marks, of_first.end));
    uint32_t end = (uint32_t)min_u64(of_last.end, marks - min_u64(marks, of_first.first));
    for (uint32_t share = from; share < end; share++, walk->work += 3) {
        Way way = {rule, {rule->first, rest, marks - 1 - share}, {rule->last, split, share}};
        Bound term = bound_times(bound_row_at(&first->rows[way.first.marks], rest),
                                 bound_row_at(&last->rows[share], split));
        if (pass(walk, lists, way, draw_slot(term, scale)))
            return true;
    }
    return false;
}

/* The splits that are from `depth` up to `deeper` in from either end. It sets `*has_more` if some
 * are further in. */
KERNEL_BODY bool pass_splits(Walk *walk, bool lists, bool has_marks, const Rule *rule,
                             uint32_t depth, uint32_t deeper, bool *has_more) {
    BoundRow first = walk->table->symbols[rule->first].rows[0];
    BoundRow last = walk->table->symbols[rule->last].rows[0];
    uint32_t size = walk->goal.size - rule->size;
    if (has_marks)
        first.first = last.first = 0;
    Splits splits = bound_splits(&first, &last, size);
    uint32_t count = splits.from < splits.end ? splits.end - splits.from : 0;
    uint32_t stop = (uint32_t)min_u64(count, 2 * (uint64_t)deeper);
    *has_more |= count > stop;
    Bound scale = scale_of(walk, rule);
    for (uint32_t turn = 2 * depth; turn < stop; turn++, walk->work += 2) {
        uint32_t split = turn % 2 ? splits.end - 1 - turn / 2 : splits.from + turn / 2;
        uint32_t i = size - split - first.first, j = split - last.first;
        if (has_marks ? pass_marks(walk, lists, rule, scale, split)
                      : pass(walk, lists,
                             (Way){rule, {rule->first, size - split, 0}, {rule->last, split, 0}},
                             draw_slot((Bound){first.values[i] * last.values[j],
                                               first.exponents[i] + last.exponents[j]},
                                       scale)))
            return true;
    }
    return false;
}

KERNEL_BODY bool pass_all(Walk *walk, bool lists, bool has_marks) {
    const Symbol *symbol = &walk->table->grammar->symbols[walk->goal.symbol];
    const Rule *end = symbol->rules + symbol->rule_count;
    uint32_t products = 0;
    walk->scale = draw_scale(bound_table_at(walk->table, walk->goal), walk->table->bits);
    walk->work += 3 * (uint64_t)symbol->rule_count;
    for (const Rule *rule = symbol->rules; rule < end; rule++) {
        products += rule->first != SYMBOL_EMPTY;
        if (rule->first == SYMBOL_EMPTY && rule->size <= walk->goal.size &&
            pass_copy(walk, lists, rule))
            return true;
    }
    bool has_more = products > 0;
    for (uint32_t depth = 0, deeper = products == 1 ? UINT32_MAX / 4 : 4; has_more;
         depth = deeper, deeper *= 2) {
        has_more = false;
        for (const Rule *rule = symbol->rules; rule < end; rule++)
            if (rule->first != SYMBOL_EMPTY && rule->size <= walk->goal.size &&
                pass_splits(walk, lists, has_marks, rule, depth, deeper, &has_more))
                return true;
    }
    return false;
}

bool terms_find(const BoundTable *table, Goal goal, uint64_t *point, Term *term, uint64_t *work) {
    Walk walk = {table, goal, .point = *point, .found = term};
    bool is_found = goal.marks ? pass_all(&walk, false, true) : pass_all(&walk, false, false);
    *point = walk.point;
    *work += walk.work;
    return is_found;
}

Term *terms_list(Job *job, const BoundTable *table, Goal goal, uint32_t *count) {
    Walk walk = {table, goal, .job = job};
    TRY(!pass_all(&walk, true, goal.marks > 0) && job_tick(job, walk.work));
    *count = walk.count;
    return walk.found;
}
