/* generate_series(start [, stop [, step]]), which the sqlite3 shell has and the library lacks.
 *
 *   SELECT value FROM generate_series(10, 50, 20);  -- 10, 30, 50
 */
#ifndef TREES_WASM_SERIES_H
#define TREES_WASM_SERIES_H

#include <sqlite3.h>

int register_series(sqlite3 *db);

#endif
