/* The cycle lemma (Dvoretzky and Motzkin, 1947). Let each node step by its child count less 1, so
 * that the word of p trees ends at -p. Exactly p rotations of any such word are forests: those
 * that start where the walk first reaches one of its p lowest levels. Picking one at random turns
 * a uniform arrangement into a uniform forest. */
#ifndef TREES_RANDOM_CYCLE_H
#define TREES_RANDOM_CYCLE_H

#include "random/random.h"
#include "tree/word.h"

/* For each byte of a d-ary word, its lowest level times 2^32 plus the steps that first reach it. */
typedef struct {
    int64_t d;
    int64_t lowest[256];
} ByteSteps;

void byte_steps_make(uint64_t d, ByteSteps *steps);

/* Writes one of the rotations of `bits` that are forests. `bits` has zeros past its end. */
void cycle_bits(Cpu cpu, Random *random, const ByteSteps *steps, uint64_t trees, Bits bits,
                uint64_t *forest);

/* Sets the word's start so that it is a forest. */
bool cycle_letters(Job *job, Random *random, uint64_t trees, Word *word);

#endif
