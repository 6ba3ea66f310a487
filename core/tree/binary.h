/* The bijection between forests of n nodes and binary trees of n internal nodes (Liebehenschel,
 * figure 3): (a X )b Y is a node whose left child has label a and subtree X, and whose right child
 * has label b and subtree Y. A label p@q is the node label p and the edge label q.
 *
 * In preorder, the binary tree's nodes after its root are the forest's brackets: a left child for
 * each '(' and a right child for each ')'. Results are in the job's scratch pool. */
#ifndef TREES_TREE_BINARY_H
#define TREES_TREE_BINARY_H

#include "tree/tree.h"

bool binary_from_forest(Job *job, const Tree *forest, Tree *binary);

/* Refuses whatever binary_from_forest cannot give. */
bool binary_to_forest(Job *job, const Tree *binary, Tree *forest);

#endif
