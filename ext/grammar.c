#include "modules.h"

int register_grammar(Connection *connection) {
    (void)connection;
    return SQLITE_OK;
}
