"""The family "pattern" with "frequency" and "tolerance"."""
import hashlib
import threading
from collections import defaultdict
from math import comb, exp

import pytest

import patterned
from patterned import spelt, tree_of
from reference import chain, text
from support import Database, assert_law, assert_uniform


def sample(db, n, d, count):
    return db.column("SELECT tree FROM random_trees(?, ?, 42, ?)", n, d, count)


@pytest.mark.parametrize("arities, pattern, n, options", [
    ((0, 2), "((()())())", 11, {"frequency": 0.3, "tolerance": 0.2}),
    ((0, 1, 2), "((()))", 7, {"frequency": 0.3, "tolerance": 0.15}),
    ((0, 1, 3), "(()(())())", 8, {"frequency": 0.1}),
    (None, "((())())", 6, {"frequency": 0.15, "tolerance": 0.2}),
    (None, "()", 6, {}),
])
def test_trees_of_one_size_and_count_come_equally_often(db, arities, pattern, n, options):
    slack = int(n * options.get("tolerance", 0.05))
    classes = {text(tree): (nodes, patterned.occurrences([tree_of(pattern)], tree))
               for nodes in range(n - slack, n + slack + 1)
               for tree in patterned.trees(nodes, arities)}
    drawn = defaultdict(list)
    for tree in sample(db, n, spelt(arities, pattern=pattern, **options), 30000):
        drawn[classes[tree]].append(tree)
    assert set(drawn) == set(classes.values())
    for key, trees in drawn.items():
        assert_uniform(trees, [tree for tree in classes if classes[tree] == key])


def size_law(n, slack):
    """For plane trees: m times the number with m nodes, times x^m just short of the singularity."""
    x = (1 - 1 / 2 ** (n - 1).bit_length()) / 4
    law, weight = {}, x
    for m in range(1, n + slack + 1):
        law[m] = weight * (m >= n - slack)
        weight *= x * (4 * m - 2) / m
    return law


@pytest.mark.parametrize("n, tolerance", [(1000, 1), (65, 0.5), (200, 0.05)])
def test_the_law_of_the_sizes(db, n, tolerance):
    assert_law(db.column("SELECT tree_size(tree) FROM random_trees(?, ?, 42, 5000)",
                         n, spelt(None, pattern="(()())", tolerance=tolerance)),
               size_law(n, int(n * tolerance)))


def test_sizes_at_a_wide_tolerance_are_as_the_manual_says():
    law = size_law(1000, 1000)
    assert round(sum(m * weight for m, weight in law.items()) / sum(law.values())) == 392
    for m in [100, 2000]:
        assert law[m] / law[1000] == pytest.approx(
            (m / 1000) ** -0.5 * exp((1000 - m) / 1024), rel=0.01)


def test_no_frequency_is_no_tilt(db):
    assert_uniform(sample(db, 7, spelt(None, pattern="((())())"), 10000),
                   map(text, patterned.trees(7)))


@pytest.mark.slow
@pytest.mark.parametrize("frequency", [0.1, 0.6])
def test_the_weight_is_the_one_known_for_unary_nodes(db, frequency):
    """A share u / (u + 2) of the nodes of a Motzkin tree are unary."""
    u = 2 * frequency / (1 - frequency)
    d = spelt([0, 1, 2], pattern="(?)", frequency=frequency, tolerance=0)
    assert_law([db.call("tree_pattern_count", tree, "(?)") for tree in sample(db, 101, d, 1500)],
               {100 - 2 * k: comb(100, 2 * k) * comb(2 * k, k) / (k + 1) * u ** (100 - 2 * k)
                for k in range(51)})


@pytest.mark.parametrize("arities, pattern, frequency", [
    ([0, 2], "((()())())", 0.01), ([0, 2], "((()())())", 0.49), ([0, 2], "((()())(()()))", 0.2),
    ([0, 2], "(()())", 0.5), ([0, 1], "((()))", 1), ([0, 2], "(())", 0), ([0, 3, 7], "(???)", 0.3),
    ([0, 1, 2], chain(11), 0.3), (None, chain(11), 0.9), (None, "(((((??)?)?)?)?)", 0.45),
    (None, "((())(()(()))((()())))", 0.05)])
def test_the_measured_frequency_is_the_asked_one(db, arities, pattern, frequency):
    for tree in sample(db, 100_000, spelt(arities, pattern=pattern, frequency=frequency), 2):
        nodes = db.call("tree_size", tree)
        assert 95_000 <= nodes <= 105_000
        assert db.call("tree_is", tree, spelt(arities))
        assert abs(db.call("tree_pattern_count", tree, pattern) / nodes - frequency) < 0.01


def test_the_tuning_alone_gives_the_frequency(db):
    """Below 10,000 nodes no tree is rejected for its occurrences."""
    for arities, pattern, frequency in [([0, 2], "((??)(??))", 0.05), (None, "((?)(??))", 0.1)]:
        assert db.value("SELECT avg(1.0 * tree_pattern_count(tree, ?) / tree_size(tree)) "
                        "FROM random_trees(5000, ?, 1, 100)", pattern,
                        spelt(arities, pattern=pattern, frequency=frequency)) == pytest.approx(
                            frequency, abs=0.001)


def test_a_million_nodes(db):
    [tree] = sample(db, 10**6, spelt(None, pattern="((??)?)", frequency=0.1), 1)
    assert 950_000 <= db.call("tree_size", tree) <= 1_050_000


def test_the_sizes_fill_the_tolerance(db):
    for n, tolerance, sizes in [(100, 0.03, range(97, 104)), (3, 1, range(1, 7)), (1, 0, [1])]:
        trees = sample(db, n, spelt(None, pattern="(?)", tolerance=tolerance), 300)
        assert {len(tree) // 2 for tree in trees} == set(sizes)
    assert {len(tree) // 2 for tree in sample(db, 20, spelt([0, 2], pattern="?"), 50)} == {19, 21}
    assert sample(db, 1, spelt([0], pattern="(?)"), 2) == ["()", "()"]


def test_rows_depend_on_neither_spelling_nor_earlier_calls(db):
    for n in [50, 3000, 51]:
        fresh = Database.open()
        assert sample(db, n, '{"pattern":"((()())())","frequency":0.1}', 3) == sample(
            fresh, n, '{"Tolerance":5e-2,"frequency":0.10000000000000002,"pattern":"((??)?)"}', 3)
        fresh.close()


@pytest.mark.parametrize("n, d, digest", [
    (21, '{"pattern":"((()())())","arities":[0,2]}', "212bdcb0699e34a7"),
    (1000, '{"pattern":"((())(()))","frequency":0.2,"tolerance":0.01}', "8c5129267b9d51ce"),
    (20000, '{"pattern":"((((((()))))))","frequency":0.4,"arities":[0,1,2]}', "53c8047be063dc2e"),
])
def test_frozen_seeds(db, n, d, digest):
    assert hashlib.sha256(repr(sample(db, n, d, 5)).encode()).hexdigest()[:16] == digest


@pytest.mark.parametrize("n, d, cause", [
    (99, spelt([0, 2], pattern="((??)(??))", frequency=0.3), "between 0 and 0.25"),
    (99, spelt([0, 2], pattern="((??)?)", frequency=0), 'use "avoid"'),
    (99, spelt(None, pattern="(???)", frequency=-1), "between 0 and 0.333"),
    (99, spelt(None, pattern="(?)", frequency=1e300), "between 0 and 1 "),
    (99, spelt([0, 2], pattern="(??)", frequency=0.3), "is 0.5 alone"),
    (99, spelt([0, 2], pattern="(?)", frequency=0.3), "is 0 alone"),
    (99, spelt([0, 1], pattern="((?))", frequency=0.3), "is 1 alone"),
    (99, spelt([0], pattern="?", frequency=1), "only finitely many trees"),
    (99, spelt(None, pattern=chain(20), frequency=0.5), "leaps from"),
    (99, spelt(None, pattern="?", frequency="often"), '"frequency" must be a number'),
    (99, spelt(None, pattern="?", tolerance=5), "from 0 to 1, not 5"),
    (99, spelt(None, pattern="?", tolerance=-0.1), "from 0 to 1"),
    (99, spelt([0], pattern="?"), "the tolerance allows only 95 to 103 nodes"),
    (10, spelt([0, 2], pattern="?"), "the nearest are 9 and 11"),
    (0, spelt(None, pattern="?"), "no tree has 0 nodes"),
    (99, spelt(None, pattern=chain(300)), "limit of 4000000 multiplications"),
    (10**6, spelt(None, pattern="?", tolerance=0), "limit of 10000000000 expected draws"),
    (2**63 - 1, spelt(None, pattern="?", tolerance=1), "limit of 250000000 nodes"),
], ids=lambda value: str(value)[:40])
def test_errors_say_why(db, n, d, cause):
    assert cause in db.error("SELECT tree_random(?, ?, 1)", n, d)


@pytest.mark.slow
@pytest.mark.unsanitized
def test_trees_that_are_too_rare_end_in_an_error(db):
    assert "such trees are too rare" in db.error(
        "SELECT tree_random(10000, ?, 1)", spelt([0, 1, 2], pattern=chain(50), frequency=0.5))


def test_it_is_only_for_sampling(db):
    for call in ["tree_count(5, ?)", "tree_unrank(5, ?, 0)", "tree_rank('()', ?)",
                 "tree_is('()', ?)", "* FROM all_trees(5, ?)"]:
        assert "only for random_trees" in db.error(f"SELECT {call}", spelt(None, pattern="(?)"))


def test_rejection_can_be_interrupted(db):
    timer = threading.Timer(0.1, db.interrupt)
    timer.start()
    assert db.error("SELECT tree FROM random_trees(40000, ?, 1, 9)",
                    spelt(None, pattern="(?)", tolerance=0)) == "interrupted"
    timer.join()
