#include "tree/parse_plain.h"

#include "base/loop_tick.h"
#include "tree/brackets.h"

enum { BLOCK_WORDS = 128, BLOCK_BYTES = 64 * BLOCK_WORDS };

/* Both readers find parents alone: a node's is the last node one level up. Until the sizes are
 * worked out, their array holds those last nodes: size[d] is the parent of a node at depth d. */

/* The k-th '(', at byte i, has depth 2k - i, so the ')' need no visit. */
static bool read_brackets(Job *job, Span text, Tree *tree) {
    uint32_t node = 0, *parent = tree->parent, *above = tree->size;
    for (size_t at = 0; at < text.length; at += BLOCK_BYTES) {
        uint64_t bits[BLOCK_WORDS];
        Span block = {text.data + at, min_u64(text.length - at, BLOCK_BYTES)};
        TRY(brackets_pack(job->host->cpu, block, bits) && job_tick(job, block.length));
        for (size_t word = 0; 64 * word < block.length; word++) {
            int64_t first_byte = (int64_t)(at + 64 * word);
            for (uint64_t opens = bits[word]; opens; opens &= opens - 1, node++) {
                int64_t depth = 2 * (int64_t)node - first_byte - __builtin_ctzll(opens);
                TRY(depth >= 0);
                parent[node] = above[depth];
                above[depth + 1] = node;
            }
        }
    }
    tree->count = node;
    return 2 * (size_t)node == text.length;
}

/* The compiler's own vectors, which exist on every processor. A test gives 0 or 255 a lane. */
typedef uint8_t Lanes __attribute__((vector_size(16)));

static inline Lanes is_between(Lanes bytes, uint8_t low, uint8_t high) {
    return (Lanes)(bytes - low <= (uint8_t)(high - low));
}

/* A bracket, or is_bare_label_byte. */
static inline Lanes is_plain(Lanes bytes) {
    return is_between(bytes, '(', '+') | is_between(bytes, '-', '9') | is_between(bytes, '<', '>') |
           is_between(bytes, '@', 'Z') | is_between(bytes, '^', '_') | is_between(bytes, 'a', 'z') |
           (Lanes)((bytes == '|') | (bytes == '~') | (bytes >= 128));
}

/* Packs eight bytes, each 0 or 1, into eight bits. */
static inline uint64_t gather_low_bits(uint64_t bytes) {
    return bytes * UINT64_C(0x0102040810204080) >> 56;
}

/* Sets a bit for each bracket among the first 64 bytes. False if one of them is not plain. */
static bool find_brackets(Span text, uint64_t *bits) {
    Lanes quarters[4], others = {0};
    if (text.length >= sizeof quarters)
        memcpy(quarters, text.data, sizeof quarters);
    else
        memcpy(memset(quarters, 'a', sizeof quarters), text.data, text.length);
    uint64_t halves[2];
    *bits = 0;
    for (unsigned i = 0; i < 4; i++) {
        others |= ~is_plain(quarters[i]);
        Lanes brackets = is_between(quarters[i], '(', ')') & 1;
        memcpy(halves, &brackets, sizeof halves);
        *bits |= (gather_low_bits(halves[0]) | gather_low_bits(halves[1]) << 8) << 16 * i;
    }
    memcpy(halves, &others, sizeof halves);
    return !(halves[0] | halves[1]);
}

/* Indexed by whether a bracket opens. While an array is not made, its mask of 0 sends every node
 * to `unused`. */
typedef struct {
    Span *arrays[2], unused;
    uint32_t masks[2];
} Labels;

static inline bool set_label(const Builder *builder, Labels *labels, size_t opens, uint32_t node,
                             Span label) {
    if (label.length & ~(size_t)labels->masks[opens]) {
        Span *array = pool_array(builder->job, builder->pool, builder->capacity, sizeof(Span));
        TRY(array);
        labels->arrays[opens] = array;
        labels->masks[opens] = UINT32_MAX;
    }
    labels->arrays[opens][node & labels->masks[opens]] = label;
    return true;
}

/* The text starts with '('. A label is stored when the next bracket shows where it ends. */
static bool read_labelled(const Builder *builder, Span text, Labels *labels, Tree *tree) {
    uint32_t count = 1, node = 0, *parent = tree->parent, *above = tree->size;
    size_t depth = 1, opens = 1;
    const char *label = text.data + 1;
    parent[0] = NO_PARENT;
    above[1] = 0;
    for (size_t at = 1; at < text.length; at += 64) {
        uint64_t bits;
        Span rest = {text.data + at, text.length - at};
        TRY(find_brackets(rest, &bits) && job_tick(builder->job, 64));
        for (; bits; bits &= bits - 1) {
            const char *bracket = rest.data + __builtin_ctzll(bits);
            TRY(set_label(builder, labels, opens, node, (Span){label, (size_t)(bracket - label)}));
            label = bracket + 1;
            opens = *bracket == '(';
            TRY(depth + opens > 0);
            parent[count] = above[depth];
            above[depth + 1] = count;
            node = above[depth + opens];
            count += (uint32_t)opens;
            depth += 2 * opens - 1;
        }
    }
    tree->count = count;
    Span last = {label, (size_t)(text.data + text.length - label)};
    return depth == 0 && set_label(builder, labels, 0, node, last);
}

static bool read_with_labels(const Builder *builder, Span text, Tree *tree) {
    Labels labels = {{&labels.unused, &labels.unused}, {0}, {0}};
    bool is_read = read_labelled(builder, text, &labels, tree);
    tree->edge = labels.masks[0] ? labels.arrays[0] : NULL;
    tree->label = labels.masks[1] ? labels.arrays[1] : NULL;
    if (!is_read) {
        pool_drop(builder->pool, tree->edge);
        pool_drop(builder->pool, tree->label);
    }
    return is_read;
}

static bool add_up_children(Job *job, Tree *tree) {
    uint32_t roots = 0, *parent = tree->parent, *degree = tree->degree, *size = tree->size;
    for (size_t at = 0; at < tree->count; at += LOOP_STRIDE) {
        size_t count = min_u64(tree->count - at, LOOP_STRIDE);
        memset(degree + at, 0, count * sizeof *degree);
        memset(size + at, 0, count * sizeof *size);
        TRY(job_tick(job, count));
    }
    for (uint32_t node = tree->count; node-- > 0;) {
        uint32_t nodes = ++size[node], above = parent[node];
        if (above == NO_PARENT) {
            roots++;
        } else {
            size[above] += nodes;
            degree[above]++;
        }
        TRY(loop_tick(job, node));
    }
    tree->roots = roots;
    return true;
}

bool parse_plain(const Builder *builder, Span text) {
    TRY(text.length && text.data[0] == '(');
    Tree tree = *builder->tree;
    tree.size[0] = NO_PARENT;
    /* Any label makes balanced text longer than this. */
    bool is_unlabelled = text.length == 2 * (builder->capacity - 2);
    TRY(is_unlabelled ? read_brackets(builder->job, text, &tree)
                      : read_with_labels(builder, text, &tree));
    TRY(add_up_children(builder->job, &tree));
    *builder->tree = tree;
    return true;
}
