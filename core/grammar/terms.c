#include "grammar/terms.h"

#include "base/binomial.h"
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
    bool is_on_likely; /* with marks, the likely shares of every split come before the others */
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

/* The shares [from, end) of the marks for `last`, at one split. */
KERNEL_BODY bool pass_shares(Walk *walk, bool lists, Way way, Bound scale, uint64_t from,
                             uint64_t end) {
    const BoundRow *first = walk->table->symbols[way.rule->first].rows;
    const BoundRow *last = walk->table->symbols[way.rule->last].rows;
    for (uint32_t share = (uint32_t)from; share < end; share++, walk->work += 3) {
        way.last.marks = share;
        way.first.marks = walk->goal.marks - share;
        Bound term = bound_times(bound_row_at(&first[way.first.marks], way.first.size),
                                 bound_row_at(&last[share], way.last.size));
        if (pass(walk, lists, way, draw_slot(term, scale)))
            return true;
    }
    return false;
}

/* One split. Its likely shares are within about a square root of the share in proportion. */
KERNEL_BODY bool pass_marks(Walk *walk, bool lists, Way way, Bound scale) {
    MarkRange first = walk->table->symbols[way.rule->first].ranges[way.first.size];
    MarkRange last = walk->table->symbols[way.rule->last].ranges[way.last.size];
    uint32_t marks = walk->goal.marks + 1;
    uint64_t from = max_u64(last.first, marks - min_u64(marks, first.end));
    uint64_t end = min_u64(last.end, marks - min_u64(marks, first.first));
    if (from >= end)
        return false;
    uint64_t first_width = first.end - first.first, last_width = last.end - last.first;
    uint64_t middle =
        last.first + (marks - first.first - last.first) * last_width / (first_width + last_width);
    uint64_t reach = 1 + (UINT64_C(1) << bit_length(min_u64(first_width, last_width)) / 2);
    uint64_t low = min_u64(end, max_u64(from, middle - min_u64(middle, reach)));
    uint64_t high = max_u64(low, min_u64(end, middle + reach));
    if (walk->is_on_likely)
        return pass_shares(walk, lists, way, scale, low, high);
    return pass_shares(walk, lists, way, scale, from, low) ||
           pass_shares(walk, lists, way, scale, high, end);
}

KERNEL_BODY bool pass_split(Walk *walk, bool lists, bool has_marks, const Rule *rule,
                            const BoundRow *first, const BoundRow *last, Bound scale, uint32_t size,
                            uint32_t split) {
    Way way = {rule, {rule->first, size - split, 0}, {rule->last, split, 0}};
    if (has_marks)
        return pass_marks(walk, lists, way, scale);
    uint32_t i = size - split - first->first, j = split - last->first;
    Bound term = {first->values[i] * last->values[j],
                  bound_row_exponent(first, size - split) + bound_row_exponent(last, split)};
    return pass(walk, lists, way, draw_slot(term, scale));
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
    uint32_t stop = (uint32_t)min_u64(count / 2, deeper);
    *has_more |= count > 2 * deeper;
    Bound scale = scale_of(walk, rule);
    for (uint32_t in = depth; in < stop; in++, walk->work += 4)
        if (pass_split(walk, lists, has_marks, rule, &first, &last, scale, size,
                       splits.from + in) ||
            pass_split(walk, lists, has_marks, rule, &first, &last, scale, size,
                       splits.end - 1 - in))
            return true;
    return count % 2 && count / 2 >= depth && count / 2 < deeper &&
           pass_split(walk, lists, has_marks, rule, &first, &last, scale, size,
                      splits.from + count / 2);
}

/* Where there are several rules, each has its turn at a few splits before any goes further in. */
KERNEL_BODY bool pass_products(Walk *walk, bool lists, bool has_marks, const Symbol *symbol,
                               uint32_t products) {
    bool has_more = products > 0;
    for (uint32_t depth = 0, deeper = products == 1 ? UINT32_MAX / 4 : 4; has_more;
         depth = deeper, deeper *= 2) {
        has_more = false;
        for (const Rule *rule = symbol->rules; rule < symbol->rules + symbol->rule_count; rule++)
            if (rule->first != SYMBOL_EMPTY && rule->size <= walk->goal.size &&
                pass_splits(walk, lists, has_marks, rule, depth, deeper, &has_more))
                return true;
    }
    return false;
}

KERNEL_BODY bool pass_all(Walk *walk, bool lists, bool has_marks) {
    const Symbol *symbol = &walk->table->grammar->symbols[walk->goal.symbol];
    uint32_t products = 0;
    walk->scale = draw_scale(bound_table_at(walk->table, walk->goal), walk->table->bits);
    walk->work += 3 * (uint64_t)symbol->rule_count;
    for (const Rule *rule = symbol->rules; rule < symbol->rules + symbol->rule_count; rule++) {
        products += rule->first != SYMBOL_EMPTY;
        if (rule->first == SYMBOL_EMPTY && rule->size <= walk->goal.size &&
            pass_copy(walk, lists, rule))
            return true;
    }
    for (int round = 0; round <= has_marks; round++) {
        walk->is_on_likely = round == 0;
        if (pass_products(walk, lists, has_marks, symbol, products))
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

Way terms_only(const BoundTable *table, Goal goal) {
    const Symbol *symbol = &table->grammar->symbols[goal.symbol];
    const SymbolBounds *bounds = &table->symbols[goal.symbol];
    if (bounds->is_borrowing)
        return (Way){symbol->rules,
                     {symbol->rules->first, bounds->borrows_first ? goal.size : 0, 0},
                     {symbol->rules->last, bounds->borrows_first ? 0 : goal.size, 0}};
    for (const Rule *rule = symbol->rules; !symbol->is_run; rule++) {
        Goal last = {rule->last, goal.size - rule->size, goal.marks - rule->is_marked};
        if (rule->size <= goal.size && rule->is_marked <= goal.marks &&
            bound_table_at(table, last).value != 0)
            return (Way){rule, {0}, last};
    }
    Term term = {0};
    uint64_t point = 0, work = 0;
    terms_find(table, goal, &point, &term, &work);
    return term.way;
}
