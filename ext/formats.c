#include "modules.h"

int register_formats(Connection *connection) {
    (void)connection;
    return SQLITE_OK;
}
