/* The Robinson-Foulds distance, exactly and in linear time, by Day's method (1985). Once the leaves
 * are numbered in the order of one tree, each of its clades is a range of numbers, and a clade of
 * the other tree is looked up by its least and greatest. */
#ifndef TREES_COMPARE_ROBINSON_FOULDS_H
#define TREES_COMPARE_ROBINSON_FOULDS_H

#include "base/dictionary.h"
#include "tree/tree.h"

/* One tree's clades, or for an unrooted tree the sides of its splits that lack its first leaf.
 * Those that every tree has are left out. */
typedef struct {
    Pool pool;
    Dictionary taxa; /* numbers the leaves from the left */
    /* A range is stored under its last leaf if that place is free, and else under its first. */
    uint32_t *first_by_last, *last_by_first;
    uint32_t count;
    bool is_unrooted;
} CladeTable;

/* Fills a zeroed table, which keeps nothing of the tree. Close it even if this fails. `name` is
 * what errors call the tree. */
bool clade_table_open(Job *job, const Tree *tree, const char *name, bool is_unrooted,
                      CladeTable *table);
void clade_table_close(CladeTable *table);

/* `names` are what errors call the table's tree and the other. */
bool robinson_foulds(Job *job, const CladeTable *table, const Tree *other,
                     const char *const names[2], uint64_t *distance);

#endif
