#include "base/job.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/limits.h"

void job_report(Job *job, Status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(job->message, sizeof job->message, format, arguments);
    va_end(arguments);
    job->status = status;
}

void job_explain(Job *job, const char *format, ...) {
    size_t used = strlen(job->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(job->message + used, sizeof job->message - used, format, arguments);
    va_end(arguments);
}

void job_locate(Job *job, const char *context) {
    if (job->status != STATUS_INVALID)
        return;
    char cause[JOB_MESSAGE_SIZE];
    memcpy(cause, job->message, sizeof cause);
    job_report(job, STATUS_INVALID, "%s: %s", context, cause);
}

bool job_forgive(Job *job) {
    if (job->status != STATUS_INVALID)
        return false;
    job->status = STATUS_OK;
    job->message[0] = '\0';
    return true;
}

bool job_poll(Job *job) {
    Host *host = job->host;
    host->work_since_poll = 0;
    if (!host->should_stop || !host->should_stop(host))
        return true;
    job_report(job, STATUS_INTERRUPTED, "interrupted");
    return false;
}

bool job_touch(Job *job, void *memory, uint64_t bytes) {
    enum { PAGE = 4096, QUICK_BYTES = 16 << 20 };
    for (uint64_t at = QUICK_BYTES; at < bytes; at += PAGE) {
        ((volatile char *)memory)[at] = 0;
        TRY(job_tick(job, PAGE));
    }
    return true;
}

bool job_allow_length(Job *job, uint64_t length) {
    if (length > job->max_text)
        return job_over_limit(job, "the result would pass SQLite's length limit of %zu bytes",
                              job->max_text);
    return true;
}

bool job_allow_nodes(Job *job, Wide nodes) {
    if (nodes > MAX_NODES)
        return job_over_limit(job, "the tree would pass the limit of %" PRIu64 " nodes", MAX_NODES);
    return job_allow_length(job, 2 * (uint64_t)nodes);
}
