#include "adapter/call.h"

/* What stays with the connection between calls is outside the memory limit, so it is small. */
enum { MAX_SPARE_BYTES = 1 << 16 };

void call_start(Call *call, Connection *connection, const Signature *signature) {
    size_t max_text = (size_t)sqlite3_limit(connection->db, SQLITE_LIMIT_LENGTH, -1);
    memset(call, 0, offsetof(Call, job));
    call->connection = connection;
    call->signature = signature;
    if (connection->spare_text.capacity <= max_text) {
        call->text = connection->spare_text;
        connection->spare_text = (Text){0};
    }
    job_start(&call->job, &connection->host, max_text);
}

void call_finish(Call *call) {
    Connection *connection = call->connection;
    if (call->job.scratch.bytes)
        pool_free(&call->job.scratch);
    if (call->pool.bytes)
        pool_free(&call->pool);
    if (call->pinned)
        cache_unpin(connection, call->pinned);
    for (int i = 0; i < call->kept_count; i++)
        cache_unpin(connection, call->kept[i]);
    text_clear(&call->text);
    if (!connection->spare_text.data && call->text.capacity <= MAX_SPARE_BYTES)
        connection->spare_text = call->text;
    else
        text_free(&call->text);
}

int signature_length(const Signature *signature) {
    int length = 0;
    while (signature->arguments[length])
        length++;
    return length;
}

bool call_refuse_count(Call *call, int given) {
    const Signature *signature = call->signature;
    Job *job = &call->job;
    int length = signature_length(signature);
    if (given > length)
        (void)job_fail(job, "too many arguments (%d)", given);
    else
        (void)job_fail(job, "missing argument %s", signature->arguments[given]);
    job_explain(job, "; the call is %s(", signature->name);
    for (int i = 0; i < length; i++)
        job_explain(job, "%s%s%s", i >= signature->required ? " [" : "", i ? ", " : "",
                    signature->arguments[i]);
    job_explain(job, "%.*s)", length - signature->required, "]]]]]");
    return false;
}

int call_error(const Call *call, char **message) {
    *message = NULL;
    if (call->job.status == STATUS_NO_MEMORY)
        return SQLITE_NOMEM;
    if (call->job.status == STATUS_INTERRUPTED)
        return SQLITE_INTERRUPT;
    *message = sqlite3_mprintf("%s: %s", call->signature->name, call->job.message);
    return *message ? SQLITE_ERROR : SQLITE_NOMEM;
}

void call_report(Call *call) {
    char *message;
    int code = call_error(call, &message);
    if (code == SQLITE_NOMEM) {
        sqlite3_result_error_nomem(call->context);
        return;
    }
    sqlite3_result_error(call->context, message ? message : sqlite3_errstr(code), -1);
    sqlite3_result_error_code(call->context, code);
    sqlite3_free(message);
}
