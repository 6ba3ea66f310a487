#include "tree/label.h"
#include "tree/scanner.h"
#include "tree/tree.h"

typedef struct {
    Job *job;
    Pool *pool;
    Tree *tree;
    uint64_t capacity;
} Parser;

/* Brackets inside quotes make this an overestimate. */
static uint64_t most_nodes(Span text) {
    uint64_t nodes = 0;
    for (size_t i = 0; i < text.length; i++)
        nodes += (uint64_t)((text.data[i] == '(') | (text.data[i] == '?') | (text.data[i] == '%'));
    return nodes;
}

static bool set_label(const Parser *parser, Span **labels, uint32_t node, Token token) {
    if (token.label.length == 0)
        return true;
    if (!*labels)
        TRY(*labels = pool_array(parser->job, parser->pool, parser->capacity, sizeof(Span)));
    if (token.has_doubled_quote)
        TRY(label_undouble(parser->job, parser->pool, &token.label));
    (*labels)[node] = token.label;
    return true;
}

static uint32_t add_node(Tree *tree, uint32_t parent) {
    uint32_t node = tree->count++;
    tree->parent[node] = parent;
    tree->degree[node] = 0;
    tree->size[node] = 1;
    *(parent == NO_PARENT ? &tree->roots : &tree->degree[parent]) += 1;
    return node;
}

static bool parse(Job *job, Pool *pool, Scanner scanner, Tree *tree) {
    Parser parser = {job, pool, tree, most_nodes(scanner.text)};
    uint32_t *arrays = pool_raw(job, pool, parser.capacity, 3 * sizeof(uint32_t));
    TRY(arrays);
    *tree = (Tree){
        .parent = arrays, .degree = arrays + parser.capacity, .size = arrays + 2 * parser.capacity};
    for (uint32_t open = NO_PARENT;;) {
        Token token;
        TRY(scanner_next(job, &scanner, &token));
        if (token.kind == TOKEN_END)
            return true;
        if (token.kind == TOKEN_OPEN) {
            open = add_node(tree, open);
            TRY(set_label(&parser, &tree->label, open, token));
        } else if (token.kind == TOKEN_CLOSE) {
            TRY(set_label(&parser, &tree->edge, open, token));
            tree->size[open] = tree->count - open;
            open = tree->parent[open];
        } else {
            if (!tree->hole)
                TRY(tree->hole = pool_array(job, pool, parser.capacity, 1));
            tree->hole[add_node(tree, open)] = token.kind == TOKEN_ONE ? HOLE_ONE : HOLE_RUN;
        }
    }
}

bool tree_parse(Job *job, Pool *pool, Span text, Tree *tree) {
    return parse(job, pool, scanner_on(text, false), tree);
}

bool tree_parse_pattern(Job *job, Pool *pool, Span text, Tree *tree) {
    return parse(job, pool, scanner_on(text, true), tree);
}
