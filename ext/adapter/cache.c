/* The connection's cache: a list, from the most recently used to the least. */
#include "adapter/connection.h"

enum { MAX_CACHE_ENTRIES = 256 };

typedef struct CacheEntry {
    struct CacheEntry *older;
    const CacheKind *kind;
    int64_t variant;
    Span key;
    uint64_t serial;
    const void *owner;
    Pool pool; /* holds the entry itself */
    int pins;
    bool is_kept;
    _Alignas(16) unsigned char object[];
} CacheEntry;

static CacheEntry *entry_of(void *object) {
    return (CacheEntry *)(void *)((unsigned char *)object - offsetof(CacheEntry, object));
}

static void remove_entry(Connection *connection, CacheEntry **link) {
    CacheEntry *entry = *link;
    *link = entry->older;
    connection->cache_entries--;
    if (entry->kind->close)
        entry->kind->close(entry->object);
    Pool pool = entry->pool;
    pool_free(&pool);
}

bool cache_evict_oldest(Host *host) {
    CacheEntry **oldest = NULL;
    for (CacheEntry **link = &((Connection *)host)->most_recent; *link; link = &(*link)->older)
        if ((*link)->pins == 0)
            oldest = link;
    if (oldest)
        remove_entry((Connection *)host, oldest);
    return oldest != NULL;
}

void cache_clear(Connection *connection) {
    while (connection->most_recent)
        remove_entry(connection, &connection->most_recent);
}

static void *pin_as_most_recent(Connection *connection, CacheEntry *entry) {
    entry->older = connection->most_recent;
    connection->most_recent = entry;
    entry->pins++;
    return entry->object;
}

static bool is_kept_as(const CacheEntry *entry, const CacheKind *kind, int64_t variant) {
    return entry->kind == kind && entry->variant == variant && entry->is_kept;
}

void *cache_find(Connection *connection, const CacheKind *kind, int64_t variant, Span key) {
    for (CacheEntry **link = &connection->most_recent; *link; link = &(*link)->older) {
        CacheEntry *entry = *link;
        if (is_kept_as(entry, kind, variant) && span_equal(entry->key, key)) {
            *link = entry->older;
            return pin_as_most_recent(connection, entry);
        }
    }
    return NULL;
}

void *cache_find_serial(Connection *connection, const CacheKind *kind, int64_t variant,
                        uint64_t serial) {
    for (CacheEntry **link = &connection->most_recent; *link; link = &(*link)->older) {
        CacheEntry *entry = *link;
        if (entry->serial == serial && is_kept_as(entry, kind, variant)) {
            *link = entry->older;
            return pin_as_most_recent(connection, entry);
        }
    }
    return NULL;
}

void *cache_add(Job *job, Connection *connection, const CacheKind *kind, int64_t variant,
                Span key) {
    if (connection->cache_entries >= MAX_CACHE_ENTRIES)
        cache_evict_oldest(&connection->host);
    Pool pool = {0};
    CacheEntry *entry = pool_array(job, &pool, 1, sizeof *entry + kind->size);
    if (!entry || !span_keep(job, &pool, &key)) {
        pool_free(&pool);
        return NULL;
    }
    *entry = (CacheEntry){.kind = kind, .variant = variant, .key = key, .pool = pool};
    entry->serial = ++connection->last_serial;
    connection->cache_entries++;
    return pin_as_most_recent(connection, entry);
}

Span cache_key(void *object) {
    return entry_of(object)->key;
}

Pool *cache_pool(void *object) {
    return &entry_of(object)->pool;
}

uint64_t cache_serial(void *object) {
    return entry_of(object)->serial;
}

void cache_keep_for(void *object, const void *owner) {
    entry_of(object)->owner = owner;
    cache_keep(object);
}

/* False if the entry is pinned, and so is still in the list. */
static bool forget_entry(Connection *connection, CacheEntry **link) {
    (*link)->is_kept = false;
    if ((*link)->pins)
        return false;
    remove_entry(connection, link);
    return true;
}

void cache_forget_owner(Connection *connection, const void *owner) {
    for (CacheEntry **link = &connection->most_recent; *link;)
        if ((*link)->owner != owner || !forget_entry(connection, link))
            link = &(*link)->older;
}

void cache_forget_variant(Connection *connection, const CacheKind *kind, int64_t variant) {
    CacheEntry **link = &connection->most_recent;
    while (*link && !is_kept_as(*link, kind, variant))
        link = &(*link)->older;
    if (*link)
        forget_entry(connection, link);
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
    remove_entry(connection, link);
}
