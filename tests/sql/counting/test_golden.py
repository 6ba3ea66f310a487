"""Which tree a seed or a rank gives is part of the interface: these values must never change.

Other tests show that the values are right. The growth methods and the pattern families are pinned
in their own tests. To pin a new family, add it here and append its lines to golden.tsv.
"""
import hashlib
from pathlib import Path

import pytest

from families import spelt

# Both sides of: a word of bits, each step in the precision of the odds, the shuffle of short words,
# the buffers on the stack, and the blocks of labels and of letters.
EDGES = [1, 2, 31, 32, 33, 63, 64, 65, 127, 128, 191, 192, 255, 256, 511, 512, 513, 1023, 1024,
         1025, 2047, 2048, 8191, 8192, 32767, 32768, 65537, 65538, 131071, 131072, 524287, 524288,
         2**20, 2**20 + 1]


def fixed(d, scale=1):
    return lambda nodes: (nodes // scale, d)


def many_degrees(letters):
    return lambda nodes: (nodes + 1 + sum(range(letters)), spelt(
        degrees=[1 + sum(range(letters - 1)), 1 + nodes] + [1] * (letters - 2)))


FAMILIES = {
    "binary": fixed(2, 2), "ternary": fixed(3, 3), "70-ary": fixed(70, 70), "plane": fixed("plane"),
    "forest": lambda n: (n + 2, spelt(trees=3)),
    "motzkin": fixed("motzkin"),
    "arities": lambda n: (n + 3, spelt(arities=[0, 2, 3, 300], trees=2)),
    "unlikely arity": lambda n: (min(n, 600) * 2 + 22, spelt(
        symbols={"x": 0, **{f"f{i}": 2 + i % 2 * 2 for i in range(99)}, "g": 21})),
    "sparse arities": lambda n: (min(n, 9000) + 2500, spelt(arities=[0, 60, 95, 111])),
    "distant arity": lambda n: (min(n, 9000) + 295, spelt(arities=[0, 1, 100])),
    "min_arity": lambda n: (n + 2, spelt(min_arity=2)),
    "large min_arity": lambda n: (n + 301, spelt(min_arity=300, trees=2)),
    "leaves": lambda n: (n, spelt(leaves=(n + 1) // 2)),
    "many leaves": lambda n: (n + 5, spelt(leaves=n + 3, min_arity=2)),
    "degrees": lambda n: (n, spelt(
        degrees=[(n + 2) // 3, n - 2 * ((n - 1) // 3) - 1, (n - 1) // 3])),
    "256 degrees": many_degrees(256), "257 degrees": many_degrees(257),
    "symbols": fixed(spelt(symbols={"+": 2, "*": 2, "neg": 1, "x": 0, "y": 0})),
    "labels": fixed(spelt(labels=[["b", "1"], ["b", "2"], ["a", "2"]])),
    "long labels": fixed(spelt(labels=[["é" * 9, ""], ["", "edge"]])),
    "pieces": lambda n: (n // 4 * 4 + 7, spelt(
        pieces=[["(a?%)", n // 4 + 1], ["(%(b%)1)", n // 4 + 1], ["()", n // 4 + 4]], trees=2)),
}


def digest(texts):
    return hashlib.sha256(" ".join(texts).encode()).hexdigest()[:12]


def lines(db, name):
    for size in EDGES:
        n, d = FAMILIES[name](size)
        samples = db.column("SELECT tree FROM random_trees(?, ?, 42, ?)",
                            n, d, 8 if n < 9000 else 1)
        ranked = "-"
        if n < 600:
            count = int(db.call("tree_count", n, d))
            ranked = digest(db.call("tree_unrank", n, d, str(rank))
                            for rank in [0, count // 3, count * 6 // 7, count - 1])
        yield f"{name}\t{n}\t{digest(samples)}\t{ranked}"


@pytest.mark.parametrize("name", FAMILIES)
def test_samples_and_ranks_are_pinned(db, name):
    pinned = Path(__file__).with_name("golden.tsv").read_text().splitlines()
    assert list(lines(db, name)) == [line for line in pinned if line.split("\t")[0] == name]


@pytest.mark.parametrize("seed, id, tree", [
    (42, 1, "((())()()(()(())()(()((())))()))"),
    (42, 2**63 - 1, "(((((())()()()(()))()())()())())"),
    (-2**63, 1, "((()((()(()())(()())()))())(()))"),
    ("", 1, "(()(((())()()(())((())(()))))())"),
    ("a long seed, in UTF-8: é", 10**12, "((()((((((())(()))))(((())))))))"),
])
def test_seeds_and_ids_are_pinned(db, seed, id, tree):
    assert db.call("tree_random", 16, "plane", seed, id) == tree
