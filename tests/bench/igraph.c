/* igraph's sampler of labelled, unordered trees.
 *
 *   igraph N    prints ns a node for its Prüfer method, then for its loop-erased walk */
#include <igraph.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double best_time_a_node(igraph_integer_t nodes, igraph_random_tree_t method) {
    igraph_integer_t trees = 2000000 / nodes + 1;
    double best = 1e30;
    for (int round = 0; round < 3; round++) {
        clock_t start = clock();
        for (igraph_integer_t i = 0; i < trees; i++) {
            igraph_t tree;
            igraph_tree_game(&tree, nodes, IGRAPH_UNDIRECTED, method);
            igraph_destroy(&tree);
        }
        double time = 1e9 * (double)(clock() - start) / CLOCKS_PER_SEC / (double)(trees * nodes);
        best = time < best ? time : best;
    }
    return best;
}

int main(int count, char **words) {
    igraph_integer_t nodes = count == 2 ? strtol(words[1], NULL, 10) : 0;
    if (nodes < 1)
        return EXIT_FAILURE;
    printf("%f ", best_time_a_node(nodes, IGRAPH_RANDOM_TREE_PRUFER));
    printf("%f\n", best_time_a_node(nodes, IGRAPH_RANDOM_TREE_LERW));
    return EXIT_SUCCESS;
}
