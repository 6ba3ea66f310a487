#include "modules.h"

int register_matching(Connection *connection) {
    (void)connection;
    return SQLITE_OK;
}
