/* The baseline for edit distance: Zhang and Shasha's algorithm as their paper gives it.
 *
 * Reads trees whose labels are single letters, one a line, and compares each with all the later
 * ones. Prints the sum of the distances, and the seconds a pair, not counting the reading. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MAX_NODES = 1001, MAX_TREES = 200 };

/* In postorder, from 1. */
typedef struct {
    int count, keyroot_count;
    int leftmost[MAX_NODES + 1], keyroots[MAX_NODES + 1];
    char label[MAX_NODES + 1];
} Tree;

static int subtrees[MAX_NODES + 1][MAX_NODES + 1], forests[MAX_NODES + 1][MAX_NODES + 1];

static void read_tree(const char *text, Tree *tree) {
    int first[MAX_NODES] = {0}, depth = 0;
    char labels[MAX_NODES] = {0};
    for (; *text; text++) {
        if (*text == '(') {
            labels[depth] = (char)(text[1] == '(' || text[1] == ')' ? 0 : text[1]);
            first[depth++] = tree->count + 1;
        } else if (*text == ')' && depth > 0) {
            int node = ++tree->count;
            tree->label[node] = labels[--depth];
            tree->leftmost[node] = first[depth];
            if (depth == 0 || first[depth - 1] != first[depth])
                tree->keyroots[tree->keyroot_count++] = node;
        }
    }
}

static int least(int a, int b) {
    return a < b ? a : b;
}

static void fill(const Tree *a, const Tree *b, int x, int y) {
    int x_first = a->leftmost[x], y_first = b->leftmost[y];
    forests[x_first - 1][y_first - 1] = 0;
    for (int i = x_first; i <= x; i++)
        forests[i][y_first - 1] = forests[i - 1][y_first - 1] + 1;
    for (int j = y_first; j <= y; j++)
        forests[x_first - 1][j] = forests[x_first - 1][j - 1] + 1;
    for (int i = x_first; i <= x; i++)
        for (int j = y_first; j <= y; j++) {
            int unmatched = least(forests[i - 1][j], forests[i][j - 1]) + 1;
            if (a->leftmost[i] == x_first && b->leftmost[j] == y_first)
                subtrees[i][j] = forests[i][j] =
                    least(unmatched, forests[i - 1][j - 1] + (a->label[i] != b->label[j]));
            else
                forests[i][j] = least(unmatched, forests[a->leftmost[i] - 1][b->leftmost[j] - 1] +
                                                     subtrees[i][j]);
        }
}

static int distance(const Tree *a, const Tree *b) {
    for (int i = 0; i < a->keyroot_count; i++)
        for (int j = 0; j < b->keyroot_count; j++)
            fill(a, b, a->keyroots[i], b->keyroots[j]);
    return subtrees[a->count][b->count];
}

int main(void) {
    static Tree trees[MAX_TREES];
    static char line[3 * MAX_NODES + 2];
    int count = 0, pairs = 0, sum = 0;
    while (count < MAX_TREES && fgets(line, sizeof line, stdin))
        read_tree(line, &trees[count++]);
    clock_t start = clock();
    for (int i = 0; i < count; i++)
        for (int j = i + 1; j < count; j++, pairs++)
            sum += distance(&trees[i], &trees[j]);
    printf("%d %g\n", sum, (double)(clock() - start) / CLOCKS_PER_SEC / pairs);
    return 0;
}
