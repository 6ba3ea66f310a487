#include "modules.h"

int register_counting(Connection *connection) {
    (void)connection;
    return SQLITE_OK;
}
