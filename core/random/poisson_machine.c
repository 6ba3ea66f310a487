#include "random/poisson_machine.h"

enum { LONGEST_WALK = 2 * WIDEST_MACHINE + 2, TAIL_WIDTHS = 8 };
enum { MOST_STATES = MACHINE_DONE / sizeof(MachineState) };

struct MachineBuilder {
    const Poisson *poisson;
    MachineEnding *ending;
    const void *context;
    PoissonMachine *machine;
    uint64_t used;
};

/* Heads is a draw below `below`. A bound of 0 is one that does not fit. */
static MachineState coin_of(uint64_t below, uint64_t bound) {
    uint64_t last = below >= bound ? UINT64_MAX : (uint64_t)((((Wide)below << 64) - 1) / bound);
    return (MachineState){last, bound >> 32 ? 0 : (uint32_t)bound, 0, 0};
}

/* poisson_coin, for a step away from the mode. */
static MachineState step_coin(const Poisson *poisson, bool upward, uint64_t step, bool in_tail) {
    const ConcaveLaw *law = &poisson->law;
    uint64_t times = in_tail ? law->width : 1, over = in_tail ? law->width - 1 : 1;
    uint64_t level = (upward ? law->mode + step + 1 : law->mode - step) << POISSON_SHIFT;
    return upward ? coin_of(poisson->scaled_mean * times, level * over)
                  : coin_of(level * times, poisson->scaled_mean * over);
}

static uint16_t next_name(const MachineBuilder *builder) {
    return (uint16_t)(builder->used * sizeof(MachineState));
}

static uint16_t add_state(MachineBuilder *builder, MachineState coin, uint16_t heads,
                          uint16_t tails) {
    if (builder->used == MOST_STATES || coin.bound == 0)
        return MACHINE_GIVES_UP;
    uint16_t name = next_name(builder);
    builder->machine->states[builder->used++] =
        (MachineState){coin.last_heads, coin.bound, heads, tails};
    return name;
}

uint16_t machine_add_accept(MachineBuilder *builder, const Poisson *poisson, uint64_t value,
                            uint16_t next) {
    uint64_t mode = poisson->law.mode;
    if (value > poisson->law.high)
        return MACHINE_PICK;
    for (uint64_t steps = value > mode ? value - mode : mode - value; steps--;)
        next =
            add_state(builder, step_coin(poisson, value > mode, steps, false), next, MACHINE_PICK);
    return next;
}

/* It covers just the likely case, in which the first draw ends the run. */
uint16_t machine_add_power_coin(MachineBuilder *builder, uint64_t scale, uint64_t exponent,
                                uint16_t next) {
    return exponent ? add_state(builder, coin_of(exponent, scale), MACHINE_GIVES_UP, next) : next;
}

static uint16_t add_ending(MachineBuilder *builder, uint64_t value) {
    return builder->ending ? builder->ending(builder, builder->context, value)
                           : (uint16_t)(MACHINE_DONE + value);
}

static uint16_t add_walk(MachineBuilder *builder, const MachineState *coins, uint64_t steps,
                         uint16_t next) {
    while (steps--)
        next = add_state(builder, coins[steps], next, MACHINE_PICK);
    return next;
}

/* The states for one side of the mode, which has so much room. */
static void add_side(MachineBuilder *builder, bool upward, uint64_t room) {
    const ConcaveLaw *law = &builder->poisson->law;
    uint64_t width = law->width, longest = min_u64(room, 2 * width + 2);
    MachineState coins[LONGEST_WALK];
    uint16_t walks[LONGEST_WALK + 2]; /* by distance; the last is for all that are longer */
    for (uint64_t steps = 1; steps <= longest; steps++) {
        coins[steps - 1] = step_coin(builder->poisson, upward, steps - 1, steps > width);
        uint16_t ending = add_ending(builder, upward ? law->mode + steps : law->mode - steps);
        walks[steps] = add_walk(builder, coins, steps, ending);
    }
    walks[longest + 1] = add_walk(builder, coins, longest, MACHINE_GIVES_UP);
    MachineState stop = coin_of(1, width);
    uint64_t farthest = min_u64(room, TAIL_WIDTHS * width);
    uint16_t tail = farthest < room ? MACHINE_GIVES_UP
                                    : add_state(builder, stop, MACHINE_PICK, next_name(builder));
    for (uint64_t distance = farthest; distance > width; distance--)
        tail = add_state(builder, stop, walks[min_u64(distance, longest + 1)], tail);
    for (uint64_t pick = upward ? 1 : 2; pick < 4 * width - 1; pick += 2) {
        uint64_t distance = (pick + 1) / 2;
        /* NOLINTNEXTLINE(clang-analyzer-core.*): walks go up to the room, or past the width */
        builder->machine->after_pick[pick] = distance > width  ? tail
                                             : distance > room ? MACHINE_PICK
                                                               : walks[distance];
    }
}

PoissonMachine *poisson_machine_make(Job *job, Pool *pool, const Poisson *poisson,
                                     MachineEnding *ending, const void *context) {
    const ConcaveLaw *law = &poisson->law;
    PoissonMachine *draft = pool_raw(job, &job->scratch, sizeof *draft + MACHINE_DONE, 1);
    TRY(draft);
    MachineBuilder builder = {poisson, ending, context, draft, 0};
    add_state(&builder, (MachineState){UINT64_MAX, (uint32_t)(4 * law->width - 1), 0, 0}, 0, 0);
    draft->after_pick[0] = add_ending(&builder, law->mode);
    add_side(&builder, true, law->high - law->mode);
    add_side(&builder, false, law->mode);
    size_t bytes = sizeof *draft + next_name(&builder);
    PoissonMachine *machine = pool_raw(job, pool, bytes, 1);
    if (machine)
        memcpy(machine, draft, bytes);
    pool_drop(&job->scratch, draft);
    return machine;
}
