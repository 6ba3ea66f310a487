/* A tree as the text that its templates spell: an expression, a sentence, a program. */
#ifndef TREES_FORMAT_PRINT_H
#define TREES_FORMAT_PRINT_H

#include "format/template.h"
#include "tree/tree.h"

/* Appends the text of each root in turn. A leaf that has no template is its label. Any other such
 * node uses `otherwise`, or {*} if that is NULL. `set` may be NULL. */
bool print_tree(Job *job, const Tree *tree, const TemplateSet *set, const Template *otherwise,
                Text *out);

#endif
