#include "modules.h"

int register_growth(Connection *connection) {
    (void)connection;
    return SQLITE_OK;
}
