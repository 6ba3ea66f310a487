/* Reads a small JSON argument into the core's Value, by way of SQLite's json_each. */
#include "call.h"

enum { MAX_JSON_DEPTH = 4, MAX_JSON_BYTES = 1 << 24 };

/* A container whose children are still to be read. */
typedef struct Unread {
    Value *value;
    int depth;
    struct Unread *next;
} Unread;

typedef struct {
    Call *call;
    const char *what;
    sqlite3_stmt *check, *children;
    Unread *unread;
} Reader;

static bool keep_column(Reader *reader, sqlite3_stmt *row, int column, Span *span) {
    Job *job = &reader->call->job;
    bool is_null = sqlite3_column_type(row, column) == SQLITE_NULL;
    span->data = (const char *)sqlite3_column_text(row, column);
    if (!span->data && !is_null)
        return job_no_memory(job);
    span->length = (size_t)sqlite3_column_bytes(row, column);
    return span_keep(job, &job->scratch, span);
}

/* The row is (type, value, key). */
static Value *read_row(Reader *reader, sqlite3_stmt *row, int depth) {
    Job *job = &reader->call->job;
    Value *value = pool_array(job, &job->scratch, 1, sizeof *value);
    Span type;
    TRY(value && keep_column(reader, row, 0, &type) && job_tick(job, 1000));
    if (span_is_word(type, "integer") || span_is_word(type, "real")) {
        value->kind = VALUE_NUMBER;
        value->integer = sqlite3_column_int64(row, 1);
        value->is_integer = sqlite3_column_type(row, 1) == SQLITE_INTEGER;
        value->real = sqlite3_column_double(row, 1);
        value->is_integer |=
            value->real > -0x1p53 && value->real < 0x1p53 && value->real == (double)value->integer;
    } else if (span_is_word(type, "text")) {
        value->kind = VALUE_STRING;
    } else if (span_is_word(type, "array") || span_is_word(type, "object")) {
        value->kind = span_is_word(type, "array") ? VALUE_ARRAY : VALUE_OBJECT;
        Unread *unread = pool_raw(job, &job->scratch, 1, sizeof *unread);
        TRY(unread);
        *unread = (Unread){value, depth, reader->unread};
        reader->unread = unread;
    }
    TRY(keep_column(reader, row, 1, &value->text) && keep_column(reader, row, 2, &value->key));
    if (value->kind == VALUE_OTHER)
        value->text = type;
    return value;
}

static int bind_json(sqlite3_stmt *statement, Span json) {
    sqlite3_reset(statement);
    return sqlite3_bind_text(statement, 1, json.data, (int)json.length, SQLITE_STATIC);
}

static bool read_children(Reader *reader, const Unread *parent) {
    if (parent->depth >= MAX_JSON_DEPTH)
        return job_fail(&reader->call->job, "%s is nested too deeply, at %s", reader->what,
                        excerpt(parent->value->text).text);
    int code = bind_json(reader->children, parent->value->text);
    Value **link = &parent->value->first;
    while (code == SQLITE_OK && (code = sqlite3_step(reader->children)) == SQLITE_ROW) {
        TRY(*link = read_row(reader, reader->children, parent->depth + 1));
        link = &(*link)->next;
        parent->value->count++;
        code = SQLITE_OK;
    }
    return code == SQLITE_DONE || call_fail_with(reader->call, code);
}

static bool prepare(Reader *reader, const char *sql, sqlite3_stmt **statement) {
    int code = sqlite3_prepare_v2(reader->call->connection->db, sql, -1, statement, NULL);
    return code == SQLITE_OK || call_fail_with(reader->call, code);
}

/* Some hosts cut a string short at \u0000. */
static bool has_escaped_nul(Span json) {
    for (size_t i = 0; i + 6 <= json.length; i++)
        if (json.data[i] == '\\' && memcmp(json.data + ++i, "u0000", 5) == 0)
            return true;
    return false;
}

static bool read_document(Reader *reader, Span json, const Value **root) {
    Job *job = &reader->call->job;
    if (json.length > MAX_JSON_BYTES)
        return job_over_limit(job, "%s passes the limit of %d bytes", reader->what, MAX_JSON_BYTES);
    if (has_escaped_nul(json))
        return job_fail(job, "%s has \\u0000 in a string", reader->what);
    /* json_valid is strict on every host; the other functions take JSON5 on newer ones. */
    TRY(prepare(reader, "SELECT json_type(?1), json_extract(?1, '$'), NULL, json_valid(?1)",
                &reader->check));
    /* In temp, no table of the database file can stand in for the function. */
    TRY(prepare(reader, "SELECT type, value, key FROM temp.json_each(?1)", &reader->children));
    int code = bind_json(reader->check, json);
    if (code == SQLITE_OK)
        code = sqlite3_step(reader->check);
    if (code == SQLITE_ERROR || (code == SQLITE_ROW && !sqlite3_column_int(reader->check, 3)))
        return job_fail(job,
                        "%s is malformed JSON: '%s'; check the brackets, the commas, and the "
                        "straight double quotes around keys and strings",
                        reader->what, excerpt(json).text);
    TRY(code == SQLITE_ROW || call_fail_with(reader->call, code));
    TRY(*root = read_row(reader, reader->check, 0));
    while (reader->unread) {
        const Unread *parent = reader->unread;
        reader->unread = parent->next;
        TRY(read_children(reader, parent));
    }
    return true;
}

const Value *json_read(Call *call, Span json, const char *what) {
    Reader reader = {.call = call, .what = what};
    const Value *root = NULL;
    bool is_read = read_document(&reader, json, &root);
    sqlite3_finalize(reader.check);
    sqlite3_finalize(reader.children);
    return is_read ? root : NULL;
}
