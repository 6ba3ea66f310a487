#include "family/unordered/odometer.h"

enum { CHOICE_OF_BLOCK, CHOICE_OF_RANK };

bool odometer_make(Job *job, Pool *pool, const Counts *counts, const Stock *stock, uint32_t n,
                   Odometer *odometer) {
    uint64_t parts = most_nodes(counts->scheme, n);
    *odometer = (Odometer){.counts = counts,
                           .stock = stock,
                           .n = n,
                           .whole_size = stock->size,
                           .longest_tail = longest_tail(counts->scheme, stock->size)};
    TRY(odometer->parts = pool_raw(job, pool, parts, sizeof(Part) + 2 * sizeof(uint32_t)));
    odometer->choices = (uint32_t *)(odometer->parts + parts);
    return true;
}

static inline void offer_choice(Odometer *odometer, uint32_t index, uint32_t kind) {
    odometer->choices[odometer->choice_count++] = 2 * index + kind;
}

static inline Part *add_part(Odometer *odometer, uint32_t index, uint32_t parent, uint32_t previous,
                             uint32_t copy) {
    Part *part = odometer->parts + index;
    part->parent = parent;
    part->previous = previous;
    part->copy = copy;
    part->is_tail = false;
    return part;
}

/* Adds the first tree of the first group of a forest. */
KERNEL_BODY void add_group(Odometer *odometer, uint32_t index, uint32_t parent, uint32_t previous,
                           Block forest) {
    if (odometer->outline) {
        forest.size = odometer->outline[index].size;
        forest.copies = odometer->outline[index].copies;
    } else {
        block_advance(odometer->counts, &forest);
    }
    add_part(odometer, index, parent, previous, 0)->group = forest;
    if (forest.size > 1)
        offer_choice(odometer, index, CHOICE_OF_BLOCK);
}

/* Gives a whole part its code, and says whether its rank can rise. */
static inline bool take_whole(const Odometer *odometer, Part *part, uint32_t rank) {
    part->rank = rank;
    if (part->group.size == 1) {
        uint32_t nodes = rank + 1;
        part->code = nodes <= CODE_NODES ? UINT64_MAX << (CODE_BYTES - nodes) >> nodes : 0;
        return nodes < trees_of_size_one(odometer->counts->scheme, part->group.level);
    }
    const Shelf *shelf = stock_shelf(odometer->stock, part->group.level, part->group.size);
    part->code = shelf->codes[rank];
    return rank + 1 < shelf->count;
}

/* Adds first children below the newest part until one is whole, and gives that one. */
KERNEL_BODY uint32_t descend(Odometer *odometer, uint32_t index) {
    Part *part = odometer->parts + index;
    for (; part->group.size > odometer->whole_size; index++, part++) {
        part->rank = 0;
        add_group(odometer, index + 1, index, 0,
                  children_of_tree(odometer->counts->scheme, part->group.level, part->group.size));
    }
    if (take_whole(odometer, part, odometer->outline ? odometer->outline[index].rank : 0))
        offer_choice(odometer, index, CHOICE_OF_RANK);
    return index;
}

static Code join_halves(Code a, Code b) {
    if (!a || code_length(a) > CODE_NODES)
        return 0;
    return min_u64(a, b) >> 1 | max_u64(a, b) >> code_length(a);
}

/* Puts a tree among others, which are in order and are followed by a ')'. */
static inline Code insert_code(Code forest, Code tree) {
    if (tree <= forest)
        return tree | forest >> code_length(tree);
    Code after = forest;
    uint32_t before = 0;
    while (after < tree)
        before += code_length(code_take_first(&after));
    return (forest ^ after >> before) | (tree | after >> code_length(tree)) >> before;
}

/* The code of the parent of this last child. */
static inline Code join_children(const Part *parts, uint32_t last) {
    bool has_tail = parts[last].is_tail;
    Code forest = has_tail ? parts[last].code << 1 : UINT64_C(1) << 63;
    for (uint32_t index = has_tail ? parts[last].previous : last; index;
         index = parts[index].previous) {
        Code code = parts[index].code;
        if (!code || code_length(code) + code_length(forest) >= CODE_BYTES)
            return 0;
        forest = insert_code(forest, code);
    }
    return forest >> 1;
}

static inline void add_rest(Odometer *odometer, uint32_t index, uint32_t previous) {
    const Scheme *scheme = odometer->counts->scheme;
    const Part *before = odometer->parts + previous;
    Block rest = after_group(scheme, before->group);
    if (!is_tail(rest.room, rest.size, odometer->longest_tail)) {
        add_group(odometer, index, before->parent, previous, rest);
        return;
    }
    Part *tail = add_part(odometer, index, before->parent, previous, 0);
    tail->group =
        (Block){.level = rest.level + scheme->has_height, .size = rest.room + 1, .copies = 1};
    tail->is_tail = true;
}

static bool equals_previous(const Part *parts, uint32_t index) {
    const Part *a = parts + parts[index].previous, *b = parts + index, *end = parts + b->end;
    if (a->code || b->code || b - a != end - b)
        return a->code && a->code == b->code;
    for (uint32_t shift = (uint32_t)(b - a); b < end; a++, b++)
        if (a->group.size != b->group.size || a->rank != b->rank || a->is_tail != b->is_tail ||
            a->end + shift != b->end)
            return false;
    return true;
}

/* From a part that is whole and the last so far, makes the rest of the tree. */
KERNEL_BODY void complete(Odometer *odometer, uint32_t index) {
    Part *parts = odometer->parts;
    for (uint32_t end = index + 1;;) {
        Part *part = parts + index;
        part->end = end;
        part->kept_length = 0;
        if (index == 0)
            return;
        /* Within a group ranks do not rise, so a tree that has caught up stays as it is. */
        if (part->copy && equals_previous(parts, index))
            while (odometer->choice_count &&
                   odometer->choices[odometer->choice_count - 1] >= 2 * index)
                odometer->choice_count--;
        if (part->copy + 1 < part->group.copies) {
            add_part(odometer, end, part->parent, index, part->copy + 1)->group = part->group;
        } else if (part->group.size * part->group.copies < part->group.room) {
            add_rest(odometer, end, index);
        } else {
            parts[part->parent].code = odometer->has_halves && part->parent == 0
                                           ? join_halves(parts[1].code, part->code)
                                           : join_children(parts, index);
            index = part->parent;
            continue;
        }
        index = descend(odometer, end);
        end = index + 1;
    }
}

static void set_root(Odometer *odometer, uint32_t level, bool is_free) {
    uint32_t n = odometer->n;
    odometer->choice_count = odometer->turned = 0;
    odometer->parts[0] = (Part){.group = {.level = level, .size = n}};
    odometer->has_halves = is_free && 2 * odometer->outline[1].size == n;
    if (is_free)
        add_group(odometer, 1, 0, 0,
                  odometer->has_halves ? before_blocks(0, 0, n, n / 2) : children_of_centroid(n));
    complete(odometer, descend(odometer, is_free));
}

void odometer_set(Odometer *odometer, const Outlined *outline) {
    const Scheme *scheme = odometer->counts->scheme;
    odometer->outline = outline;
    set_root(odometer, scheme->top_level, scheme->rules->is_free && odometer->n > 1);
    odometer->outline = NULL;
}

void odometer_set_first(Odometer *odometer, uint32_t level) {
    set_root(odometer, level, false);
}

void odometer_step(Odometer *odometer) {
    uint32_t last;
    for (;; odometer->choice_count--) {
        uint32_t choice = odometer->choices[odometer->choice_count - 1];
        Part *part = odometer->parts + (last = odometer->turned = choice / 2);
        if (choice % 2 == CHOICE_OF_RANK) {
            odometer->choice_count -= !take_whole(odometer, part, part->rank + 1);
            break;
        }
        if (odometer->has_halves && last == 1) {
            odometer->has_halves = false;
            part->group = children_of_centroid(odometer->n);
        }
        if (block_advance(odometer->counts, &part->group)) {
            last = descend(odometer, last);
            break;
        }
    }
    complete(odometer, last);
}
