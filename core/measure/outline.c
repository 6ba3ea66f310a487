#include "measure/outline.h"

#include "base/encoding.h"
#include "tree/brackets.h"
#include "tree/scanner.h"

enum { BLOCK_WORDS = 128 };

typedef struct {
    int64_t depth, deepest, lowest;
    uint64_t leaves, last_bit;
} Progress;

/* How far four steps rise above their start: the answer for nibble i is in nibble i. */
static inline int64_t nibble_rise(uint64_t nibble) {
    return (int64_t)(UINT64_C(0x4220201031102010) >> (4 * nibble) & 15);
}

KERNEL_BODY int64_t word_rise(uint64_t word) {
    int64_t rise = 0, depth = 0;
#pragma GCC unroll 16
    for (unsigned shift = 0; shift < 64; shift += 4) {
        uint64_t nibble = word >> shift & 15;
        int64_t peak = depth + nibble_rise(nibble);
        rise = peak > rise ? peak : rise;
        depth += 2 * __builtin_popcountll(nibble) - 4;
    }
    return rise;
}

/* `used` marks the bits that are text. Only a word that could set a record is looked into. */
KERNEL_BODY void follow_word(Progress *at, uint64_t word, uint64_t used) {
    int64_t opens = __builtin_popcountll(word), closes = __builtin_popcountll(~word & used);
    int64_t leaves = __builtin_popcountll((word << 1 | at->last_bit) & ~word & used);
    /* A leaf's "()" goes one deeper and comes straight back. */
    if (at->depth + opens - leaves + 2 > at->deepest) {
        int64_t peak = at->depth + word_rise(word);
        at->deepest = peak > at->deepest ? peak : at->deepest;
    }
    if (at->depth - (closes - leaves + 1) < 0) {
        int64_t trough = at->depth - word_rise(~word & used);
        at->lowest = trough < at->lowest ? trough : at->lowest;
    }
    at->leaves += (uint64_t)leaves;
    at->last_bit = word >> 63;
    at->depth += opens - closes;
}

KERNEL_BODY void follow(Progress *progress, const uint64_t *bits, size_t length) {
    Progress at = *progress;
    for (size_t word = 0; word < length / 64; word++)
        follow_word(&at, bits[word], UINT64_MAX);
    if (length % 64)
        follow_word(&at, bits[length / 64], (UINT64_C(1) << length % 64) - 1);
    *progress = at;
}

TARGET_AVX2 static void follow_avx2(Progress *progress, const uint64_t *bits, size_t length) {
    follow(progress, bits, length);
}

/* False, with no error, unless the text is balanced brackets alone. */
static bool outline_brackets(Job *job, Span text, Outline *outline) {
    Progress progress = {0};
    for (size_t at = 0; at < text.length; at += 64 * BLOCK_WORDS) {
        uint64_t bits[BLOCK_WORDS];
        Span block = {text.data + at, min_u64(text.length - at, 64 * BLOCK_WORDS)};
        TRY(brackets_pack(job->host->cpu, block, bits) && job_tick(job, block.length));
        if (job->host->cpu >= CPU_AVX2)
            follow_avx2(&progress, bits, block.length);
        else
            follow(&progress, bits, block.length);
    }
    *outline = (Outline){text.length / 2, progress.leaves, (uint64_t)progress.deepest - 1};
    return text.length > 0 && progress.depth == 0 && progress.lowest == 0;
}

bool tree_outline(Job *job, Span bytes, Outline *outline) {
    if (outline_brackets(job, bytes, outline))
        return true;
    Span text;
    TRY(job->status == STATUS_OK && decode_text(job, &job->scratch, bytes, &text));
    *outline = (Outline){0};
    Scanner scanner = scanner_on(text, false);
    for (Token token = {.kind = TOKEN_CLOSE}; token.kind != TOKEN_END;) {
        bool follows_open = token.kind == TOKEN_OPEN;
        TRY(scanner_next(job, &scanner, &token));
        outline->nodes += token.kind == TOKEN_OPEN;
        if (follows_open && token.kind == TOKEN_CLOSE) {
            outline->leaves++;
            outline->height = max_u64(outline->height, scanner.depth);
        }
    }
    return true;
}
