/* Both directions count from the last forest, so that they try the small degrees first: those are
 * the likely ones, and the only ones that keep to the stored counts. */
#include "family/arity/ranking.h"

enum { ROW_BYTES = 192 << 10, TABLE_BYTES = 512 << 20 };

/* The count of k trees, for k from 1 to `width`, is limbs[ends[k - 1]] up to limbs[ends[k]]. */
typedef struct Row {
    uint32_t width;
    uint32_t *ends;
    mp_limb_t *limbs;
} Row;

/* The state of one call. `words` holds the row of `nodes`, as count_words_up_to gives it. */
typedef struct {
    Job *job;
    ForestTable *table;
    mpz_ptr words, forests;
    uint64_t size, nodes, children;
    mpz_t view;
} Reader;

static bool start_reader(Job *job, ForestTable *table, uint64_t size, Reader *reader) {
    if (size >= table->row_count) {
        Row *rows = pool_resize(job, table->pool, table->rows, size + 1, sizeof *rows);
        TRY(rows);
        memset(rows + table->row_count, 0, (size + 1 - table->row_count) * sizeof *rows);
        table->rows = rows;
        table->row_count = size + 1;
    }
    *reader = (Reader){.job = job, .table = table, .size = size};
    return true;
}

static bool make_row(Reader *reader, uint64_t nodes, uint64_t children) {
    Job *job = reader->job;
    if (!reader->words) {
        TRY(reader->forests = pool_numbers(job, &job->scratch, reader->size + 1));
        reader->words = reader->forests + 1;
    }
    reader->nodes = nodes;
    reader->children = children;
    return count_words_up_to(job, reader->table->weights, nodes, children, reader->words);
}

static mpz_srcptr forests_in_row(Reader *reader, uint64_t trees) {
    mpz_mul_ui(reader->forests, reader->words + reader->nodes - trees, trees);
    mpz_divexact_ui(reader->forests, reader->forests, reader->nodes);
    return reader->forests;
}

static bool store_row(Reader *reader, uint64_t nodes, Row *row) {
    TRY(make_row(reader, nodes, nodes - 1));
    uint32_t width = 0;
    uint64_t limbs = 0;
    /* There are no more forests than words. */
    for (; width < nodes && limbs * sizeof(mp_limb_t) < ROW_BYTES; width++)
        limbs += mpz_size(reader->words + nodes - width - 1);
    mp_limb_t *stored =
        pool_raw(reader->job, reader->table->pool, limbs + width / 2 + 1, sizeof *stored);
    TRY(stored);
    *row = (Row){width, (uint32_t *)(stored + limbs), stored};
    row->ends[0] = 0;
    for (uint32_t trees = 1; trees <= width; trees++) {
        mpz_srcptr count = forests_in_row(reader, trees);
        memcpy(stored + row->ends[trees - 1], mpz_limbs_read(count),
               mpz_size(count) * sizeof *stored);
        row->ends[trees] = row->ends[trees - 1] + (uint32_t)mpz_size(count);
    }
    return true;
}

/* The number of forests. It lasts until the next call. */
static mpz_srcptr forests(Reader *reader, uint64_t nodes, uint64_t trees) {
    static const mp_limb_t ONE = 1;
    if (trees == 0 || trees > nodes)
        return mpz_roinit_n(reader->view, &ONE, nodes == 0 && trees == 0);
    Row *row = reader->table->rows + nodes;
    if (row->width == 0 && reader->table->pool->bytes < TABLE_BYTES)
        TRY(store_row(reader, nodes, row));
    if (trees <= row->width)
        return mpz_roinit_n(reader->view, row->limbs + row->ends[trees - 1],
                            row->ends[trees] - row->ends[trees - 1]);
    if (reader->nodes != nodes || reader->children < nodes - trees)
        TRY(make_row(reader, nodes, nodes - trees));
    return forests_in_row(reader, trees);
}

typedef struct {
    uint64_t degree, symbols;
} Choice;

static Choice choice_at(const Weights *weights, uint64_t index) {
    if (weights->open_from)
        return (Choice){index ? weights->open_from + index - 1 : 0, 1};
    return (Choice){weights->degrees[index], weights->symbols[index]};
}

bool weighted_rank(Job *job, ForestTable *table, Terms terms, mpz_ptr rank) {
    Reader reader;
    TRY(start_reader(job, table, terms.nodes, &reader));
    mpz_srcptr count = forests(&reader, terms.nodes, terms.trees);
    TRY(count);
    mpz_sub_ui(rank, count, 1);
    for (uint64_t node = 0, pending = terms.trees; node < terms.nodes; node++) {
        uint64_t degree = terms.degrees[node];
        for (uint64_t index = 0, seen = UINT64_MAX; seen != degree; index++) {
            Choice choice = choice_at(table->weights, index);
            seen = choice.degree;
            uint64_t later = choice.symbols;
            if (seen == degree)
                later -= 1U + (terms.symbols ? terms.symbols[node] : 0U);
            TRY(count = forests(&reader, terms.nodes - node - 1, pending + seen - 1));
            mpz_submul_ui(rank, count, later);
        }
        pending += degree - 1;
    }
    return job_tick(job, terms.nodes * (64 + mpz_size(rank)));
}

bool weighted_unrank(Job *job, ForestTable *table, mpz_srcptr rank, Terms *terms) {
    Reader reader;
    uint64_t nodes = terms->nodes;
    TRY(start_reader(job, table, nodes, &reader));
    TRY(terms->degrees =
            pool_array(job, &job->scratch, nodes + 1, sizeof(uint32_t) + sizeof(uint16_t)));
    terms->symbols = (uint16_t *)(terms->degrees + nodes);
    mpz_ptr later = pool_numbers(job, &job->scratch, 2);
    mpz_srcptr count = later ? forests(&reader, nodes, terms->trees) : NULL;
    TRY(count);
    mpz_ptr work = later + 1;
    mpz_sub(later, count, rank);
    mpz_sub_ui(later, later, 1);
    for (uint64_t node = 0, pending = terms->trees; node < nodes; node++) {
        Choice choice;
        for (uint64_t index = 0;; index++) {
            choice = choice_at(table->weights, index);
            TRY(count = forests(&reader, nodes - node - 1, pending + choice.degree - 1));
            mpz_mul_ui(work, count, choice.symbols);
            if (mpz_cmp(later, work) < 0)
                break;
            mpz_sub(later, later, work);
        }
        terms->degrees[node] = (uint32_t)choice.degree;
        terms->symbols[node] = 0;
        if (choice.symbols > 1) {
            mpz_tdiv_qr(work, later, later, count);
            terms->symbols[node] = (uint16_t)(choice.symbols - 1 - mpz_get_ui(work));
        }
        pending += choice.degree - 1;
    }
    return job_tick(job, nodes * (64 + mpz_size(rank)));
}

bool weighted_unrank_shape(Job *job, ForestTable *table, uint64_t nodes, uint64_t trees,
                           mpz_srcptr rank, Text *out) {
    Terms terms = {.nodes = nodes, .trees = trees};
    return weighted_unrank(job, table, rank, &terms) &&
           word_write(job, &(Word){.wide = terms.degrees, .length = nodes}, out);
}
