"""Growth as Marckert's paper words it: a tree is a set of words, and a bud is a number from 0."""
from collections import Counter
from itertools import combinations, permutations

from reference import d_ary_trees

ROOT = ()


def words_of(node, prefix=ROOT):
    return {prefix}.union(*(words_of(child, prefix + (i,))
                            for i, child in enumerate(node.children)))


def text_of(words):
    ordered = sorted(words)
    return "".join("(" + ")" * (len(word) + 1 - len(following))
                   for word, following in zip(ordered, ordered[1:] + [ROOT]))


def numbers_of(words):
    return {word: number for number, word in enumerate(sorted(words), 1)}


def every_tree(size, d):
    return [words_of(tree) for tree in d_ary_trees(size, d)]


def every_marking(words, d):
    return combinations(sorted(words - {ROOT}) + list(range(d - 1)), d - 1)


def under(words, top):
    return {word[len(top):] for word in words if word[:len(top)] == top}


def prefixed(top, words):
    return {top + word for word in words}


def replace(words, top, subtree):
    return words - prefixed(top, under(words, top)) | prefixed(top, subtree)


def cut(words, d, marks):
    """The d fragments, each a tree and its marked leaves."""
    fragments = {mark: ({ROOT}, {ROOT}) for mark in marks if isinstance(mark, int)}
    remaining = [index for index in range(d) if index not in fragments]
    leaves = set()
    for edge in sorted((mark for mark in marks if isinstance(mark, tuple)), reverse=True):
        fragments[remaining.pop()] = under(words, edge), under(leaves, edge)
        words, leaves = replace(words, edge, {ROOT}), replace(leaves, edge, {ROOT})
    fragments[remaining.pop()] = words, leaves
    return [fragments[index] for index in range(d)]


def join(parts):
    return set().union(*(prefixed((i,), part) for i, part in enumerate(parts)))


def add_root(fragments):
    return {ROOT} | join(tree for tree, _ in fragments), join(leaves for _, leaves in fragments)


def enlarge(words, d, marks, letter):
    fragments = cut(words, d, marks)
    return add_root([fragments[(i + letter) % d] for i in range(d)])


def insert(words, top, side, subtree):
    pair = [subtree, under(words, top)]
    return replace(words, top, {ROOT} | join(pair[::side]))


def binary_step(method, words, edge, letter):
    """Rémy's step or the lift: the tree and its marked leaf. Letter 1 is the left."""
    side = 1 if letter == 1 else -1
    if method == "remy" or edge == 0:
        top = edge or ROOT
        return insert(words, top, side, {ROOT}), {top + (letter - 1,)}
    return (insert(replace(words, edge, {ROOT}), edge[:-1], side, under(words, edge)),
            {edge[:-1] + (2 - letter, edge[-1])})


def successors(method, words, d, marks):
    """The equally likely outcomes of a step with these marks."""
    if method == "marckert":
        return [enlarge(words, d, marks, letter)[0] for letter in range(1, d + 1)]
    if method == "shuffle":
        return [add_root(order)[0] for order in permutations(cut(words, d, marks))]
    return [binary_step(method, words, *marks, letter)[0] for letter in (1, 2)]


def step_law(method, words, d):
    return Counter(text_of(following) for marks in every_marking(words, d)
                   for following in successors(method, words, d, marks))
