#include "adapter/connection.h"

#include <stdlib.h>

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
        .host = {.should_stop = is_interrupted, .reclaim = cache_evict_oldest, .cpu = cpu_detect()},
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
    cache_clear(connection);
    spare_blocks_free(&connection->spare_blocks);
    text_free(&connection->spare_text);
    mpz_clear(connection->number);
    free(connection);
}
