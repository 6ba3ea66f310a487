#include "format/characters.h"

#include "base/encoding.h"

enum { PICTURE_OF_NUL = 0x2400, PICTURE_OF_DELETE = 0x2421, REPLACEMENT_CHARACTER = 0xFFFD };

static uint32_t visible(uint32_t c) {
    if (c < ' ')
        return PICTURE_OF_NUL + c;
    if (c == 0x7F)
        return PICTURE_OF_DELETE;
    bool is_unprintable = (c >= 0x80 && c < 0xA0) || (c | 1) == 0x2029 || (c | 1) == 0xFFFF;
    return is_unprintable ? REPLACEMENT_CHARACTER : c;
}

bool is_one_of(Span text, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (span_is_word(text, words[i]))
            return true;
    return false;
}

bool write_escaped(Job *job, Span label, Escapes escapes, Text *out) {
    size_t first = 0;
    for (size_t at = 0; at < label.length; at++) {
        unsigned char c = (unsigned char)label.data[at];
        if (c < 128 && escapes[c]) {
            TRY(text_add(job, out, (Span){label.data + first, at - first}) &&
                text_add_string(job, out, escapes[c]) && job_tick(job, 16));
            first = at + 1;
        }
    }
    return first == label.length ||
           (text_add(job, out, (Span){label.data + first, label.length - first}) &&
            job_tick(job, label.length));
}

static bool is_shown_as_it_is(char c, Escapes escapes) {
    return c >= ' ' && c < 0x7F && !escapes[(unsigned char)c];
}

bool write_visibly(Job *job, Span label, Escapes escapes, Text *out) {
    for (size_t at = 0; at < label.length;) {
        char bytes[4];
        Span spelling = {label.data + at, 0};
        for (; at < label.length && is_shown_as_it_is(label.data[at], escapes); at++)
            spelling.length++;
        if (spelling.length == 0) {
            uint32_t c = next_character(label, &at);
            spelling = c < 128 && escapes[c] ? span_of(escapes[c])
                                             : (Span){bytes, utf8_write(visible(c), bytes)};
        }
        TRY(text_add(job, out, spelling) && job_tick(job, 8 + spelling.length));
    }
    return true;
}

/* Hangul, the scripts of China and Japan, and pictographs. */
static bool is_wide(uint32_t c) {
    return (c >= 0x1100 && c < 0x1160) || (c >= 0x2E80 && c < 0xD7A4) ||
           (c >= 0xF900 && c < 0xFB00) || (c >= 0xFF00 && c < 0xFF61) || c >= 0x1F300;
}

uint64_t label_columns(Span label) {
    uint64_t columns = 0;
    for (size_t at = 0; at < label.length;)
        columns += is_wide(next_character(label, &at)) ? 2 : 1;
    return columns;
}

double label_ems(Span label) {
    /* Tenths of the font size, where that is not 6 for a small letter or digit, or 7. */
    static const uint8_t TENTHS[128] = {
        [' '] = 3, ['.'] = 3, [','] = 3, ['i'] = 3, ['j'] = 3,  ['l'] = 3,  ['I'] = 3,
        ['f'] = 4, ['r'] = 4, ['t'] = 4, ['-'] = 4, ['/'] = 4,  ['_'] = 6,  ['w'] = 8,
        ['C'] = 8, ['D'] = 8, ['G'] = 8, ['H'] = 8, ['N'] = 8,  ['O'] = 8,  ['Q'] = 8,
        ['R'] = 8, ['U'] = 8, ['M'] = 9, ['m'] = 9, ['W'] = 10, ['%'] = 10, ['@'] = 11};
    uint64_t tenths = 0;
    for (size_t at = 0; at < label.length;) {
        uint32_t c = next_character(label, &at);
        tenths += c >= 128                        ? (c < 0x1100 ? 8U : 11U)
                  : TENTHS[c]                     ? TENTHS[c]
                  : c >= 'a' || is_digit((char)c) ? 6U
                                                  : 7U;
    }
    return (double)tenths / 10;
}
