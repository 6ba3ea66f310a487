"""Ranks and listings of unordered and free trees that are too large for brute force."""
import random
from math import comb

import pytest

from unordered_reference import Kind, children, from_centroid, rootings

BINARY = Kind(arities=(0, 2), size="leaves")


def shuffled(tree, generator):
    subtrees = [shuffled(child, generator) for child in children(tree)]
    generator.shuffle(subtrees)
    return "(" + "".join(subtrees) + ")"


@pytest.mark.slow
@pytest.mark.parametrize("kind", [
    Kind(), Kind("free"), Kind("free", max_degree=4), BINARY, Kind(min_arity=2, size="leaves"),
    Kind(max_height=5)], ids=lambda kind: kind.d)
def test_ranks_at_a_thousand(db, kind):
    generator, count = random.Random(2), int(db.call("tree_count", 1000, kind.d))
    for rank in [0, generator.randrange(count), count - 1]:
        tree = db.call("tree_unrank", 1000, kind.d, str(rank))
        assert kind.size_of(tree) == 1000 and db.call("tree_canonical", tree) == tree
        assert int(db.call("tree_rank", tree, kind.d)) == rank


@pytest.mark.slow
@pytest.mark.parametrize("kind", [Kind(), Kind("free"), BINARY, Kind(max_height=3),
                                  Kind(max_height=3, size="leaves")], ids=lambda kind: kind.d)
def test_large_ranks_follow_the_order_in_the_manual(db, kind):
    generator = random.Random(3)
    trees = db.column("SELECT tree FROM random_trees(40, ?, 1, 60)", kind.d)
    ranks = {tree: int(db.call("tree_rank", shuffled(tree, generator), kind.d)) for tree in trees}
    assert sorted(trees, key=ranks.get) == sorted(trees, key=kind.order)


@pytest.mark.slow
@pytest.mark.parametrize("n", [25, 26, 32, 34, 61])
def test_a_free_tree_has_one_rank_and_one_text_from_every_root(db, n):
    generator = random.Random(n)
    for tree in db.column("SELECT tree FROM random_trees(?, 'free', 1, 8)", n):
        assert tree == from_centroid(tree)
        [rank] = {db.call("tree_rank", shuffled(text, generator), "free")
                  for text in rootings(tree)}
        assert db.call("tree_unrank", n, "free", rank) == tree


def assert_listing_agrees(db, n, d, start, rows):
    assert db.rows("""SELECT count(*), sum(tree = tree_unrank(n, d, rank)),
                             sum(tree = tree_canonical(tree)) FROM all_trees(?, ?, ?, ?)""",
                   n, d, str(start), rows) == [(rows,) * 3]


@pytest.mark.slow
@pytest.mark.parametrize("kind, n", [
    (Kind(), 32), (Kind(), 33), (Kind(), 120), (Kind("free"), 32), (Kind("free"), 34),
    (Kind("free"), 121), (Kind("free", max_degree=3), 70), (BINARY, 50), (Kind(max_height=3), 45),
    (Kind(max_height=45, size="leaves"), 3)], ids=lambda value: str(getattr(value, "d", value)))
def test_long_listings_agree_with_unranking(db, kind, n):
    count = int(db.call("tree_count", n, kind.d))
    for start in [0, count // 3, count - 300]:
        assert_listing_agrees(db, n, kind.d, start, 300)


@pytest.mark.parametrize("n", [24, 32, 34, 80])
def test_listings_pass_large_equal_subtrees(db, n):
    """Two equal halves end a run of ranks, and the last two end the trees with two centroids."""
    halves = int(db.call("tree_count", n // 2, "unordered"))
    for run_end in [comb(halves // 2, 2), comb(halves + 1, 2)]:
        assert_listing_agrees(db, n, "free", run_end - 100, 200)
    half = db.call("tree_random", n, "unordered", 1)
    twins = int(db.call("tree_rank", f"({half}{half}())", "unordered"))
    assert_listing_agrees(db, 2 * n + 2, "unordered", twins - 100, 200)


def test_listings_survive_other_calls_on_the_family(db):
    """The inner calls grow the tables that the outer listing reads."""
    d = Kind(max_arity=6, max_height=5).d
    mixed = db.column("""SELECT tree FROM all_trees(8, ?1)
                          WHERE tree_is(tree_unrank(rank + 9, ?1, 5), ?1)""", d)
    assert mixed == Kind(max_arity=6, max_height=5).members(8)
    assert db.column("SELECT tree FROM all_trees(8, ?) ORDER BY rank DESC", d) == mixed[::-1]
