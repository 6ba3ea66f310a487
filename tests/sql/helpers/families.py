"""The families that the shared suite runs over, each with its members by brute force."""
import itertools
import json
from collections import Counter
from typing import Callable, NamedTuple

import patterned
import reference
from reference import Node, degrees, text


class Family(NamedTuple):
    d: object
    members: Callable  # n -> the text of every member, in rank order
    sizes: range  # small enough to enumerate
    large: tuple = ()  # sizes whose counts pass one and two machine words
    ranks: bool = True  # whether it has tree_rank and tree_is


def spelt(**options):
    return json.dumps(options)


def forests_of(n, trees):
    return [forest for forest in reference.forests(n) if len(forest) == trees]


def d_ary(d, sizes, large):
    return Family(d, lambda n: sorted(text(t) for t in reference.d_ary_trees(n, d)), sizes, large)


def plane(trees):
    return Family("plane" if trees == 1 else spelt(trees=trees),
                  lambda n: sorted(text(*f) for f in forests_of(n, trees)), range(9), (45, 90, 700))


def by_degrees(d, keep, sizes=range(10), large=(101, 601)):
    trees = json.loads(d).get("trees", 1) if d.startswith("{") else 1

    def members(n):
        kept = [f for f in forests_of(n, trees) if keep(degrees(*f))]
        return [text(*f) for f in sorted(kept, key=lambda f: degrees(*f), reverse=True)]
    return Family(d, members, sizes, large)


def arities(allowed, large=(101, 601), **more):
    return by_degrees(spelt(arities=allowed, **more), lambda word: set(word) <= set(allowed),
                      range(11), large)


def leaves_and_arity(large=(101, 601), **options):
    return by_degrees(spelt(**options), lambda word: (
        word.count(0) == options.get("leaves", word.count(0))
        and all(j == 0 or j >= options.get("min_arity", 1) for j in word)), large=large)


def prescribed(counts, **more):
    wanted = +Counter(dict(enumerate(counts)))
    return by_degrees(spelt(degrees=counts, **more), lambda word: Counter(word) == wanted, large=())


def relabellings(forest, choices):
    """Every way to give each node a (label, edge) from choices(node)."""
    return itertools.product(*[
        [Node(children, *pair) for pair in choices(node)
         for children in relabellings(node.children, choices)] for node in forest])


def symbols(table, trees=1, sizes=range(7)):
    def choices(node):
        return [(s, "") for s, arity in table.items() if arity == len(node.children)]

    def members(n):
        terms = [t for f in forests_of(n, trees) for t in relabellings(f, choices)]
        terms.sort(key=lambda f: [(-len(v.children), v.label.encode())
                                  for v in reference.preorder(*f)])
        return [text(*f) for f in terms]
    return Family(spelt(symbols=table, trees=trees), members, sizes, (41, 301))


def labels(pairs, sizes=range(6)):
    def members(n):
        return sorted((text(Node(children)) for tree in reference.trees(n)
                       for children in relabellings(tree.children, lambda _: pairs)),
                      key=str.encode)
    return Family(spelt(labels=pairs), members, sizes, (45, 90, 500))


def decompositions(stock, wanted):
    """Yields (text, pieces left) for each way to make `wanted` trees, in rank order."""
    if wanted == 0:
        yield "", stock
        return
    for piece in sorted(+stock, key=str.encode):
        left = stock - Counter([piece])
        for lengths in itertools.product(range(left.total(), -1, -1), repeat=piece.count("%")):
            hollow = piece
            for length in lengths:
                hollow = hollow.replace("%", "?" * length, 1)
            for first, after in fill_holes(hollow.split("?"), left):
                for rest, unused in decompositions(after, wanted - 1):
                    yield first + rest, unused


def fill_holes(segments, stock):
    if len(segments) == 1:
        yield segments[0], stock
    elif len(segments) - 1 <= stock.total():
        for subtree, left in decompositions(stock, 1):
            for rest, unused in fill_holes(segments[1:], left):
                yield segments[0] + subtree + rest, unused


def pieces(stock, trees=1):
    nodes = sum(piece.count("(") * copies for piece, copies in stock.items())

    def members(n):
        found = decompositions(Counter(stock), trees) if n == nodes else []
        return [forest for forest, unused in found if not unused]
    return Family(spelt(pieces=list(stock.items()), trees=trees), members,
                  range(nodes - 1, nodes + 2), ranks=False)


def by_patterns(sizes=range(10), large=(61, 151), **options):
    allowed = tuple(options["arities"]) if "arities" in options else None
    patterns = options["avoid"] if "avoid" in options else [options["pattern"]]
    return Family(spelt(**options), lambda n: patterned.members(
        n, allowed, patterns, options.get("occurrences", 0)), sizes, large)


FAMILIES = [
    d_ary(1, range(4), (80, 2000)),
    d_ary(2, range(8), (36, 37, 69, 70, 700)),
    d_ary(3, range(6), (26, 27, 50, 51, 400)),
    d_ary(5, range(5), (20, 40, 300)),
    d_ary(40, range(3), (12, 25, 26, 60)),
    plane(1), plane(2), plane(4),
    by_degrees("motzkin", lambda word: max(word) <= 2),
    arities([0], large=()), arities([0, 1]), arities([0, 2]), arities([0, 1, 3]),
    arities([0, 3, 5]), arities([0, 2, 3, 4, 7], trees=2), arities([0, 1, 2], trees=3),
    leaves_and_arity(min_arity=1), leaves_and_arity(min_arity=2),
    leaves_and_arity(min_arity=3, trees=2),
    leaves_and_arity(leaves=1), leaves_and_arity(leaves=4), leaves_and_arity(leaves=5, trees=3),
    leaves_and_arity(leaves=6, min_arity=2, large=()),
    leaves_and_arity(leaves=7, min_arity=3, trees=2, large=()),
    prescribed([1]), prescribed([4, 1, 1, 1]), prescribed([5, 2, 0, 0, 1], trees=2),
    symbols({"+": 2, "neg": 1, "x": 0, "y": 0}),
    symbols({"f": 2, "f_with_a_very_long_name": 2, "é": 2, "": 0, "if": 3}, 2, range(8)),
    labels([["", ""]]),
    labels([["b", "1"], ["b", "2"], ["a", "2"]]),
    labels([["", "x"], ["a", ""], ["a", "*"], ["a*", "a_very_long_edge_label"], ["é", ""]],
           range(5)),
    pieces({"(?%)": 2, "()": 3}),
    pieces({"(%%)": 2, "()": 2}),
    pieces({"(r%(a?(b)1%)2)": 2, "(x)": 2, "(y%)": 1}),
    pieces({"((?)?)": 2, "(())": 2, "()": 2}, trees=2),
    pieces({"(%)": 5}, trees=2),
    # The applications in section 5 of Alonso, Rémy and Schott.
    pieces({"(??)": 4, "()": 5}),
    pieces({"(???)": 2, "()": 6}, trees=2),
    pieces({"(%)": 6}),
    pieces({"(?%)": 3, "()": 4}, trees=2),
    pieces({"()": 5, "(?)": 1, "(??)": 1, "(???)": 1}, trees=2),
    by_patterns(pattern="((()())())", occurrences=2, arities=[0, 2], sizes=range(16)),
    by_patterns(pattern="((()))", occurrences=3),
    by_patterns(pattern="(()(()))", occurrences=1, arities=[0, 1, 2, 4]),
    by_patterns(avoid=["((()())())", "((()))", "(()()(()))"]),
    by_patterns(avoid=["((()()()()()())()())"], arities=[0, 3, 6], sizes=range(17)),
]
