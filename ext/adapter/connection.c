#include "adapter/connection.h"

#include <stdlib.h>

enum { MAX_CACHE_ENTRIES = 256 };

typedef struct CacheEntry {
    struct CacheEntry *older;
    const CacheKind *kind;
    int64_t variant;
    Span key;
    Pool pool; /* holds the entry itself */
    int pins;
    bool is_kept;
    _Alignas(16) unsigned char object[];
} CacheEntry;

static CacheEntry *entry_of(void *object) {
    return (CacheEntry *)(void *)((unsigned char *)object - offsetof(CacheEntry, object));
}

static void remove_entry(CacheEntry **link) {
    CacheEntry *entry = *link;
    *link = entry->older;
    entry->kind->close(entry->object);
    Pool pool = entry->pool;
    pool_free(&pool);
}

static bool evict_oldest(Host *host) {
    CacheEntry **oldest = NULL;
    for (CacheEntry **link = &((Connection *)host)->most_recent; *link; link = &(*link)->older)
        if ((*link)->pins == 0)
            oldest = link;
    if (oldest)
        remove_entry(oldest);
    return oldest != NULL;
}

static bool is_interrupted(Host *host) {
    sqlite3 *db = ((Connection *)host)->db;
#if SQLITE_VERSION_NUMBER >= 3041000
    if (sqlite3_libversion_number() >= 3041000)
        return sqlite3_is_interrupted(db);
#endif
    /* While a statement runs, the tokenizer reports an interrupt at any space. A space alone makes
     * no statement, so it reads no schema, takes no lock, and reaches no authorizer or trace. */
    sqlite3_stmt *none;
    int code = sqlite3_prepare_v2(db, " ", -1, &none, NULL);
    return code == SQLITE_INTERRUPT;
}

Connection *connection_open(sqlite3 *db) {
    Connection *connection = malloc(sizeof *connection);
    if (!connection)
        return NULL;
    *connection = (Connection){
        .host = {.should_stop = is_interrupted, .reclaim = evict_oldest, .cpu = cpu_detect()},
        .db = db,
        .holders = 1};
    connection->host.spare = &connection->spare_blocks;
    mpz_init(connection->number);
    return connection;
}

void connection_release(void *pointer) {
    Connection *connection = pointer;
    if (--connection->holders > 0)
        return;
    while (connection->most_recent)
        remove_entry(&connection->most_recent);
    spare_blocks_free(&connection->spare_blocks);
    text_free(&connection->spare_text);
    mpz_clear(connection->number);
    free(connection);
}

static void *pin_as_most_recent(Connection *connection, CacheEntry *entry) {
    entry->older = connection->most_recent;
    connection->most_recent = entry;
    entry->pins++;
    return entry->object;
}

void *cache_find(Connection *connection, const CacheKind *kind, int64_t variant, Span key) {
    for (CacheEntry **link = &connection->most_recent; *link; link = &(*link)->older) {
        CacheEntry *entry = *link;
        if (entry->kind == kind && entry->variant == variant && entry->is_kept &&
            span_equal(entry->key, key)) {
            *link = entry->older;
            return pin_as_most_recent(connection, entry);
        }
    }
    return NULL;
}

void *cache_add(Job *job, Connection *connection, const CacheKind *kind, int64_t variant,
                Span key) {
    int entries = 0;
    for (const CacheEntry *entry = connection->most_recent; entry; entry = entry->older)
        entries++;
    if (entries >= MAX_CACHE_ENTRIES)
        evict_oldest(&connection->host);
    Pool pool = {0};
    CacheEntry *entry = pool_array(job, &pool, 1, sizeof *entry + kind->size);
    if (!entry || !span_keep(job, &pool, &key)) {
        pool_free(&pool);
        return NULL;
    }
    *entry = (CacheEntry){.kind = kind, .variant = variant, .key = key, .pool = pool};
    return pin_as_most_recent(connection, entry);
}

void cache_keep(void *object) {
    entry_of(object)->is_kept = true;
}

void cache_unpin(Connection *connection, void *object) {
    CacheEntry *entry = entry_of(object);
    if (--entry->pins > 0 || entry->is_kept)
        return;
    CacheEntry **link = &connection->most_recent;
    while (*link != entry)
        link = &(*link)->older;
    remove_entry(link);
}
