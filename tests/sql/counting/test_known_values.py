"""Values from the papers and from the OEIS."""
import math

import pytest

from families import spelt

EXAMPLE_1 = spelt(labels=[["b", "1"], ["b", "2"], ["a", "2"]])
EDGES = spelt(labels=[["a", "1"], ["a", "2"]])
BROTHERS = spelt(labels=[["c", "1"], ["b", "1"], ["b", "2"], ["a", "1"], ["a", "2"], ["a", "3"]])


@pytest.mark.parametrize("d, first, counts", [
    (2, 35, [3116285494907301262, "11959798385860453492"]),  # A000108
    (3, 0, [1, 1, 3, 12, 55, 273, 1428, 7752]),  # A001764
    ("motzkin", 1, [1, 1, 2, 4, 9, 21, 51, 127, 323]),  # A001006
    (spelt(min_arity=2), 1, [1, 0, 1, 1, 3, 6, 15, 36, 91, 232]),  # A005043
    (spelt(pieces=[["(?%)", 2], ["()", 3]]), 5, [6]),  # Alonso et al., corollary 2
    (spelt(pieces=[["(%%)", 1], ["()", 2]]), 3, [3]),
])
def test_counts(db, d, first, counts):
    assert [db.call("tree_count", first + i, d) for i in range(len(counts))] == counts


def test_narayana_numbers(db):  # A001263
    assert [db.call("tree_count", 8, spelt(leaves=k)) for k in range(9)] == [
        0, 1, 21, 105, 175, 105, 21, 1, 0]


@pytest.mark.parametrize("d, n, rank, tree", [
    (EXAMPLE_1, 3, 0, "((a(a)2)2)"),
    (EXAMPLE_1, 3, 10, "((b(b)2)1)"),
    (EXAMPLE_1, 3, 17, "((b)2(b)2)"),
    (EDGES, 9, 220609, "((a(a)2(a(a)2)1(a)2)1(a(a)2(a)1)2)"),
    (BROTHERS, 5, 12657, "((b(c)1(a)1)2(b)1)"),
])
def test_liebehenschels_examples(db, d, n, rank, tree):
    assert db.call("tree_unrank", n, d, rank) == tree
    assert db.call("tree_rank", tree, d) == rank


def test_ranking_validates_the_text_after_the_continuation_is_unique(db):
    assert "not listed" in db.error("SELECT tree_rank('((a(a)2)1)', ?)", EXAMPLE_1)
    assert "unbalanced" in db.error("SELECT tree_rank('((a(a)2)2', ?)", EXAMPLE_1)


def motzkin(n):
    return sum(math.comb(n, 2 * k) * math.comb(2 * k, k) // (k + 1) for k in range(n // 2 + 1))


def test_large_counts_match_their_formulas(db):
    n = 3000
    assert int(db.call("tree_count", n + 1)) == math.comb(2 * n, n) // (n + 1)
    assert int(db.call("tree_count", n, 20)) == math.comb(20 * n + 1, n) // (20 * n + 1)
    assert db.call("tree_count", 2, 2**62) == 2**62
    assert int(db.call("tree_count", 701, "motzkin")) == motzkin(700)
    riordan = [int(db.call("tree_count", size, spelt(min_arity=2))) for size in [701, 702]]
    assert sum(riordan) == motzkin(700)
    assert db.call("tree_count", n, spelt(min_arity=1)) == db.call("tree_count", n)
    terms = spelt(symbols={"f": 2, "g": 2, "h": 2, "x": 0, "y": 0})
    assert int(db.call("tree_count", 2 * n + 1, terms)) == (
        math.comb(2 * n, n) // (n + 1) * 3**n * 2**(n + 1))
