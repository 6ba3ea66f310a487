"""Arguments that do not fit 32 bits give what the first release gave, on every platform."""
import hashlib
from math import comb

import pytest

from families import spelt

SEED = 0x7EDCBA9876543210
IDS = [2**32 + 1, 0xABCDEF0123]

# A family, a size with more than 2^32 trees, and a digest of its samples and of its listings.
FAMILIES = [
    (2, 37, "521a6d5f034a"),
    (5, 33, "3526bf71a61c"),
    ("plane", 65, "e6c64e3ecc5e"),
    ("motzkin", 65, "d5b51c4a63a4"),
    (spelt(trees=3), 33, "e931049e7b09"),
    (spelt(arities=[0, 2, 3], trees=2), 70, "2bc656bc2bc0"),
    (spelt(arities=[0, 2]), 65, "f537e0d3061c"),
    (spelt(min_arity=2), 70, "72f602b1eb97"),
    (spelt(symbols={"+": 2, "*": 2, "neg": 1, "x": 0, "y": 0}), 21, "b241bd5f90ce"),
    (spelt(labels=[["a", "1"], ["a", ""], ["b", "2"]]), 21, "4f27b7c4f4b4"),
    (spelt(leaves=13), 37, "74ad85b90bd0"),
    (spelt(degrees=[16, 9, 9, 3]), 37, "05a577d7d3d2"),
    (spelt(pieces=[["(a?%)", 5], ["(b%(c))", 5], ["()", 13]]), 28, "63f4178e94e1"),
    (spelt(avoid=["((??)?)"]), 37, "3017560fb612"),
    (spelt(pattern="(()())", occurrences=3), 37, "e1823255a8f4"),
]


def digest(db, n, d):
    texts = [db.call("tree_random", n, d, SEED, id) for id in IDS]
    texts += db.column("SELECT tree FROM all_trees(?, ?, ?, 3)", n, d, 2**32 - 1)
    assert len(set(texts)) == 5
    return hashlib.sha256(" ".join(texts).encode()).hexdigest()[:12]


@pytest.mark.parametrize("d, n, pinned", FAMILIES)
def test_wide_seeds_ids_and_ranks_are_pinned(db, d, n, pinned):
    assert digest(db, n, d) == pinned
    if "pieces" not in str(d):  # which has no tree_rank
        assert db.value("SELECT tree_rank(tree_unrank(?1, ?2, ?3), ?2)", n, d, IDS[0]) == IDS[0]
    assert db.column("SELECT tree FROM random_trees(?, ?, ?) WHERE id = ?", n, d, SEED, IDS[1]) == [
        db.call("tree_random", n, d, SEED, IDS[1])]


@pytest.mark.parametrize("n, d", [(2, 2**31), (3, 2**32 + 1), (5, 2**40)])
def test_counts_for_a_wide_d_are_pinned(db, n, d):
    assert int(db.call("tree_count", n, d)) == comb(d * n, n) // ((d - 1) * n + 1)


def test_a_negative_seed_with_a_wide_id_is_pinned(db):
    assert db.call("tree_random", 9, 2, -1, 2**32 + 1) == "(((()())())(((()(()()))())((()())())))"


def test_a_boltzmann_tree_and_a_growth_with_a_wide_seed_are_pinned(db):
    assert db.call("tree_random", 21, spelt(pattern="((??)?)", frequency=0.1), SEED, IDS[1]) == (
        "(((()((())()(()()(()))))(((()())(()))())))")
    assert db.value("SELECT tree FROM grow_sequence(6, 3, ?) WHERE step = 6", SEED) == (
        "(()()((()()())(()()(()()()))(()()())))")
