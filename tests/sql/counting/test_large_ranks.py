"""Binary splitting against the plain algorithm, which counts completions at every step."""
import math
import random
import sqlite3
from collections import Counter
from functools import lru_cache

import pytest

import reference
from families import spelt
from support import Database


def word_of(tree):
    return reference.degrees(*reference.parse(tree))


def profile_boundaries(word):
    """For a fixed multiset of child counts, the rank of the first tree with each prefix."""
    left, pending, ranks = Counter(word), 1, [0]
    mixes = math.factorial(len(word)) // math.prod(map(math.factorial, left.values()))
    for nodes, degree in zip(range(len(word), 1, -1), word):
        earlier = sum(count * (pending + j - 1) for j, count in left.items() if j > degree)
        ranks.append(ranks[-1] + mixes * earlier // (nodes * (nodes - 1)))
        mixes = mixes * left[degree] // nodes
        left[degree] -= 1
        pending += degree - 1
    return ranks


def plane_boundaries(tree):
    return profile_boundaries([2 * (bracket == "(") for bracket in tree[1:]])


def leaves_boundaries(tree):
    @lru_cache(maxsize=None)
    def comb(n, k):
        return math.comb(n, k)

    def forests(nodes, trees, leaves):
        if nodes == leaves or not 0 < trees < nodes:
            return int(nodes == leaves == trees)
        return trees * comb(nodes, leaves) * comb(nodes - trees - 1, nodes - leaves - 1) // nodes

    word = word_of(tree)
    pending, leaves, ranks = 1, word.count(0), [0]
    for nodes, degree in zip(range(len(word), 1, -1), word):
        not_earlier = sum(forests(nodes - 1, pending + j - 1, leaves - (j == 0))
                          for j in range(degree + 1))
        ranks.append(ranks[-1] + forests(nodes, pending, leaves) - not_earlier)
        pending, leaves = pending + degree - 1, leaves - (degree == 0)
    return ranks


def labels_boundaries(tree):
    """Liebehenschel's algorithm 1, for the relation of his example 1."""
    edges = {"a": ["2"], "b": ["1", "2"]}

    def completions(opens, depth):
        return 0 if opens < 0 else 3**opens * (depth + 1) * math.comb(
            2 * opens + depth + 1, opens) // (2 * opens + depth + 1)

    brackets = reference.TOKEN.findall(tree)[1:-1]
    opens, stack, closings, ranks = len(brackets) // 2, [], 1, [0]
    for bracket, label in brackets:
        after_open = closings * completions(opens - 1, len(stack) + 1)
        if bracket == "(":
            ranks.append(ranks[-1] + after_open * (label == "b"))
            stack.append(edges[label])
            opens, closings = opens - 1, closings * len(edges[label])
        else:
            choices = stack.pop()
            closings //= len(choices)
            ranks.append(ranks[-1] + 3 * after_open
                         + choices.index(label) * closings * completions(opens, len(stack)))
    return ranks


def degree_boundaries(tree):
    return profile_boundaries(word_of(tree))


@pytest.mark.slow
@pytest.mark.parametrize("n, d, boundaries", [
    *[(n, "plane", plane_boundaries) for n in [37, 38, 70, 71, 300, 2100, 16000]],
    (3000, 2, degree_boundaries), (2000, 3, degree_boundaries), (150, 90, degree_boundaries),
    (10001, spelt(degrees=[4001, 3000, 2000, 1000]), degree_boundaries),
    (2300, spelt(leaves=1100), leaves_boundaries),
    (600, spelt(labels=[["b", "1"], ["b", "2"], ["a", "2"]]), labels_boundaries),
])
def test_against_the_plain_algorithm(db, n, d, boundaries):
    count = int(db.call("tree_count", n, d))
    tree = db.call("tree_random", n, d, 1)
    firsts = boundaries(tree)
    assert int(db.call("tree_rank", tree, d)) == firsts[-1]
    assert db.call("tree_unrank", n, d, str(firsts[-1])) == tree
    prefixes = sorted(set(firsts) - {0})
    changes = [prefixes[0], prefixes[len(prefixes) // 2], random.Random(n).choice(prefixes)]
    # So near a change that half of the leading bits cannot tell the side, but all of them can.
    near = [count >> count.bit_length() // part for part in [11, 20, 40]]
    beside = [changes[0] + sign * distance for distance in near for sign in [-1, 1]]
    for rank in [0, count - 1, *[first - side for first in changes for side in [0, 1]],
                 *[rank for rank in beside if 0 <= rank < count]]:
        found = db.call("tree_unrank", n, d, str(rank))
        assert int(db.call("tree_rank", found, d)) == rank
        if n <= 300 or rank == changes[1] - 1:
            assert boundaries(found)[-1] == rank


@pytest.mark.slow
@pytest.mark.parametrize("n, d", [
    *[(n, "plane") for n in [9, 10, 11, 13, 40, 100]], (12, spelt(trees=2)), (30, spelt(trees=9)),
    (11, 2), (50, 2), (8, 3), (6, 5), (4, 17)])
def test_stepping_through_long_stretches(db, n, d):
    """all_trees rewrites the end of a text to make the next, however much of it changes."""
    count = int(db.call("tree_count", n, d))
    stretch = count if count < 250_000 else 20_000
    for start in {0, (count - stretch) // 3, count - stretch}:
        assert db.rows("""SELECT count(*), sum(tree = tree_unrank(?1, ?2, rank))
                            FROM all_trees(?1, ?2, ?3, ?4)""", n, d, str(start), stretch) == [
            (stretch, stretch)]


@pytest.mark.slow
@pytest.mark.parametrize("d", ["plane", 1, 2, 3, 7, 40])
def test_short_text_is_ranked_as_parsed_text_is(db, d):
    """Brackets alone take a short cut, which white space avoids. Some texts here are damaged."""
    def outcome(text):
        try:
            return db.call("tree_rank", text, d)
        except sqlite3.OperationalError:
            return None

    generator = random.Random(1)
    for n in range(1, 80):
        for tree in db.column("SELECT tree FROM random_trees(?, ?, 1, 6)", n, d) + [
                db.call("tree_unrank", n, d, 0)]:
            assert outcome(tree) == outcome(tree + " ") is not None
            at = generator.randrange(len(tree) - 1)
            for text in [tree[:at] + tree[at + 1] + tree[at] + tree[at + 2:], tree[:at],
                         tree[:at] + tree[at + 2:], tree + "()", tree + "))", tree + ")("]:
                assert outcome(text) == outcome(text + " "), text


def test_the_ends_of_a_large_family(db):
    n = 200_000
    assert db.call("tree_unrank", n, "plane", 0) == reference.chain(n)
    last = str(math.comb(59_998, 29_999) // 30_000 - 1)
    assert db.call("tree_unrank", 30_000, "plane", last) == "(" + "()" * 29_999 + ")"


def test_steps_whose_shares_pass_one_word(db):
    """All the trees but one are leaves, and the rank is the place of that one."""
    n, place = 2_700_000, 12_345
    assert db.call("tree_unrank", n, spelt(pieces=[["(%)", n]], trees=n - 1), place) == (
        "()" * place + "(())" + "()" * (n - 2 - place))


def test_a_chain_of_a_million(db):
    chain = reference.chain(10**6)
    assert db.rows("SELECT tree_is(?1, 'motzkin'), tree_rank(?1, 1), tree_rank(?1, ?2)",
                   chain, spelt(leaves=1)) == [(1, 0, 0)]
    assert db.call("tree_unrank", 10**6 - 1, 1, 0) == chain
    for d in [spelt(leaves=1), spelt(arities=[0, 1]), spelt(degrees=[1, 10**6 - 1]),
              spelt(pieces=[["(?)", 10**6 - 1], ["()", 1]]), spelt(symbols={"": 1, "x": 0})]:
        assert db.call("tree_random", 10**6, d, 1).replace("x", "") == chain


@pytest.mark.parametrize("n, d", [
    (2000, "motzkin"), (1000, spelt(min_arity=2)),
    (1000, spelt(symbols={f"s{i}": i % 4 for i in range(200)})),
    (10_000, spelt(leaves=6000, min_arity=2, trees=7)),
    (10_000, spelt(labels=[["a", "1"], ["a", "2"], ["b", "2"]])),
])
def test_round_trips_at_scale(db, n, d):
    count = int(db.call("tree_count", n, d))
    for rank in [0, count // 10**40, count // 3, count - 1]:
        assert int(db.value("SELECT tree_rank(tree_unrank(?1, ?2, ?3), ?2)",
                            n, d, str(rank))) == rank


@pytest.mark.parametrize("sizes, d", [
    ([80, 150], "plane"), ([75, 130], 2), ([60, 90], 3), ([25, 30], 90),
    ([90, 140], spelt(trees=7)), ([80, 120], spelt(min_arity=1, trees=3)),
    ([206, 305], spelt(arities=[0, 3], trees=5)), ([200, 260], spelt(arities=[0, 1], trees=100)),
    ([1100, 1130], spelt(trees=1100))])
def test_ranks_stay_the_same_once_a_table_is_made(db, sizes, d):
    """A connection makes it after about n ranks, and again for a larger size."""
    for n in [*sizes, sizes[0]]:
        count = int(db.call("tree_count", n, d))
        assert db.value("""SELECT sum(tree_unrank(?1, ?2, tree_rank(tree, ?2)) = tree)
                             FROM random_trees(?1, ?2, 1, 100)""", n, d) == 100
        for rank in [0, count - 1, count // 3, count >> 64, min(2**64, count - 1), count * 6 // 7]:
            tree = Database.open().call("tree_unrank", n, d, str(rank))
            assert db.call("tree_unrank", n, d, str(rank)) == tree
            assert int(db.call("tree_rank", tree, d)) == rank
