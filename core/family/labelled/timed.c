/* The Yule process and Kingman's coalescent. Seen from the leaves, both merge a uniform pair of
 * lineages at each step. They differ only in how long k lineages last.
 *
 *   SELECT tree_to(tree_random(5, 'yule', 1), 'newick');
 */
#include "base/loop_tick.h"
#include "family/labelled/exponential.h"
#include "family/labelled/labelled.h"
#include "family/labelled/names.h"

enum { DECIMALS = 12 };
#define TICKS_A_UNIT UINT64_C(1000000000000)

typedef struct {
    Names names;
    bool is_coalescent;
} Model;

/* The leaves are nodes 0 to n - 1, and each merge makes the next node. */
typedef struct {
    uint64_t ticks; /* the node's age; once it has a parent, the length of the edge to that */
    uint32_t parent;
    uint32_t length; /* of the subtree's text, without that edge */
    uint32_t start;  /* of the text within the parent's; later, within the whole */
} Node;

static inline uint32_t edge_width(uint64_t ticks) {
    uint32_t width = 2 + DECIMALS;
    for (; ticks >= 10 * TICKS_A_UNIT; ticks /= 10)
        width++;
    return width;
}

/* The eight digits of a value below 10^8, the first in the lowest byte. Each step halves all the
 * groups of digits at once, dividing by multiplication. */
static inline uint64_t eight_digits(uint64_t value) {
    uint64_t fours = value / 10000 | value % 10000 << 32;
    uint64_t hundreds = fours * 10486 >> 20 & UINT64_C(0x0000007F0000007F);
    uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    uint64_t tens = twos * 103 >> 10 & UINT64_C(0x000F000F000F000F);
    return (tens | (twos - 10 * tens) << 8) + UINT64_C(0x3030303030303030);
}

static inline void write_edge(uint64_t ticks, char *to) {
    /* The whole part has at most four digits: no wait is as long as 37 / k. */
    uint64_t high = eight_digits(ticks / 100000000), low = eight_digits(ticks % 100000000);
    uint32_t whole = edge_width(ticks) - 1 - DECIMALS, decimals = (uint32_t)(high >> 32);
    for (uint32_t i = 4 - whole; i < 4; i++)
        *to++ = (char)(high >> 8 * i);
    *to = '.';
    memcpy(to + 1, &decimals, sizeof decimals);
    memcpy(to + 1 + sizeof decimals, &low, sizeof low);
}

/* Adds a last child, and gives the width of its edge. */
static inline uint32_t adopt(Node *nodes, uint32_t child, uint32_t parent) {
    Node *lower = &nodes[child], *upper = &nodes[parent];
    lower->ticks = upper->ticks - lower->ticks;
    lower->parent = parent;
    lower->start = upper->length - 1;
    upper->length += lower->length + edge_width(lower->ticks);
    return edge_width(lower->ticks);
}

/* Gives the length of the whole text, or 0 on failure. */
static uint64_t merge_all(Job *job, const Model *model, uint32_t n, Random random, Node *nodes,
                          uint32_t *lineages) {
    for (uint32_t leaf = 0; leaf < n; leaf++) {
        nodes[lineages[leaf] = leaf].length = name_length(&model->names, leaf);
        TRY(loop_tick(job, leaf));
    }
    uint64_t length = model->names.starts[n];
    double age = 0;
    for (uint32_t k = n, node = n; k > 1; k--, node++) {
        double rate = model->is_coalescent ? (double)k * (k - 1) / 2 : k;
        age += random_exponential(&random) / rate;
        nodes[node] =
            (Node){.ticks = (uint64_t)(int64_t)(age * (double)TICKS_A_UNIT + 0.5), .length = 2};
        uint32_t *left = &lineages[draw_index(&random, k)];
        length += 2 + adopt(nodes, *left, node);
        *left = lineages[k - 1];
        uint32_t *right = &lineages[draw_index(&random, k - 1)];
        length += adopt(nodes, *right, node);
        *right = node;
        TRY(job_tick(job, 64));
    }
    return length;
}

static bool write_nodes(Job *job, const Names *names, uint32_t n, Node *nodes, char *text) {
    for (uint32_t i = 2 * n - 1; i-- > 0;) {
        Node *node = &nodes[i];
        if (i < 2 * n - 2) {
            node->start += nodes[node->parent].start;
            write_edge(node->ticks, text + node->start + node->length);
        }
        if (i < n) {
            name_write(names, i, node->length, text + node->start);
        } else {
            text[node->start] = '(';
            text[node->start + node->length - 1] = ')';
        }
        TRY(job_tick(job, 32));
    }
    return true;
}

static bool sample(Job *job, Family *family, uint64_t size, Random *random, Text *out) {
    Model *model = family->state;
    uint32_t n = (uint32_t)size;
    Node *nodes = working_array(job, &job->scratch, n, 2 * sizeof *nodes + sizeof(uint32_t));
    TRY(nodes && names_prepare(job, &family->pool, &model->names, n));
    uint64_t length = merge_all(job, model, n, *random, nodes, (uint32_t *)(nodes + 2 * n));
    char *text = length ? text_extend(job, out, length) : NULL;
    return text && write_nodes(job, &model->names, n, nodes, text);
}

static bool check_size(Job *job, Family *family, uint64_t n) {
    return check_has_leaves(job, n) && names_check_count(job, &((Model *)family->state)->names, n);
}

static void close_model(Family *family) {
    dictionary_free(&((Model *)family->state)->names.taxa);
}

static bool open_model(Job *job, const Options *options, Family *family, bool is_coalescent) {
    static const FamilyOperations OPERATIONS[] = {
        {.check_size = check_size,
         .sample = sample,
         .close = close_model,
         .lacks = MODEL_LACKS("yule", "'phylogeny'")},
        {.check_size = check_size,
         .sample = sample,
         .close = close_model,
         .lacks = MODEL_LACKS("coalescent", "'phylogeny'")}};
    Model *model = family->state = pool_array(job, &family->pool, 1, sizeof *model);
    TRY(model);
    model->is_coalescent = is_coalescent;
    family->operations = &OPERATIONS[is_coalescent];
    family->has_labels = family->has_size_zero = true;
    return names_open_taxa(job, options, family, &model->names);
}

bool open_yule(Job *job, const Options *options, Family *family, Text *name) {
    (void)name;
    return open_model(job, options, family, false);
}

bool open_coalescent(Job *job, const Options *options, Family *family, Text *name) {
    (void)name;
    return open_model(job, options, family, true);
}
