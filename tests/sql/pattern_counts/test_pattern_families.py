"""The families "occurrences" and "avoid". test_families.py also runs a few through every verb."""
import hashlib
import random
import threading
from math import comb

import pytest

import patterned
import reference
from patterned import spelt
from reference import chain, text
from support import Database, assert_law

CHERRY_FIRST = "((()())())"


def assert_listing(db, n, arities, patterns, wanted, d):
    members = patterned.members(n, arities, patterns, wanted)
    assert db.rows("SELECT tree, tree_rank(tree, d) FROM all_trees(?, ?)", n, d) == [
        (tree, rank) for rank, tree in enumerate(members)]


@pytest.mark.slow
@pytest.mark.parametrize("arities, n", [(None, 7), ((0, 2), 11), ((0, 1, 2), 8), ((0, 1, 3), 9)])
def test_every_small_pattern_in_the_documented_order(db, arities, n):
    for pattern in [tree for nodes in range(1, 7) for tree in reference.trees(nodes)]:
        for wanted in {0, 1, *patterned.distribution(n, arities, pattern)}:
            assert_listing(db, n, arities, [text(pattern)], wanted,
                           spelt(arities, pattern=text(pattern), occurrences=wanted))


@pytest.mark.slow
@pytest.mark.parametrize("arities, n", [(None, 8), ((0, 2), 15), ((0, 1, 2), 9)])
def test_random_sets_to_avoid(db, arities, n):
    generator = random.Random(4)
    stock = [text(tree) for nodes in range(4, n) for tree in patterned.trees(nodes, arities)[:60]]
    for count in [0, 1, 2, 2, 3, 3, 5, 8]:
        patterns = generator.sample(stock, count)
        assert_listing(db, n, arities, patterns, 0, spelt(arities, avoid=patterns))


def test_oeis_a159769(db):
    d = spelt([0, 2], avoid=["(((()())())(()(()())))"])
    assert [db.call("tree_count", 2 * leaves - 1, d) for leaves in range(7, 12)] == [
        124, 384, 1212, 3885, 12614]


def test_avoidance_at_2000_nodes_gives_motzkin_and_riordan_numbers(db):
    motzkin, riordan = [1, 1], [1]
    for n in range(2, 2001):
        motzkin.append(((2 * n + 1) * motzkin[-1] + (3 * n - 3) * motzkin[-2]) // (n + 2))
    for number in motzkin:
        riordan.append(number - riordan[-1])
    for d, n, count in [(spelt([0, 2], avoid=["(((??)?)?)"]), 2001, motzkin[1000]),
                        (spelt(None, avoid=["(?)"]), 2000, riordan[1999])]:
        assert db.call("tree_count", n, d) == str(count)
        for rank in [str(count // 3), str(count - 1)]:
            assert db.value("SELECT tree_rank(tree_unrank(?1, ?2, ?3), ?2)", n, d, rank) == rank


@pytest.mark.slow
def test_any_count_at_200_nodes(db):
    for pattern, counts in [(chain(3), [1, 2, 31, 32, 64, 150, 198]), ("(((()(()))())(()))", [9])]:
        expected = dict(db.rows("SELECT * FROM tree_pattern_distribution(200, ?, ?)",
                                "plane", pattern))
        for wanted in counts:
            d = spelt(None, pattern=pattern, occurrences=wanted)
            assert db.call("tree_count", 200, d) == expected[wanted]
            assert db.rows("SELECT DISTINCT tree_size(tree), tree_pattern_count(tree, ?), "
                           "tree_unrank(n, d, tree_rank(tree, d)) = tree "
                           "FROM random_trees(200, ?, 1, 20)", pattern, d) == [(200, wanted, 1)]


def test_leaves_of_large_samples_follow_their_law(db):
    """With 10 unary nodes of 100, the others share 89 edges, at least two for each internal one."""
    leaves = db.column("SELECT tree_leaves(tree) FROM random_trees(100, ?, 3, 4000)",
                       spelt(None, pattern="(?)", occurrences=10))
    assert_law(leaves, {90 - k: comb(90, k) * comb(88 - k, k - 1) for k in range(1, 45)})


def rows_of(db, n, d):
    return db.rows("SELECT tree, tree_rank(tree, d) FROM random_trees(?, ?, 42, 5)", n, d)


def test_spellings_of_one_family(db):
    for spellings in [
        ['{"avoid":["((()())())","((()))"],"arities":[0,1,2]}',
         '{ "ARITIES":[2,1,0,2], "Avoid":["((?))", " ( (??) ? ) ", "((()))"] }'],
        ['{"pattern":"((()())())","occurrences":2}', '{"occurrences":2.0,"pattern":"((??)?)"}'],
        ['{"pattern":"((()())())","occurrences":0}', '{"avoid":["((()())())"]}'],
    ]:
        assert rows_of(db, 40, spellings[0]) == rows_of(db, 40, spellings[1])


def test_rows_do_not_depend_on_the_tables_at_hand(db):
    d = spelt(None, pattern=CHERRY_FIRST, occurrences=2)
    for n in [12, 13, 14, 90, 91, 30]:
        fresh = Database.open()
        assert rows_of(db, n, d) == rows_of(fresh, n, d)
        fresh.close()


def test_an_interrupted_set_up_leaves_the_family_usable(db):
    d = spelt(None, avoid=[CHERRY_FIRST])
    before = rows_of(db, 30, d)
    timer = threading.Timer(0.1, db.interrupt)
    timer.start()
    assert db.error("SELECT tree_count(7000, ?)", d) == "interrupted"
    timer.join()
    assert "limit" in db.error("SELECT tree_count(100000, ?)", d)
    assert rows_of(db, 30, d) == before


@pytest.mark.parametrize("n, d, digest", [
    (15, '{"pattern":"((()())())","occurrences":3,"arities":[0,2]}', "c10b83e0cf728a65"),
    (200, '{"pattern":"((())(()))","occurrences":17}', "e4ff2abad9538436"),
    (300, '{"avoid":["((()())())","((()))"]}', "f2c3fc5d57657a2e"),
    (100, '{"avoid":["(()(())())"],"arities":[0,1,3,4]}', "fb4e1e1ae2369a67"),
])
def test_frozen_ranks_and_seeds(db, n, d, digest):
    assert hashlib.sha256(repr(rows_of(db, n, d)).encode()).hexdigest()[:16] == digest


def test_finite_and_empty_classes(db):
    shallow = spelt([0, 2], avoid=["((??)?)", "(?(?(??)))"])
    assert [db.call("tree_count", n, shallow) for n in [1, 3, 5, 7, 10**15 + 1]] == [1, 1, 1, 0, 0]
    assert "the largest has 5 nodes" in db.error("SELECT tree_random(7, ?, 1)", shallow)
    for d in [spelt(None, avoid=["()"]), spelt([0, 2], pattern="(?)", occurrences=1),
              spelt(None, pattern="(?)", occurrences=2**63 - 1)]:
        assert [db.call("tree_count", n, d) for n in range(8)] == [0] * 8
        assert db.rows("SELECT * FROM all_trees(5, ?)", d) == []
        assert "no tree of the family has 5 nodes" in db.error("SELECT tree_random(5, ?, 1)", d)


@pytest.mark.parametrize("keys", [{"avoid": ["(??)"]}, {"pattern": "?", "occurrences": 3}])
def test_a_size_that_the_arities_cannot_make_needs_no_table(db, keys):
    """20 internal nodes have at most 20,020 children, and 21 have at least 21,000."""
    d = spelt([0, 1000, 1001], **keys)
    assert db.call("tree_count", 20501, d) == 0
    assert db.rows("SELECT * FROM all_trees(20501, ?)", d) == []
    assert "no tree of the family has 20501 nodes" in db.error("SELECT tree_random(20501, ?, 1)", d)


def test_membership_needs_no_table(db):
    d = spelt(None, pattern=chain(3), occurrences=10**6 - 2)
    assert db.rows("SELECT tree_is(?1, ?3), tree_is(?2, ?3)",
                   chain(10**6), chain(10**6 + 1), d) == [(1, 0)]


@pytest.mark.parametrize("tree, d, cause", [
    ("(()((()())()))", spelt(None, avoid=[CHERRY_FIRST]), "avoid occurs at node 3"),
    ("(())", spelt(None, pattern="(?)", occurrences=2), "has 1 occurrence of the pattern, not 2"),
    ("(()(()))", spelt([0, 2], avoid=[]), "node 3 has 1 child, which is not among the arities"),
    ("()", '{"avoid":"(())"}', '"avoid" must be an array'),
    ("()", '{"avoid":[3]}', "a pattern must be a string"),
    ("()", '{"avoid":["(())","%"]}', "is not one tree"),
    ("()", '{"pattern":"(a","occurrences":1}', "in the pattern: unbalanced"),
    ("()", '{"pattern":"()","occurrences":-1}', '"occurrences"'),
    ("()", '{"occurrences":1}', '"occurrences" needs "pattern"'),
    ("()", '{"avoid":[],"degrees":[1]}', '"degrees" and "avoid" do not go together'),
])
def test_errors_say_why(db, tree, d, cause):
    assert cause in db.error("SELECT tree_rank(?, ?)", tree, d)
