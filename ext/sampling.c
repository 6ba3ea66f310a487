#include "modules.h"

int register_sampling(Connection *connection) {
    (void)connection;
    return SQLITE_OK;
}
