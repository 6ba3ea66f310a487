"""Samples past one machine word follow known laws, and rows are pure functions."""
import hashlib
import json
import math
from collections import Counter
from fractions import Fraction

import pytest

import reference
from families import spelt
from support import Database, assert_law, assert_uniform


def sample(db, expression, n, d, count=3000):
    return db.column(f"SELECT {expression} FROM random_trees(?, ?, 'law', ?)", n, d, count)


def forests(nodes, trees, arrangements):
    return trees * arrangements // nodes


@pytest.mark.parametrize("n, trees, least", [
    (1000, 1, 1), (1500, 40, 1), (900, 1, 2), (800, 3, 30)])
def test_leaves_follow_the_narayana_law(db, n, trees, least):
    law = {n - i: math.comb(n, i) * math.comb(n - trees - (least - 1) * i - 1, i - 1)
           for i in range(1, (n - trees) // least + 1)}
    spellings = [spelt(min_arity=least, trees=trees)] + [spelt(trees=trees)] * (least == 1)
    for d in spellings:
        assert_law(sample(db, "tree_leaves(tree)", n, d), law)


@pytest.mark.parametrize("n, d", [(700, 2), (400, 3), (90, 70)])
def test_the_first_subtree_of_a_d_ary_tree(db, n, d):
    def count(internal, trees):
        return forests(d * internal + trees, trees, math.comb(d * internal + trees, internal))
    assert_law(sample(db, "tree_size(tree_subtree(tree, 2))", n, d),
               {d * k + 1: count(k, 1) * count(n - 1 - k, d - 1) for k in range(n)})


def censuses(weights, nodes, children):
    """The number of words with each census, as a tuple of counts by ascending arity."""
    *smaller, (arity, symbols) = sorted(weights.items())
    if not smaller:
        return {(nodes,): symbols**nodes} if children == 0 else {}
    counts = range(children // arity + 1)
    return {census + (count,): words * math.comb(nodes, count) * symbols**count
            for count in (counts if len(smaller) > 1 else counts[-1:])
            for census, words in censuses(dict(smaller), nodes - count,
                                          children - arity * count).items()}


@pytest.mark.slow
@pytest.mark.parametrize("weights, n, trees", [
    ({0: 1, 1: 1, 2: 1}, 1000, 1),
    ({0: 1, 1: 1, 2: 1}, 600, 500),
    ({0: 1, 1: 1, 3: 1, 4: 1}, 200, 1),
    ({0: 1, 2: 1, 3: 1}, 701, 2),
    ({0: 1, 1: 1, 12: 1}, 900, 1),
    ({0: 3, 1: 7, 2: 2}, 500, 1),
    ({0: 1, 1: 3, 2: 1, 41: 1}, 130, 1),
    ({0: 1, 30: 1, 31: 1, 32: 1}, 342, 1),
    # Sizes that the Poisson trials miss, and one that is left to its largest arity.
    ({0: 1, 2: 60, 4: 200, 21: 1}, 200, 1),
    ({0: 1, 2: 1, 4: 1, 9: 1}, 400, 387),
    ({0: 1, 60: 1, 95: 1, 111: 1}, 2500, 1),
    ({0: 1, 1: 1, 100: 1}, 296, 1),
])
def test_the_census_follows_its_exact_law(db, weights, n, trees):
    if set(weights.values()) == {1}:
        d = spelt(arities=list(weights), trees=trees)
    else:
        d = spelt(symbols={f"s{arity}_{i}": arity for arity, count in weights.items()
                           for i in range(count)}, trees=trees)
    found = [json.loads(counts) + [0] * 111 for counts in sample(db, "tree_degrees(tree)", n, d)]
    assert_law([tuple(counts[arity] for arity in sorted(weights)) for counts in found],
               censuses(weights, n, n - trees))


@pytest.mark.slow
@pytest.mark.parametrize("n, arities", [
    (1273745, [0, 960, 1013]), (1629178, [0, 44, 154, 228, 295, 298]), (500501, [0, 1000, 1001]),
    (1754975, [0, 1933, 2078, 4454]), (30001, [0, 1, 2, 9000]), (5000, list(range(1000)))])
def test_arities_that_are_far_apart_or_many(db, n, arities):
    assert db.rows("SELECT tree_size(tree), tree_is(tree, d) FROM random_trees(?, ?, 1, 2)",
                   n, spelt(arities=arities)) == [(n, 1)] * 2


@pytest.mark.parametrize("n, arities, id, digest", [
    (100_000, [0, 1, 30000], 1, "0e19f852c0e6696a"),
    (47_000, [0, 1, 9000, 18000], 2, "ddc796c237baedbf")])
def test_pinned_trees_whose_census_no_trial_finds(db, n, arities, id, digest):
    tree = db.call("tree_random", n, spelt(arities=arities), 1, id)
    assert hashlib.sha256(tree.encode()).hexdigest()[:16] == digest


@pytest.mark.slow
def test_an_id_that_no_trial_serves_past_a_million_nodes(db):
    d = spelt(arities=[0, 1, 14600])
    tree = db.call("tree_random", 1_100_000, d, 1, 6)
    assert db.rows("SELECT tree_size(?1), tree_is(?1, ?2)", tree, d) == [(1_100_000, 1)]


@pytest.mark.parametrize("d", ["motzkin", spelt(min_arity=2)])
def test_sizes_that_share_a_slot_keep_their_own_trees(db, d):
    sizes = [20, 1044, 20, 21, 2068, 1044]
    assert [db.call("tree_random", n, d, 1) for n in sizes] == [
        Database.open().call("tree_random", n, d, 1) for n in sizes]


@pytest.mark.parametrize("n, d", [
    (3, "motzkin"), (20, "motzkin"), (64, "motzkin"), (200, "motzkin"),
    (30, spelt(arities=list(range(6)))), (41, spelt(arities=[0, 3, 7])),
    (40, spelt(arities=[0, 1, 25])), (50, spelt(symbols={i: i // 40 for i in range(82)}))])
def test_a_size_that_is_sampled_often_keeps_its_trees(db, n, d):
    """Its trials then run from tables. White space makes a family that has none yet."""
    assert db.rows("""SELECT count(*),
                             sum(tree = tree_random(n, d || printf('%.*c', id, ' '), 1, id))
                        FROM random_trees(?, ?, 1, 600)""", n, d) == [(600, 600)]


@pytest.mark.parametrize("census", [
    {0: 401, 1: 300, 2: 200, 3: 100},
    {0: 1 + sum(range(300)), **{j: 1 for j in range(1, 301)}},
])
def test_the_root_of_a_tree_with_prescribed_degrees(db, census):
    """A node is the root in proportion to its child count."""
    n, d = sum(census.values()), spelt(degrees=census)
    root = "(SELECT degree FROM tree_nodes(tree) WHERE node = 1)"
    assert_law(sample(db, root, n, d, 2000 if n < 2000 else 150),
               {j: j * count for j, count in census.items()})


@pytest.mark.slow
@pytest.mark.parametrize("n, leaves", [(600, 250), (2000, 1995)])
def test_the_root_of_a_tree_with_prescribed_leaves(db, n, leaves):
    root = "(SELECT degree FROM tree_nodes(tree) WHERE node = 1)"
    law = {j: j * math.comb(n - 2 - j, n - 2 - leaves) for j in range(1, leaves + 1)}
    assert_law(sample(db, root, n, spelt(leaves=leaves)), law)
    assert_law(sample(db, root, n, spelt(pieces=[["(?%)", n - leaves], ["()", leaves]])), law)


@pytest.mark.parametrize("pairs", [
    [["a", "1"], ["a", "22"], ["b", "22"]],
    [[f"node_label_{i % 7}", str(i)] for i in range(300)],
])
def test_labels_are_uniform_and_independent_of_the_shape(db, pairs):
    d = spelt(labels=pairs)
    assert_uniform(db.rows("""SELECT label, edge FROM random_trees(3000, ?, 1, 5), tree_nodes(tree)
                               WHERE node > 1""", d), map(tuple, pairs))
    assert_law(sample(db, "tree_leaves(tree)", 300, d),
               {k: math.comb(299, k) * math.comb(299, k - 1) for k in range(1, 300)})


def test_the_first_tree_of_a_large_forest(db):
    def count(nodes, trees):
        return forests(nodes, trees, math.comb(2 * nodes - trees - 1, nodes - 1))
    assert_law(sample(db, "tree_size(tree_subtree(tree, 1))", 900, spelt(trees=9)),
               {k: count(k, 1) * count(900 - k, 8) for k in range(1, 893)})


def test_the_mean_path_length_of_very_large_trees(db):
    n = 20_001
    mean = Fraction(4**(n - 1) * n, 2 * math.comb(2 * n - 2, n - 1)) - Fraction(n, 2)
    lengths = sample(db, "tree_path_length(tree)", n, "plane", 1000)
    # The Airy law's standard deviation is 0.247 of its mean.
    assert abs(sum(lengths) / 1000 / mean - 1) < 4 * 0.247 / math.sqrt(1000)


def test_a_row_does_not_depend_on_how_it_is_reached(db):
    listed = db.column("SELECT tree FROM random_trees(50, 'motzkin', 42, 6)")
    db.call("tree_random", 51, "motzkin", 1)
    assert listed == [db.call("tree_random", 50, "motzkin", "42", id) for id in range(1, 7)]
    assert listed[0] == db.call("tree_random", 50.0, " Motzkin ", 42.0)
    assert listed == db.column("""SELECT tree FROM random_trees(50, 'motzkin', 42)
                                   WHERE id <= 6 ORDER BY id DESC""")[::-1]


def test_long_rows_survive_while_later_ones_are_made(db):
    """A long text is lent to SQLite, which may hold on to it."""
    trees = [db.call("tree_random", 5000, "plane", 1, id) for id in range(1, 9)]
    source = "FROM random_trees(5000, 'plane', 1, 8)"
    assert db.rows(f"SELECT min(tree), max(tree), count(DISTINCT tree) {source}") == [
        (min(trees), max(trees), 8)]
    assert db.rows(f"SELECT tree, lag(tree) OVER (), tree {source}") == list(
        zip(trees, [None] + trees, trees))


@pytest.mark.parametrize("other", [
    "tree_random(5, 'plane', value + 1, 1)", "tree_random(5, 'plane', value, 2)",
    "tree_random(5, '{\"min_arity\":1}', value, 1)", "tree_random(6, 'plane', value, 1)",
    "tree_random(5, 'plane', 1, value + 1)",
])
def test_rows_that_differ_in_one_argument_are_independent(db, other):
    pairs = db.rows(f"""WITH RECURSIVE seeds(value) AS (
                          SELECT 1 UNION ALL SELECT value + 2 FROM seeds WHERE value < 20000)
                        SELECT tree_random(5, 'plane', value), {other} FROM seeds""")
    sizes = [5, 6 if "(6" in other else 5]
    first, second = ([reference.text(tree) for tree in reference.trees(n)] for n in sizes)
    assert_uniform(pairs, [(a, b) for a in first for b in second])


@pytest.mark.parametrize("n, spellings", [
    (30, [2, "2", 2.0, " 2 ", "2.0", b"2"]),
    (30, ["plane", "PLANE", None, spelt(trees=1), b"\xef\xbb\xbfplane\r\n"]),
    (30, ["motzkin", spelt(arities=[2, 0, 1, 2]), '{ "Trees" : 1.0, "ARITIES" : [0, 1, 2] }']),
    (30, [spelt(leaves=9), spelt(min_arity=1, leaves=9)]),
    (7, [spelt(degrees=[4, 1, 1, 1, 0]), spelt(degrees={3: 1, 0: 4, 9: 0, 1: 1, 2: 1})]),
    (30, [spelt(symbols={"+": 2, "x": 0, "-": 1}), spelt(symbols={"x": 0, "-": 1, "+": 2})]),
    (30, [spelt(labels=[["é", ""], ["b", "1"]]), '{"labels":[["b","1"],["é",""]]}']),
    (9, [spelt(pieces=[["(a?%)", 4], ["()", 5]]),
         spelt(pieces=[["( )", 2], ["('a' ? %)", 4], ["()", 3], ["(?)", 0]])]),
])
def test_spellings_of_one_family(db, n, spellings):
    def behaviour(d):
        return (db.value("SELECT tree_count(?, ?)", n, d),
                db.value("SELECT group_concat(tree) FROM all_trees(?, ?, 7, 5)", n, d),
                db.value("SELECT group_concat(tree) FROM random_trees(?, ?, 1, 5)",
                         n, d or "plane"))
    assert len(Counter(map(behaviour, spellings))) == 1
