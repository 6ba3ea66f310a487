/* What the extension keeps for one database connection: the core's Host, and a cache of costly
 * set-up such as a family or a compiled pattern. */
#ifndef TREES_ADAPTER_CONNECTION_H
#define TREES_ADAPTER_CONNECTION_H

#include "adapter/host.h"
#include "base/text.h"

/* One kind of cached object. `close` may be NULL; it also gets objects whose set-up failed. */
typedef struct {
    size_t size;
    void (*close)(void *object);
} CacheKind;

typedef struct {
    Host host; /* first, so that its callbacks can find the connection */
    sqlite3 *db;
    int holders;
    struct CacheEntry *most_recent;
    int cache_entries;
    uint64_t last_serial;
    SpareBlocks spare_blocks;
    Text spare_text; /* so that small results need no allocation */
    mpz_t number;    /* likewise; holds nothing between calls */
} Connection;

/* The caller is the first holder, and each registration with SQLite is another. */
Connection *connection_open(sqlite3 *db);
void connection_release(void *connection);

/* ---- The cache (cache.c) ---- */

/* Both give an object that is pinned until cache_unpin. `variant` is part of the key.
 * cache_find gives NULL, with no error, if there is none. */
void *cache_find(Connection *connection, const CacheKind *kind, int64_t variant, Span key);
/* The new object is zeroed. Unless cache_keep is called, unpinning destroys it. */
void *cache_add(Job *job, Connection *connection, const CacheKind *kind, int64_t variant, Span key);
void cache_keep(void *object);
void cache_unpin(Connection *connection, void *object);

/* The copy of an object's key, and a pool that is freed with it. */
Span cache_key(void *object);
Pool *cache_pool(void *object);

/* A serial number is never 0, and never used again. It finds its object while that is cached. */
uint64_t cache_serial(void *object);
void *cache_find_serial(Connection *connection, const CacheKind *kind, int64_t variant,
                        uint64_t serial);

/* As cache_keep, until the owner is forgotten. An object that is pinned goes when it is unpinned.
 */
void cache_keep_for(void *object, const void *owner);
void cache_forget_owner(Connection *connection, const void *owner);
/* Forgets the most recent object of this kind and variant, whatever its key. */
void cache_forget_variant(Connection *connection, const CacheKind *kind, int64_t variant);

/* False if every object is pinned. */
bool cache_evict_oldest(Host *host);
void cache_clear(Connection *connection);

#endif
