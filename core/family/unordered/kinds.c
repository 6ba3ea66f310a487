/* The kinds in which the order of children does not count. */
#include "family/kinds.h"

const NamedKind UNORDERED_KINDS[] = {{0}};
