/* A tree as the text that it stands for.
 *
 *   SELECT tree_print('(+(x)(neg(y)))', '{"neg":"-{1}"}', '({1} {0} {2})');
 */
#include "adapter/scalar.h"
#include "format/print.h"
#include "functions/functions.h"

enum { TREE, TEMPLATES, OTHERWISE };

static void close_templates(void *set) {
    template_set_close(set);
}

static const TemplateSet *argument_templates(Call *call) {
    static const CacheKind KIND = {sizeof(TemplateSet), close_templates};
    Span key, text;
    TRY(argument_bytes(call, TEMPLATES, &key));
    TemplateSet *set = cache_find(call->connection, &KIND, 0, key);
    if (set)
        return call_pin(call, set);
    TRY(set = call_pin(call, cache_add(&call->job, call->connection, &KIND, 0, key)));
    TRY(argument_text(call, TEMPLATES, &text));
    const Value *json = value_read(&call->job, text, "templates");
    TRY(json && template_set_open(&call->job, json, set));
    cache_keep(set);
    return set;
}

static bool argument_otherwise(Call *call, Template *template) {
    Span text;
    if (argument_text(call, OTHERWISE, &text) &&
        template_compile(&call->job, &call->pool, text, template))
        return true;
    job_locate(&call->job, "in otherwise");
    return false;
}

static bool tree_print(Call *call) {
    const TemplateSet *set = NULL;
    Template otherwise;
    Tree tree;
    bool has_otherwise = has_argument(call, OTHERWISE);
    TRY(!has_argument(call, TEMPLATES) || (set = argument_templates(call)));
    TRY(!has_otherwise || argument_otherwise(call, &otherwise));
    return argument_tree(call, TREE, &tree) &&
           print_tree(&call->job, &tree, set, has_otherwise ? &otherwise : NULL, &call->text) &&
           result_text(call);
}

int register_printing(Connection *connection) {
    static const Scalar PRINT = {
        {"tree_print", {"tree", "templates", "otherwise"}, 1}, tree_print, 0};
    return register_scalars(connection, &PRINT, 1);
}
