/* SQLite's routines, as the loading program provides them. */
#ifndef TREES_ADAPTER_HOST_H
#define TREES_ADAPTER_HOST_H

#include <sqlite3ext.h>

SQLITE_EXTENSION_INIT3

/* Newer hosts want this flag on a function that sets a subtype; older ones ignore it. */
#ifndef SQLITE_RESULT_SUBTYPE
#define SQLITE_RESULT_SUBTYPE 0x001000000
#endif

#endif
