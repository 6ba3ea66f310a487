/* What the extension keeps for one database connection: the core's Host, and a cache of costly
 * set-up such as a family or a compiled pattern. */
#ifndef TREES_ADAPTER_CONNECTION_H
#define TREES_ADAPTER_CONNECTION_H

#include "adapter/host.h"
#include "base/text.h"

/* One kind of cached object. `close` also gets objects whose set-up failed. */
typedef struct {
    size_t size;
    void (*close)(void *object);
} CacheKind;

typedef struct {
    Host host; /* first, so that its callbacks can find the connection */
    sqlite3 *db;
    int holders;
    struct CacheEntry *most_recent;
    SpareBlocks spare_blocks;
    Text spare_text; /* so that small results need no allocation */
    mpz_t number;    /* likewise; holds nothing between calls */
} Connection;

/* The caller is the first holder, and each registration with SQLite is another. */
Connection *connection_open(sqlite3 *db);
void connection_release(void *connection);

/* Both give an object that is pinned until cache_unpin. `variant` is part of the key.
 * cache_find gives NULL, with no error, if there is none. */
void *cache_find(Connection *connection, const CacheKind *kind, int64_t variant, Span key);
/* The new object is zeroed. Unless cache_keep is called, unpinning destroys it. */
void *cache_add(Job *job, Connection *connection, const CacheKind *kind, int64_t variant, Span key);
void cache_keep(void *object);
void cache_unpin(Connection *connection, void *object);

#endif
