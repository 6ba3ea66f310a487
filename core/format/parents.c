/* The parent of each node, as a JSON array: [0,1,1,3]. Nodes count from 1, and 0 marks a root. They
 * are written in preorder, and read in any order, siblings by their numbers. */
#include <inttypes.h>

#include "format/format.h"
#include "format/json_numbers.h"
#include "tree/links.h"

bool parents_read(Job *job, Span text, Tree *tree) {
    uint32_t count, *parent = json_read_numbers(job, text, (NumberKind){"parent", true}, &count);
    TRY(parent);
    for (uint32_t node = 0; node < count; node++)
        parent[node] = parent[node] ? parent[node] - 1 : NO_PARENT;
    Links links = {.count = count, .parent = parent};
    TRY(links_to_tree(job, &links, tree));
    if (tree->count == count)
        return true;
    uint32_t node, length;
    TRY(links_find_cycle(job, &links, &node, &length));
    if (length == 1)
        return job_fail(job,
                        "node %" PRIu32 " is its own parent; nodes count from 1, and a "
                        "root's parent is 0",
                        node + 1);
    return job_fail(job, "node %" PRIu32 " is in a cycle of %" PRIu32 " nodes", node + 1, length);
}

bool parents_write(Job *job, const Tree *tree, Text *out) {
    return json_write_numbers(job, tree->parent, tree->count, 1, out);
}
