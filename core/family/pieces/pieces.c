/* Forests decomposed into patterns, by the algorithm of Alonso, Rémy and Schott: mix the pieces,
 * share out the missing edges, apply the cycle lemma, decode. */
#include <inttypes.h>

#include "base/limits.h"
#include "family/pieces/piece.h"
#include "random/arrange.h"
#include "random/cycle.h"

/* A decomposition: the kinds in preorder from kinds.start, and the lengths of their runs, in the
 * same cyclic order from first_run. */
typedef struct {
    Word kinds;
    const uint32_t *lengths;
    uint64_t first_run;
} Decomposition;

/* A piece that is being written: its next segment, its next run, and the subtrees due before. */
typedef struct {
    uint32_t segment, run, due;
} Frame;

static bool check_size(Job *job, Family *family, uint64_t n) {
    uint64_t nodes = ((Pieces *)family->state)->nodes;
    return n == nodes ||
           job_fail(job, "these pieces make %" PRIu64 " nodes, not %" PRIu64, nodes, n);
}

static bool allow_runs(Job *job, const Pieces *pieces) {
    if (pieces->stock.runs > MAX_NODES)
        return job_over_limit(job, "these pieces pass the limit of %" PRIu64 " %%", MAX_NODES);
    return true;
}

static bool count(Job *job, Family *family, uint64_t n, mpz_ptr result) {
    (void)n;
    return stock_count(job, &((Pieces *)family->state)->stock, result);
}

static bool decode(Job *job, const Pieces *pieces, const Decomposition *word, char *out) {
    uint64_t capacity = 0, depth = 0, placed = 0, run = word->first_run;
    Frame *stack = NULL, top = {.due = (uint32_t)pieces->stock.trees};
    while (depth || top.due) {
        if (top.due) {
            if (depth == capacity)
                TRY(stack = pool_resize(job, &job->scratch, stack, capacity = 2 * capacity + 64,
                                        sizeof *stack));
            top.due--;
            stack[depth++] = top;
            uint32_t kind = word_letter(&word->kinds, word_index(&word->kinds, placed++));
            run = run < pieces->stock.runs ? run : 0;
            top = (Frame){pieces->first[kind], (uint32_t)run, 0};
            run += pieces->stock.kinds[kind].runs;
        }
        const Segment *segment = pieces->segments + top.segment++;
        out = snippet_write(&segment->text, out);
        if (segment->hole == HOLE_NONE)
            top = stack[--depth];
        else
            top.due = segment->hole == HOLE_ONE ? 1 : word->lengths[top.run++];
        TRY(job_tick(job, 8));
    }
    return true;
}

static char *make_room(Job *job, const Pieces *pieces, Text *out) {
    TRY(allow_runs(job, pieces));
    return text_extend(job, out, pieces->bytes < UINT64_MAX ? (uint64_t)pieces->bytes : UINT64_MAX);
}

static bool unrank(Job *job, Family *family, uint64_t n, mpz_srcptr rank, mpz_srcptr total,
                   Text *out) {
    (void)n;
    const Pieces *pieces = family->state;
    char *text = make_room(job, pieces, out);
    StockWalk walk;
    TRY(text && stock_walk_start(job, &pieces->stock, &walk));
    TRY(walk_unrank(job, &walk.walk, total, rank));
    Decomposition word = {{.wide = walk.kinds, .length = pieces->stock.pieces}, walk.lengths, 0};
    return decode(job, pieces, &word, text);
}

/* Draws the length of each run, and gives each piece its number of subtrees. */
static bool share_edges(Job *job, const Stock *stock, const Word *kinds, Random *random,
                        uint32_t *lengths, uint32_t *subtrees) {
    Composition parts;
    TRY(random_composition(job, random, stock->spare, max_u64(stock->runs, 1), &parts));
    for (uint64_t piece = 0; piece < stock->pieces; piece++) {
        const Kind *kind = stock->kinds + word_letter(kinds, piece);
        subtrees[piece] = (uint32_t)kind->holes;
        for (uint64_t run = 0; run < kind->runs; run++)
            subtrees[piece] += *lengths++ = (uint32_t)composition_next(&parts);
        TRY(job_tick(job, 4 + kind->runs));
    }
    return true;
}

static bool sample(Job *job, Family *family, uint64_t n, Random *random, Text *out) {
    (void)n;
    const Pieces *pieces = family->state;
    const Stock *stock = &pieces->stock;
    char *text = make_room(job, pieces, out);
    uint32_t *lengths = text ? pool_raw(job, &job->scratch, stock->runs, sizeof *lengths) : NULL;
    Decomposition word = {.lengths = lengths};
    Word subtrees;
    TRY(lengths && word_allocate(job, &subtrees, stock->pieces, UINT32_MAX));
    TRY(arrange_letters(job, random, pieces->counts, stock->kind_count, &word.kinds));
    TRY(share_edges(job, stock, &word.kinds, random, lengths, subtrees.wide));
    TRY(cycle_letters(job, random, stock->trees, &subtrees));
    pool_drop(&job->scratch, subtrees.wide);
    word.kinds.start = subtrees.start;
    for (uint64_t piece = 0; piece < subtrees.start; piece++)
        word.first_run += stock->kinds[word_letter(&word.kinds, piece)].runs;
    return decode(job, pieces, &word, text);
}

bool open_pieces(Job *job, const Options *options, Family *family, Text *name) {
    static const FamilyOperations OPERATIONS = {
        .check_size = check_size,
        .count = count,
        .unrank = unrank,
        .sample = sample,
        .lacks = "a \"pieces\" family holds decompositions, and one forest may have several: it "
                 "has no tree_rank and no tree_is"};
    family->operations = &OPERATIONS;
    family->has_labels = true;
    Pieces *pieces = family->state = pool_array(job, &family->pool, 1, sizeof *pieces);
    return pieces && text_add_string(job, name, "pieces") &&
           pieces_read(job, family, options->value[KEY_PIECES], pieces, name);
}
