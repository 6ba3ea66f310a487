#include "modules.h"

int register_inside(Connection *connection) {
    (void)connection;
    return SQLITE_OK;
}
