/* The adapter behind every table-valued function. It plans queries, handles arguments and NULLs,
 * and picks which rows to visit. */
#ifndef TREES_ADAPTER_VIRTUAL_TABLE_H
#define TREES_ADAPTER_VIRTUAL_TABLE_H

#include "adapter/table.h"

int register_table(Connection *connection, const Table *table);

#endif
