/* Trees to and from other programs' formats.
 *
 *   SELECT tree_to(tree, 'ascii') FROM tree_split(tree_from('(a,b)r;(c)s;', 'newick'));
 */
#include "adapter/scalar.h"
#include "adapter/virtual_table.h"
#include "format/format.h"
#include "functions/functions.h"

typedef enum { NEWICK, JSON, ARRAYS, DEGREES, PARENTS, DOT, SVG, ASCII, FORMAT_COUNT } Format;

static const char *const NAMES[FORMAT_COUNT] = {"newick",  "json", "arrays", "degrees",
                                                "parents", "dot",  "svg",    "ascii"};
static FormatWriter *const WRITERS[FORMAT_COUNT] = {newick_write,  json_tree_write, arrays_write,
                                                    degrees_write, parents_write,   dot_write,
                                                    svg_write,     ascii_write};
static FormatReader *const READERS[] = {newick_read, json_tree_read, arrays_read, degrees_read,
                                        parents_read};

static bool tree_to(Call *call) {
    Tree tree;
    size_t format;
    TRY(argument_choice(call, 1, NAMES, FORMAT_COUNT, &format) && argument_tree(call, 0, &tree));
    TRY(WRITERS[format](&call->job, &tree, &call->text));
    return format >= JSON && format <= PARENTS ? result_json(call) : result_text(call);
}

static bool tree_from(Call *call) {
    Span text;
    Tree tree;
    size_t format;
    TRY(argument_choice(call, 1, NAMES, COUNT_OF(READERS), &format) &&
        argument_text(call, 0, &text));
    return READERS[format](&call->job, text, &tree) && result_tree(call, &tree);
}

typedef struct {
    Tree forest;
    uint32_t *roots;
} Split;

static bool start_split(Call *call, void *state, Rows *rows) {
    Split *split = state;
    const Tree *forest = &split->forest;
    TRY(argument_tree(call, 0, &split->forest));
    TRY(split->roots = pool_raw(&call->job, &call->pool, forest->roots, sizeof *split->roots));
    for (uint32_t root = 0, i = 0; root < forest->count; root += forest->size[root])
        split->roots[i++] = root;
    *rows = (Rows){1, forest->roots};
    return true;
}

static bool give_split_tree(Call *call, void *state, int64_t row, int column) {
    (void)column;
    const Split *split = state;
    uint32_t root = split->roots[row - 1];
    return result_subtrees(call, &split->forest, root, root + split->forest.size[root]);
}

int register_formats(Connection *connection) {
    static const Scalar SCALARS[] = {
        {{"tree_to", {"tree", "format"}, 2}, tree_to, SQLITE_RESULT_SUBTYPE},
        {{"tree_from", {"text", "format"}, 2}, tree_from, 0},
    };
    static const Table SPLIT = {.signature = {"tree_split", {"source"}, 1},
                                .columns = "position INTEGER, tree TEXT",
                                .column_count = 2,
                                .key = KEY_ROW_NUMBER,
                                .state_size = sizeof(Split),
                                .start = start_split,
                                .column = give_split_tree};
    int code = register_scalars(connection, SCALARS, COUNT_OF(SCALARS));
    return code == SQLITE_OK ? register_table(connection, &SPLIT) : code;
}
