/* The kinds whose nodes or leaves have names, and the random models. */
#include "family/kinds.h"

const NamedKind LABELLED_KINDS[] = {{0}};
