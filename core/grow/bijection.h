/* Enlarge and its inverse on tree text, with marks as users give them. Each appends a JSON object.
 */
#ifndef TREES_GROW_BIJECTION_H
#define TREES_GROW_BIJECTION_H

#include "base/value.h"
#include "tree/tree.h"

bool bijection_enlarge(Job *job, const Tree *tree, uint64_t d, const Value *marks, uint64_t letter,
                       Text *out);
bool bijection_reduce(Job *job, const Tree *tree, uint64_t d, const Value *leaves, Text *out);

#endif
