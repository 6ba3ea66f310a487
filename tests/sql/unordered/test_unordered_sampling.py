"""The law of unordered and free samples, beyond the sizes that the shared suite lists."""
import sqlite3
import threading
from math import comb

import pytest

from support import Database, assert_law, assert_uniform
from unordered_reference import Kind, children

BINARY = Kind(arities=(0, 2), size="leaves")


def counter(db, d):
    return lambda n: int(db.call("tree_count", n, d))


@pytest.mark.slow
@pytest.mark.parametrize("kind, n", [
    (Kind(), 13), (Kind(max_height=2), 34), (BINARY, 16), (Kind(arities=(0, 4)), 53),
    (Kind(min_arity=6), 38), (Kind("free"), 14), (Kind("free"), 15),
    (Kind("free", max_degree=3), 18)], ids=lambda value: str(getattr(value, "d", value)))
def test_every_tree_is_as_likely_where_subtrees_repeat(db, kind, n):
    """These are too large for the list of small trees, so the recursive method draws them."""
    members = db.column("SELECT tree FROM all_trees(?, ?)", n, kind.d)
    assert len(members) > 3000
    trees = db.column("SELECT tree FROM random_trees(?, ?, 1, ?)", n, kind.d, 8 * len(members))
    assert_uniform(trees, members)

    def repeats(tree):
        return len(children(tree)) - len(set(children(tree)))
    repeats_in = {tree: repeats(tree) for tree in members}
    assert_uniform(map(repeats_in.get, trees), repeats_in.values())


@pytest.mark.parametrize("n", [12, 26, 28, 200])
def test_the_shares_of_two_centroids_and_of_equal_halves(db, n):
    def symmetry(tree):
        half, *others = children(tree)
        return 0 if 2 * len(half) < len(tree) else 1 + (children(half) == others)
    halves = counter(db, "unordered")(n // 2)
    law = [counter(db, "free")(n) - comb(halves + 1, 2), comb(halves, 2), halves]
    trees = db.column("SELECT tree FROM random_trees(?, 'free', 2, ?)", n, 100_000 // n)
    assert_law(map(symmetry, trees), dict(enumerate(law)))


def test_the_leaves_at_the_root_of_a_large_tree(db):
    count = counter(db, "unordered")
    trees = db.column("SELECT tree FROM random_trees(150, 'unordered', 3, 4000)")
    assert_law([children(tree).count("()") for tree in trees],
               {k: count(150 - k) - count(149 - k) for k in range(40)})


@pytest.mark.slow
@pytest.mark.parametrize("d", ["unordered", "free"])
def test_a_hundred_thousand_nodes(db, d):
    """Robinson and Schwenk: the share of leaves tends to 0.438156, in both kinds."""
    rows = db.rows("""SELECT tree_size(tree), tree = tree_canonical(tree), tree_leaves(tree),
                             (SELECT max(size) FROM tree_nodes(tree) WHERE depth = 1)
                        FROM random_trees(100000, ?, 4, 8)""", d)
    assert {row[:2] for row in rows} == {(100000, 1)}
    assert sum(row[2] for row in rows) / 800000 == pytest.approx(0.438156, abs=0.002)
    assert all(row[3] <= 50000 for row in rows) == (d == "free")


@pytest.mark.slow
def test_a_bound_that_is_kept_by_chance_is_uniform(db):
    d = Kind(max_arity=10).d
    ranks = db.column("SELECT tree_rank(tree, d) FROM random_trees(1023, ?, 5, 150)", d)
    count = counter(db, d)(1023)
    assert_uniform([int(rank) * 8 // count for rank in ranks], range(8))


@pytest.mark.slow
@pytest.mark.parametrize("kind, measure, bound", [
    (Kind(max_height=100), "tree_height(tree)", 100),
    (Kind(max_arity=10), "json_array_length(tree_degrees(tree)) - 1", 10)])
def test_a_bound_that_is_kept_by_chance_is_met_and_never_passed(db, kind, measure, bound):
    query = f"SELECT max({measure}) FROM random_trees(1000 + 23 * ?, ?, 6, 1500)"
    assert db.value(query, bound == 10, kind.d) == bound < db.value(query, 0, "unordered")


@pytest.mark.parametrize("kind", [
    Kind(), Kind("free"), Kind("free", max_degree=9), Kind(max_height=12),
    Kind(arities=(0, 1, 3, 8)), Kind(min_arity=2, size="leaves")], ids=lambda kind: kind.d)
def test_a_tree_does_not_depend_on_earlier_sizes(db, kind):
    sizes = [1, 2, 7, 12, 13, 14, 27, 90, 700]
    alone = [Database.open().call("tree_random", n, kind.d, 1) for n in sizes]
    assert [db.call("tree_random", n, kind.d, 1) for n in sizes] == alone
    falling = Database.open()
    falling.call("tree_unrank", 30, kind.d, 0)
    assert [falling.call("tree_random", n, kind.d, 1) for n in sizes[::-1]] == alone[::-1]


@pytest.mark.slow
@pytest.mark.parametrize("long_call, short_call", [
    ("tree_random(900000, 'free', 1)", "tree_random(9000, 'free', 1)"),
    ("tree_random(80000, ?1, 1)", "tree_random(1500, ?1, 1)"),
    ("tree_count(5000, 'unordered')", "tree_unrank(300, 'unordered', 77)"),
    ("tree_count(3000, ?1)", "tree_count(150, ?1)"),
    ("tree_count(1010100, ?2)", "tree_count(111, ?2)")])
def test_interrupted_tables_stay_sound(db, long_call, short_call):
    families = Kind(min_arity=2, max_height=9).d, Kind(arities=(0, 7, 100), max_height=3).d
    returned = []
    db.create_function("note", 1, returned.append)
    timer = threading.Timer(0.05, db.interrupt)
    timer.start()
    with pytest.raises(sqlite3.OperationalError, match="^interrupted$"):
        db.rows(f"SELECT note({long_call}), ?2", *families)
    timer.join()
    query = f"SELECT {short_call}, ?2"
    assert not returned and db.rows(query, *families) == Database.open().rows(query, *families)
