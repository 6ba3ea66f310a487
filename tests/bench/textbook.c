/* The textbook sampler that the benchmarks compare with: Fisher-Yates on child counts, rotate,
 * write with a stack. It has the extension's generator, and allocates nothing while it is timed.
 *
 *   textbook N    prints ns a node for binary trees of N internal nodes, then for memset */
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier) */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "random/random.h"

enum { NODES_A_ROUND = 20000000, ROUNDS = 5 };

typedef struct {
    size_t internal, nodes;
    uint8_t *counts, *rotated, *stack;
    char *text;
    Random random;
} Sampler;

static void sample(Sampler *sampler) {
    size_t nodes = sampler->nodes;
    uint8_t *counts = sampler->counts, *rotated = sampler->rotated, *stack = sampler->stack;
    Random random = sampler->random;
    memset(counts, 2, sampler->internal);
    memset(counts + sampler->internal, 0, nodes - sampler->internal);
    for (size_t i = nodes - 1; i > 0; i--) {
        size_t j = random_below(&random, i + 1);
        uint8_t count = counts[i];
        counts[i] = counts[j];
        counts[j] = count;
    }
    sampler->random = random;
    long sum = 0, lowest = 0;
    size_t root = 0;
    for (size_t i = 0; i < nodes; i++) {
        sum += counts[i] - 1;
        if (sum < lowest) {
            lowest = sum;
            root = i + 1;
        }
    }
    memcpy(rotated, counts + root, nodes - root);
    memcpy(rotated + nodes - root, counts, root);
    char *out = sampler->text;
    for (size_t i = 0, depth = 0; i < nodes; i++) {
        *out++ = '(';
        if (rotated[i]) {
            stack[depth++] = rotated[i];
            continue;
        }
        *out++ = ')';
        for (; depth && --stack[depth - 1] == 0; depth--)
            *out++ = ')';
    }
}

static void fill(Sampler *sampler) {
    memset(sampler->text, '(', 2 * sampler->nodes);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return 1e9 * (double)time.tv_sec + (double)time.tv_nsec;
}

static double best_time_a_node(void (*work)(Sampler *), Sampler *sampler) {
    size_t trees = NODES_A_ROUND / sampler->nodes + 1;
    double best = 1e30;
    for (int round = 0; round < ROUNDS; round++) {
        double start = now();
        for (size_t i = 0; i < trees; i++) {
            work(sampler);
            __asm__ volatile("" : : "r"(sampler->text) : "memory");
        }
        double time = (now() - start) / (double)(trees * sampler->nodes);
        best = time < best ? time : best;
    }
    return best;
}

int main(int count, char **words) {
    size_t internal = count == 2 ? strtoul(words[1], NULL, 10) : 0, nodes = 2 * internal + 1;
    uint8_t *memory = internal ? calloc(nodes, 5) : NULL;
    if (!memory)
        return EXIT_FAILURE;
    Sampler sampler = {internal,
                       nodes,
                       memory,
                       memory + nodes,
                       memory + 2 * nodes,
                       (char *)memory + 3 * nodes,
                       random_for_row(&(SampleKey){{1, 2, 3, 4}}, 1)};
    printf("%f ", best_time_a_node(sample, &sampler));
    printf("%f\n", best_time_a_node(fill, &sampler));
    free(memory);
    return EXIT_SUCCESS;
}
