/* A part of the chapter in nodes.c, which registers it. */
#ifndef TREES_FUNCTIONS_SUBTREES_H
#define TREES_FUNCTIONS_SUBTREES_H

#include "adapter/connection.h"

int register_subtrees(Connection *connection);

#endif
