/* core/format/phylo is Newick, and NEXUS, which holds Newick.
 *
 * These are the comments, quotes and labels that the two share. */
#ifndef TREES_FORMAT_PHYLO_LABELS_H
#define TREES_FORMAT_PHYLO_LABELS_H

#include "base/source.h"

typedef struct {
    Source source;
    bool has_backslash_escapes; /* in quotes, \' is a quote and \\ a backslash */
    bool has_wrapped;           /* a label has gone on past a line break */
    char *edited; /* labels less their comments or doubled quotes, each at its offset in the text */
} LabelScanner;

/* The next byte is '['. Comments nest, and quotes mean nothing in them. */
bool skip_comment(Source *source);

/* Skips white space and comments. */
bool skip_filler(Source *source);

/* The next byte is a single or a double quote. */
bool scan_quoted(LabelScanner *scanner, Span *label);

/* Reads a name or a branch length, perhaps empty, and the filler around it. */
bool scan_any_label(LabelScanner *scanner, bool is_name, Span *label);

typedef enum { BYTE_PLAIN, BYTE_AFTER_LABEL, BYTE_OTHER } ByteKind;

extern const uint8_t NEWICK_BYTES[256];

static inline ByteKind newick_byte(char c) {
    return (ByteKind)NEWICK_BYTES[(unsigned char)c];
}

/* Where the run of plain bytes from `at` ends. */
static inline size_t skip_plain(Span text, size_t at) {
    const uint8_t *bytes = (const uint8_t *)text.data;
    while (text.length - at >= 4 && !(NEWICK_BYTES[bytes[at]] | NEWICK_BYTES[bytes[at + 1]] |
                                      NEWICK_BYTES[bytes[at + 2]] | NEWICK_BYTES[bytes[at + 3]]))
        at += 4;
    while (at < text.length && NEWICK_BYTES[bytes[at]] == BYTE_PLAIN)
        at++;
    return at;
}

/* As scan_any_label. Most labels are a run of plain bytes with punctuation right after it. */
static inline bool scan_label(LabelScanner *scanner, bool is_name, Span *label) {
    Source *source = &scanner->source;
    size_t first = source->at, end = skip_plain(source->text, first);
    if (end == source->text.length || newick_byte(source->text.data[end]) != BYTE_AFTER_LABEL)
        return scan_any_label(scanner, is_name, label);
    *label = (Span){source->text.data + first, end - first};
    source->at = end;
    return true;
}

#endif
