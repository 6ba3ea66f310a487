/* The fast way through the text that this extension writes: brackets and bare labels, with no
 * white space. No branch depends on the shape of the tree. */
#ifndef TREES_TREE_PARSE_PLAIN_H
#define TREES_TREE_PARSE_PLAIN_H

#include "tree/builder.h"

/* The builder is new, with room for two more nodes than the text has '('. For any other text, or
 * for unbalanced text, this is false with no error, and the builder is still new. */
bool parse_plain(const Builder *builder, Span text);

#endif
