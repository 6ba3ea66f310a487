/* Matches in labelled text as it goes by, a batch of brackets at a time. One loop numbers their
 * labels, and another makes the automaton's move at each ')'. Neither has a branch that depends on
 * the shape. */
#include "base/encoding.h"
#include "base/fallback.h"
#include "match/match.h"
#include "tree/shape.h"

enum { BATCH_WORDS = 8, BATCH = 64 * BATCH_WORDS, SMALL_DEPTHS = 128 };

/* So many '(' in a row are put on the stack by one wide copy. */
enum { RUN = 8 };

/* By depth, from a parent of the roots at 0. States are STATE_START below the open nodes. */
typedef struct {
    uint32_t *states, *labels, *nodes;
    size_t capacity, depth;
} Stack;

typedef struct {
    Job *job;
    Matcher *matcher;
    uint64_t *marks;
    Stack stack;
    uint32_t nodes;
    uint64_t count;
    MaskReader reader;
    uint32_t labels[BATCH + RUN], edges[BATCH]; /* of the batch's '(' and ')' */
    uint32_t small[3 * SMALL_DEPTHS];
} Stream;

static Stack stack_in(uint32_t *arrays, size_t capacity, size_t depth) {
    return (Stack){arrays, arrays + capacity, arrays + 2 * capacity, capacity, depth};
}

static void drop_stack(Stream *stream) {
    if (stream->stack.states != stream->small)
        pool_drop(&stream->job->scratch, stream->stack.states);
}

static bool make_room(Stream *stream, size_t opens) {
    Stack old = stream->stack;
    uint64_t needed = (uint64_t)old.depth + opens + RUN + 1;
    if (needed <= old.capacity)
        return true;
    uint32_t *arrays =
        pool_array(stream->job, &stream->job->scratch, 2 * needed, 3 * sizeof *arrays);
    TRY(arrays);
    Stack new = stack_in(arrays, (size_t)(2 * needed), old.depth);
    for (size_t i = 0; i < 3; i++)
        memcpy(arrays + i * new.capacity, old.states + i * old.capacity,
               (old.depth + 1) * sizeof *arrays);
    drop_stack(stream);
    stream->stack = new;
    return true;
}

/* Of the brackets of one kind in the words [first, end). */
KERNEL_BODY bool number_labels(Stream *stream, size_t first, size_t end, bool at_opens,
                               uint32_t *numbers) {
    const MaskReader *reader = &stream->reader;
    const char *text_end = reader->text.data + reader->text.length;
    const Spelling *spellings = stream->matcher->spellings;
    for (size_t word = first; word < end; word++) {
        const char *text = reader->text.data + reader->start + 64 * word;
        Masks masks = reader->masks[word];
        for (uint64_t rest = at_opens ? masks.opens : masks.brackets ^ masks.opens; rest;
             rest &= rest - 1) {
            const char *bracket = text + __builtin_ctzll(rest);
            uint32_t number = spelling_number(spellings, bracket + 1, text_end);
            if (__builtin_expect(number == LOOK_CLOSER, 0)) {
                number = spelling_look_closer(stream->job, &stream->matcher->automaton.trie,
                                              (Span){bracket, (size_t)(text_end - bracket)});
                TRY(number != LOOK_CLOSER);
            }
            *numbers++ = number;
        }
    }
    return true;
}

/* Opens the batch's nodes [first, end). It may write up to RUN levels too many. */
KERNEL_BODY void open_nodes(const Stream *stream, Stack *stack, size_t first, size_t end,
                            bool is_general) {
    size_t depth = stack->depth + 1;
    stack->depth += end - first;
    do {
        memcpy(stack->labels + depth, stream->labels + first, RUN * sizeof(uint32_t));
        uint32_t node = stream->nodes + (uint32_t)first;
        for (uint32_t i = 0; is_general && i < RUN; i++)
            stack->nodes[depth + i] = node + i;
        depth += RUN;
        first += RUN;
    } while (__builtin_expect(first < end, 0));
}

/* Unless it is general, it only counts, anywhere in the tree, and knows no edge labels. */
KERNEL_BODY bool make_moves(Stream *stream, const uint64_t *bits, size_t length, bool is_general) {
    MatchAutomaton *automaton = &stream->matcher->automaton;
    const LabelledMoves known = automaton->labelled;
    size_t deepest = stream->matcher->mode == MATCH_PREFIX ? 1 : SIZE_MAX, opened = 0, closed = 0;
    Stack stack = stream->stack;
    uint64_t count = 0;
    for (size_t at = 0; at < length; at += 64) {
        uint64_t rest = ~bits[at / 64] & UINT64_MAX >> (64 - min_u64(length - at, 64));
        for (; rest; rest &= rest - 1, closed++) {
            size_t before = at + (size_t)__builtin_ctzll(rest) - closed;
            open_nodes(stream, &stack, opened, before, is_general);
            opened = before;
            TRY(stack.depth > 0);
            size_t depth = stack.depth--;
            uint32_t parent = stack.states[depth - 1], child = stack.states[depth];
            LabelNumbers labels = {stack.labels[depth],
                                   is_general && known.edge_stride ? stream->edges[closed] : 0};
            Move move = labelled_move(&known, parent, child, labels);
            if (__builtin_expect(!move, 0)) {
                TRY(!match_automaton_is_full(automaton));
                TRY(move = match_automaton_move(stream->job, automaton, parent, child, labels));
            }
            stack.states[depth] = STATE_START;
            stack.states[depth - 1] = move_state(move);
            uint64_t is_match = move_is_match(move) & (!is_general || depth <= deepest);
            count += is_match;
            if (is_general && stream->marks)
                stream->marks[stack.nodes[depth] / 64] |= is_match << stack.nodes[depth] % 64;
        }
    }
    open_nodes(stream, &stack, opened, length - closed, is_general);
    stream->stack.depth = stack.depth;
    stream->nodes += (uint32_t)(length - closed);
    stream->count += count;
    return true;
}

KERNEL_BODY bool follow(Stream *stream) {
    const Matcher *matcher = stream->matcher;
    const LabelledMoves *known = &matcher->automaton.labelled;
    bool is_general = stream->marks || known->edge_stride || matcher->mode == MATCH_PREFIX;
    for (size_t first = 0; first < stream->reader.words; first += BATCH_WORDS) {
        size_t words = (size_t)min_u64(BATCH_WORDS, stream->reader.words - first);
        uint64_t bits[BATCH_WORDS + 2] = {0};
        size_t length = (size_t)shape_append(stream->job->host->cpu, stream->reader.masks + first,
                                             words, bits, 0);
        TRY(make_room(stream, length));
        if (known->has_node_labels)
            TRY(number_labels(stream, first, first + words, true, stream->labels));
        else
            memset(stream->labels, 0, length * sizeof *stream->labels);
        TRY(!known->edge_stride ||
            number_labels(stream, first, first + words, false, stream->edges));
        TRY(is_general ? make_moves(stream, bits, length, true)
                       : make_moves(stream, bits, length, false));
    }
    return job_tick(stream->job, 256 * stream->reader.words);
}

TARGET_AVX2 static bool follow_avx2(Stream *stream) {
    return follow(stream);
}

static bool follow_text(Stream *stream, Span bytes) {
    Job *job = stream->job;
    masks_start(&stream->reader, bytes);
    TRY(stream->reader.text.length >= 8);
    while (masks_next(job, &stream->reader))
        TRY(job->host->cpu >= CPU_AVX2 ? follow_avx2(stream) : follow(stream));
    TRY(masks_are_whole(&stream->reader) && stream->stack.depth == 0);
    return !stream->reader.facts.needs_decoding || decode_text(job, &job->scratch, bytes, &bytes);
}

bool match_text(Job *job, Matcher *matcher, Span bytes, uint64_t *marks, uint64_t *count) {
    Stream stream;
    memset(&stream, 0, offsetof(Stream, reader));
    stream.job = job;
    stream.matcher = matcher;
    stream.marks = marks;
    stream.stack = stack_in(stream.small, SMALL_DEPTHS, 0);
    memset(stream.small, 0, SMALL_DEPTHS * sizeof *stream.small);
    bool is_matched = follow_text(&stream, bytes);
    drop_stack(&stream);
    *count = stream.count;
    /* Any error in the text, or want of memory, is for the slower pass to find. */
    if (!is_matched && !job_forgive(job))
        forgive_limit(job);
    return is_matched;
}
