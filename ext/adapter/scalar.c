#include "adapter/scalar.h"

#include <stdlib.h>

typedef struct {
    Connection *connection;
    const Scalar *scalar;
    int most_arguments;
} Binding;

static void run_scalar(sqlite3_context *context, int count, sqlite3_value **values) {
    const Binding *binding = sqlite3_user_data(context);
    const Signature *signature = &binding->scalar->signature;
    Call call;
    call_start(&call, binding->connection, signature);
    call.context = context;
    bool succeeded = (count >= signature->required && count <= binding->most_arguments) ||
                     call_refuse_count(&call, count);
    bool gives_null = false;
    for (int i = 0; succeeded && i < count; i++) {
        call_set_argument(&call, i, values[i]);
        gives_null |= !has_argument(&call, i) && i < signature->required;
    }
    if (!succeeded || (!gives_null && !binding->scalar->run(&call)))
        call_report(&call);
    call_finish(&call);
}

static void release_binding(void *pointer) {
    Binding *binding = pointer;
    connection_release(binding->connection);
    free(binding);
}

int register_scalars(Connection *connection, const Scalar *scalars, size_t count) {
    int code = SQLITE_OK;
    for (const Scalar *scalar = scalars; code == SQLITE_OK && scalar < scalars + count; scalar++) {
        Binding *binding = malloc(sizeof *binding);
        if (!binding)
            return SQLITE_NOMEM;
        *binding = (Binding){connection, scalar, signature_length(&scalar->signature)};
        connection->holders++;
        /* Any number of arguments, so that the error for a wrong number can name the missing one.
         */
        code = sqlite3_create_function_v2(connection->db, scalar->signature.name, -1,
                                          FUNCTION_FLAGS | scalar->flags, binding, run_scalar, NULL,
                                          NULL, release_binding);
    }
    return code;
}
