/* Each group of SQL functions registers itself, and gives a SQLite result code. */
#ifndef TREES_EXT_MODULES_H
#define TREES_EXT_MODULES_H

#include "connection.h"

int register_counting(Connection *connection);
int register_enumeration(Connection *connection);
int register_sampling(Connection *connection);
int register_matching(Connection *connection);
int register_grammar(Connection *connection);
int register_growth(Connection *connection);
int register_inside(Connection *connection);
int register_formats(Connection *connection);
int register_outline(Connection *connection);

#endif
