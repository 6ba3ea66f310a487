/* Newick as people save it: comments anywhere, spaces in labels, several trees in a file. */
#include "base/source.h"
#include "format/characters.h"
#include "format/format.h"
#include "tree/builder.h"

typedef struct {
    Source source;
    Builder builder;
    char *edited; /* labels less their comments or doubled quotes, each at its offset in the text */
} Reader;

/* Comments nest, and quotes mean nothing in them. */
static bool skip_comment(Source *source) {
    size_t start = source->at, depth = 0;
    do {
        char c = source_peek(source);
        if (c == '\0')
            return job_fail(source->job, "the comment at %s is never closed",
                            source_place(source, start).text);
        depth = c == '[' ? depth + 1 : depth - (c == ']');
        source->at++;
        TRY(job_tick(source->job, 2));
    } while (depth);
    return true;
}

/* Skips white space and comments. */
static bool skip_filler(Source *source) {
    while (source->at < source->text.length) {
        size_t after = source->at;
        uint32_t c = next_character(source->text, &after);
        if (c == '[')
            TRY(skip_comment(source));
        else if (is_blank(c))
            source->at = after;
        else
            break;
        TRY(job_tick(source->job, 2));
    }
    return true;
}

/* Adds the text's bytes [from, to) to a label, which is copied once it has a gap. */
static bool extend_label(Reader *reader, Span *label, size_t first, size_t from, size_t to) {
    Span text = reader->source.text;
    Job *job = reader->source.job;
    if (from != first + label->length) {
        if (!reader->edited)
            TRY(reader->edited = pool_raw(job, &job->scratch, text.length, 1));
        char *copy = reader->edited + first;
        if (label->data != copy)
            label->data = memcpy(copy, label->data, label->length);
        memcpy(copy + label->length, text.data + from, to - from);
    }
    label->length += to - from;
    return job_tick(job, 4 + to - from);
}

static bool read_quoted(Reader *reader, Span *label) {
    Source *source = &reader->source;
    char quote = source->text.data[source->at++];
    size_t first = source->at;
    *label = (Span){source->text.data + first, 0};
    for (bool is_doubled = true; is_doubled;) {
        Span rest = source_from(source, source->at);
        const char *end = memchr(rest.data, quote, rest.length);
        if (!end)
            return job_fail(source->job, "the quote at %s is never closed",
                            source_place(source, first - 1).text);
        size_t from = source->at, to = from + (size_t)(end - rest.data);
        source->at = to + 1;
        is_doubled = source_take(source, quote);
        TRY(extend_label(reader, label, first, from, to + is_doubled));
    }
    return true;
}

static bool ends_label(uint32_t c) {
    return c == '(' || c == ')' || c == ',' || c == ':' || c == ';' || c == ']' ||
           (c < ' ' && c != '\t');
}

/* Some programs wrap lines at a fixed width, even within a word. Steps over a line break if the
 * label goes on right after it. */
static bool skip_wrap(Source *source, bool is_name) {
    Source ahead = *source;
    bool has_return = source_take(&ahead, '\r');
    TRY(source_take(&ahead, '\n') || has_return);
    char c = source_peek(&ahead);
    TRY(is_name ? !is_space(c) : is_digit(c) || c == '.' || c == '-');
    source->at = ahead.at;
    return true;
}

/* A name runs on over spaces, and a branch length does not. */
static bool read_unquoted(Reader *reader, bool is_name, Span *label) {
    Source *source = &reader->source;
    size_t first = source->at, length_less_blanks = 0;
    *label = (Span){source->text.data + first, 0};
    while (source->at < source->text.length) {
        size_t after = source->at;
        uint32_t c = next_character(source->text, &after);
        if (c == '[') {
            TRY(skip_comment(source));
            continue;
        }
        if (c < ' ' && skip_wrap(source, is_name))
            continue;
        /* A quote within a word is an apostrophe. */
        bool starts_word = label->length == 0 || label->length > length_less_blanks;
        if (ends_label(c) || (is_blank(c) && !is_name) || (c == '\'' && starts_word))
            break;
        if (label->length == 0 && is_curly_quote(c))
            return source_refuse(source, source->at, "quote a label with straight single quotes");
        TRY(extend_label(reader, label, first, source->at, after));
        source->at = after;
        if (!is_blank(c))
            length_less_blanks = label->length;
    }
    label->length = length_less_blanks;
    return true;
}

static bool read_label(Reader *reader, bool is_name, Span *label) {
    TRY(skip_filler(&reader->source));
    char c = source_peek(&reader->source);
    TRY(c == '\'' || c == '"' ? read_quoted(reader, label) : read_unquoted(reader, is_name, label));
    return skip_filler(&reader->source);
}

/* Reads the name and the branch length that end a node. */
static bool finish_node(Reader *reader) {
    Span label;
    TRY(read_label(reader, true, &label) && builder_label(&reader->builder, label));
    if (source_take(&reader->source, ':'))
        TRY(read_label(reader, false, &label) && builder_edge(&reader->builder, label));
    builder_close(&reader->builder);
    return job_tick(reader->source.job, 16);
}

static bool refuse_after_node(const Reader *reader) {
    const Source *source = &reader->source;
    bool is_root = reader->builder.open == NO_PARENT;
    char c = source_peek(source);
    const char *cause =
        c == '\0' || c == ';' ? "a '(' is still open"
        : c == ')'            ? "it closes nothing"
        : c == ','            ? "the children of the root need brackets around them"
        : c == ':'            ? "a node has one branch length, and a label with ':' needs quotes"
        : c == '(' && is_root ? "a tree starts with '(', and ends with ';' before the next"
        : c == '('            ? "a ',' is missing, or a label with brackets lacks its single quotes"
        : is_root             ? "a ';' is missing, or a label lacks its single quotes"
                              : "a ',' is missing, or a label lacks its single quotes";
    return source_refuse(source, source->at, cause);
}

/* Reads up to the end of the root. */
static bool read_tree(Reader *reader) {
    Source *source = &reader->source;
    do {
        do {
            builder_open(&reader->builder);
            TRY(skip_filler(source) && job_tick(source->job, 8));
        } while (source_take(source, '('));
        do {
            TRY(finish_node(reader));
            if (reader->builder.open == NO_PARENT)
                return true;
        } while (source_take(source, ')'));
    } while (source_take(source, ','));
    return refuse_after_node(reader);
}

static bool refuse_other_formats(Job *job, Span text) {
    if (starts_with_word(text, "#nexus"))
        return job_fail(job, "this is a NEXUS file, not Newick; export its trees as Newick");
    if (starts_with_word(text, "<?xml") || starts_with_word(text, "<phyloxml "))
        return job_fail(job, "this is XML, not Newick; export its trees as Newick");
    if (starts_with_word(text, "{\""))
        return job_fail(job, "this is JSON, not Newick; use the format 'json'");
    return text.length > 0 || job_fail(job, "the text has no Newick tree in it");
}

/* Takes the ';' after a tree, and refuses slips that would otherwise add a tree of one node. */
static bool end_tree(Reader *reader, size_t start, uint32_t root) {
    Source *source = &reader->source;
    const Tree *tree = reader->builder.tree;
    if (source_take(source, ';'))
        return source_peek(source) != ';' ||
               source_refuse(source, source->at, "a tree ends with one semicolon");
    if (source->at < source->text.length)
        return refuse_after_node(reader);
    bool is_stray_text = tree->degree[root] == 0 && tree->count > tree->roots;
    return !is_stray_text ||
           source_refuse(source, start, "text after the last tree belongs in a [comment]");
}

bool newick_read(Job *job, Span text, Tree *tree) {
    Reader reader = {.source = {job, text, 0}};
    Source *source = &reader.source;
    TRY(skip_filler(source) && refuse_other_formats(job, source_from(source, source->at)));
    uint64_t most_nodes = count_bytes(text, '(', ',', ';') + 1;
    TRY(builder_start(&reader.builder, job, &job->scratch, most_nodes, tree));
    while (source->at < text.length) {
        size_t start = source->at;
        uint32_t root = tree->count;
        TRY(read_tree(&reader) && end_tree(&reader, start, root) && skip_filler(source));
    }
    return true;
}
