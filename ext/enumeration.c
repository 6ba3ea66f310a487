#include "modules.h"

int register_enumeration(Connection *connection) {
    (void)connection;
    return SQLITE_OK;
}
