/* The bijection between trees of n nodes and binary trees of n - 1 internal nodes (Liebehenschel,
 * figure 3). A node whose children are (a X )b Y becomes one whose left child has label a and
 * children X, and whose right child has label b and children Y, each mapped in turn. A label p@q
 * is the node label p and the edge label q. A root keeps its labels, and a forest goes tree by
 * tree.
 *
 * In preorder, a binary tree's nodes after its root are the brackets within the other's root.
 * Results are in the job's scratch pool. */
#ifndef TREES_EDIT_BINARY_H
#define TREES_EDIT_BINARY_H

#include "tree/tree.h"

bool binary_from_forest(Job *job, const Tree *forest, Tree *binary);

/* Refuses whatever binary_from_forest cannot give. */
bool binary_to_forest(Job *job, const Tree *binary, Tree *forest);

#endif
