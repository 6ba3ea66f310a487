/* concave_draw for a Poisson law of small mean, as a table of states. Each state takes one word of
 * the stream, the same that concave_draw would, and picks the next state without a branch. At such
 * means, mispredicted branches are most of concave_draw's time. */
#ifndef TREES_RANDOM_POISSON_MACHINE_H
#define TREES_RANDOM_POISSON_MACHINE_H

#include "random/concave.h"

/* A state is named by its offset in bytes. The first picks a side and a distance. */
enum { MACHINE_PICK = 0, MACHINE_DONE = 1 << 15, MACHINE_GIVES_UP = UINT16_MAX };
enum { LARGEST_MACHINE_MODE = 109, WIDEST_MACHINE = 11, MACHINE_PICKS = 64 };

/* A draw below `bound` is heads if its word is at most `last_heads`. */
typedef struct {
    uint64_t last_heads;
    uint32_t bound;
    uint16_t heads, tails;
} MachineState;

typedef struct PoissonMachine {
    uint16_t after_pick[4 * WIDEST_MACHINE];
    MachineState states[];
} PoissonMachine;

typedef struct MachineBuilder MachineBuilder;

/* Adds the states that follow the draw of a value, and names the first. They lead to MACHINE_PICK,
 * to draw again, or to MACHINE_DONE plus the value. */
typedef uint16_t MachineEnding(MachineBuilder *builder, const void *context, uint64_t value);

/* For an ending: states that lead to `next` where concave_accept or power_coin would be true. */
uint16_t machine_add_accept(MachineBuilder *builder, const Poisson *poisson, uint64_t value,
                            uint16_t next);
uint16_t machine_add_power_coin(MachineBuilder *builder, uint64_t scale, uint64_t exponent,
                                uint16_t next);

/* The law's mode is at most LARGEST_MACHINE_MODE. `ending` may be NULL. */
PoissonMachine *poisson_machine_make(Job *job, Pool *pool, const Poisson *poisson,
                                     MachineEnding *ending, const void *context);

/* False, with the stream as it was, for the rare draws that the table does not cover, and
 * after MACHINE_PICKS picks. */
KERNEL_BODY bool poisson_machine_draw(const PoissonMachine *machine, Random *stream,
                                      uint64_t *value) {
    Random random = *stream;
    uint64_t picks = machine->states[0].bound, at = MACHINE_PICK, picks_left = MACHINE_PICKS;
    do {
        const MachineState *state = (const void *)((const char *)machine->states + at);
        uint64_t word = random_word(&random), is_pick = 0 - (uint64_t)(at == MACHINE_PICK);
        picks_left += is_pick;
        /* random_below rejects only words whose product is small. */
        TRY(__builtin_expect(word * state->bound >> 32 && picks_left, 1));
        uint64_t heads = state->heads | (machine->after_pick[(Wide)word * picks >> 64] & is_pick);
        uint64_t tails = state->tails;
        __asm__("" : "+r"(heads), "+r"(tails)); /* so that both are loaded, and one is selected */
        at = word <= state->last_heads ? heads : tails;
    } while (at < MACHINE_DONE);
    TRY(at != MACHINE_GIVES_UP);
    *value = at - MACHINE_DONE;
    *stream = random;
    return true;
}

KERNEL_BODY uint64_t poisson_draw(const Poisson *poisson, Random *random) {
    uint64_t value;
    return poisson->machine && poisson_machine_draw(poisson->machine, random, &value)
               ? value
               : concave_draw(&poisson->law, poisson_coin, random);
}

#endif
