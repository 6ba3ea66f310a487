#include "tree/brackets.h"
#include "tree/builder.h"
#include "tree/label.h"
#include "tree/scanner.h"

enum { BLOCK_WORDS = 128 };

/* The k-th '(', at byte i, has depth 2k - i, and its parent is the last node one level up. So only
 * the opening brackets are visited, with no branch on the shape. False, with no error, unless the
 * text is balanced brackets alone. */
static bool find_parents(Job *job, Span text, uint32_t *parent, uint32_t *last_at_depth) {
    uint32_t node = 0;
    last_at_depth[0] = NO_PARENT;
    for (size_t at = 0; at < text.length; at += 64 * BLOCK_WORDS) {
        uint64_t bits[BLOCK_WORDS];
        Span block = {text.data + at, min_u64(text.length - at, 64 * BLOCK_WORDS)};
        TRY(brackets_pack(job->host->cpu, block, bits) && job_tick(job, block.length));
        for (size_t word = 0; 64 * word < block.length; word++) {
            int64_t first_byte = (int64_t)(at + 64 * word);
            for (uint64_t opens = bits[word]; opens; opens &= opens - 1, node++) {
                int64_t depth = 2 * (int64_t)node - first_byte - __builtin_ctzll(opens);
                TRY(depth >= 0);
                parent[node] = last_at_depth[depth];
                last_at_depth[depth + 1] = node;
            }
        }
    }
    return 2 * (size_t)node == text.length;
}

static bool parse_brackets(Job *job, Span text, Tree *tree) {
    uint32_t count = (uint32_t)(text.length / 2), roots = 0;
    uint32_t *parent = tree->parent, *degree = tree->degree, *size = tree->size;
    TRY(find_parents(job, text, parent, size));
    memset(degree, 0, count * sizeof *degree);
    memset(size, 0, count * sizeof *size);
    for (uint32_t node = count; node-- > 0;) {
        uint32_t nodes = ++size[node], above = parent[node];
        if (above == NO_PARENT) {
            roots++;
        } else {
            size[above] += nodes;
            degree[above]++;
        }
    }
    tree->count = count;
    tree->roots = roots;
    return job_tick(job, count);
}

static bool add_token(Builder *builder, Token token) {
    if (token.has_doubled_quote)
        TRY(label_undouble(builder->job, builder->pool, &token.label));
    if (token.kind == TOKEN_OPEN) {
        builder_open(builder);
        return builder_label(builder, token.label);
    }
    if (token.kind == TOKEN_CLOSE) {
        TRY(builder_edge(builder, token.label));
    } else {
        Tree *tree = builder->tree;
        if (!tree->hole)
            TRY(tree->hole = pool_array(builder->job, builder->pool, builder->capacity, 1));
        builder_open(builder);
        tree->hole[builder->open] = token.kind == TOKEN_ONE ? HOLE_ONE : HOLE_RUN;
    }
    builder_close(builder);
    return true;
}

static bool parse(Job *job, Pool *pool, Scanner scanner, Tree *tree) {
    /* Brackets inside quotes make this an overestimate. */
    uint64_t most_nodes = count_bytes(scanner.text, '(', '?', '%');
    Builder builder;
    TRY(builder_start(&builder, job, pool, most_nodes + 1, tree));
    if (most_nodes && 2 * most_nodes == scanner.text.length &&
        parse_brackets(job, scanner.text, tree))
        return true;
    TRY(job->status == STATUS_OK);
    for (;;) {
        Token token;
        TRY(scanner_next(job, &scanner, &token));
        if (token.kind == TOKEN_END)
            return true;
        TRY(add_token(&builder, token));
    }
}

bool tree_parse(Job *job, Pool *pool, Span text, Tree *tree) {
    return parse(job, pool, scanner_on(text, false), tree);
}

bool tree_parse_pattern(Job *job, Pool *pool, Span text, Tree *tree) {
    return parse(job, pool, scanner_on(text, true), tree);
}
