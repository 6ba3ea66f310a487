"""tree_enlarge and tree_reduce."""
import json
import random
import re
from math import comb

import pytest

from growth_reference import binary_step, enlarge, every_marking, every_tree, numbers_of, text_of
from reference import chain, d_ary_trees


def check_both_ways(db, words, d, marks, letter, method=None):
    numbers = numbers_of(words)
    listed = [numbers[mark] if isinstance(mark, tuple) else -1 - mark for mark in marks]
    grown, leaves = (binary_step(method, words, *marks, letter) if method in ("remy", "lift")
                     else enlarge(words, d, marks, letter))
    tree, leaves = text_of(grown), sorted(map(numbers_of(grown).get, leaves))
    assert json.loads(db.call("tree_enlarge", text_of(words), d, json.dumps(listed), letter,
                              method)) == {"tree": tree, "leaves": leaves}
    assert json.loads(db.call("tree_reduce", tree, d, json.dumps(leaves[::-1]), method)) == {
        "tree": text_of(words), "marks": sorted(listed), "letter": letter}
    return grown, (tree, *leaves)


@pytest.mark.slow
@pytest.mark.parametrize("d, largest, method", [
    (1, 5, None), (2, 5, None), (3, 3, "marckert"), (4, 2, None), (5, 2, None),
    (2, 5, "remy"), (2, 5, "lift")])
def test_they_are_the_papers_inverse_bijections(db, d, largest, method):
    for size in range(largest + 1):
        images = [check_both_ways(db, words, d, marks, letter, method)[1]
                  for words in every_tree(size, d) for marks in every_marking(words, d)
                  for letter in range(1, d + 1)]
        leaf_marked = len(d_ary_trees(size + 1, d)) * comb((d - 1) * (size + 1) + 1, d - 1)
        assert len(images) == len(set(images)) == leaf_marked


@pytest.mark.parametrize("d, steps, method", [
    (3, 100, None), (7, 50, None), (40, 12, None), (2, 80, "remy"), (2, 80, "lift")])
def test_larger_trees(db, d, steps, method):
    rng, words = random.Random(d), {()}
    for _ in range(steps):
        marks = rng.sample(sorted(words - {()}) + list(range(d - 1)), d - 1)
        words, _ = check_both_ways(db, words, d, marks, rng.randint(1, d), method)


def test_a_chain_of_a_million(db):
    assert db.call("tree_enlarge", chain(10**6), 1, "[]", 1) == (
        f'{{"tree":"{chain(10**6 + 1)}","leaves":[]}}')
    assert db.call("tree_reduce", chain(10**6), 1, "[]") == (
        f'{{"tree":"{chain(10**6 - 1)}","marks":[],"letter":1}}')


def test_results_are_json(db):
    assert db.value("SELECT json_array(tree_enlarge('()', '2', '[-1.0]', 2), "
                    "tree_reduce(' (() ())', 2.0, json_array(2)))") == (
        '[{"tree":"(()())","leaves":[2]},{"tree":"()","marks":[-1],"letter":2}]')
    assert db.call("tree_enlarge", "()", 2, None, 1) is None
    assert db.call("tree_reduce", None, 2, "[2]") is None


@pytest.mark.parametrize("call, cause", [
    ("enlarge('(()()())', 3, '[2,2]', 1)", "mark 2 is repeated"),
    ("enlarge('(()()())', 3, '[-2,-2]', 1)", "mark -2 is repeated"),
    ("enlarge('(()()())', 3, '[2,5]', 1)", "mark 5 is out of range: .* -1 to -2, .* nodes 2 to 4"),
    ("enlarge('(()()())', 3, '[1,2]', 1)", "mark 1 is out of range"),
    ("enlarge('(()()())', 3, '[0,2]', 1)", "mark 0 is out of range"),
    ("enlarge('(()()())', 3, '[-3,2]', 1)", "mark -3 is out of range"),
    ("enlarge('(()())', 2, '[4294967298]', 1)", "mark 4294967298 is out of range"),
    ("enlarge('(()())', 2, '[-9223372036854775808]', 1)", "mark -9223372036854775808 is out"),
    ("enlarge('()', 2, '[2]', 1)", "mark 2 is out of range: .* no edge"),
    ("enlarge('()', 3, '[-1]', 1)", "marks must have d - 1 = 2 items, not 1"),
    ("enlarge('()', 4294967298, '[-1]', 1)", "marks must have d - 1 = 4294967297 items"),
    ("enlarge('()', 2, '[\"-1\"]', 1)", 'marks must hold node numbers, not "-1"'),
    ("enlarge('()', 2, '[2.5]', 1)", "marks must hold node numbers, not 2.5"),
    ("enlarge('()', 2, -1, 1)", "marks must be a JSON array, not -1"),
    ("enlarge('()', 2, '[-1', 1)", "marks is malformed JSON"),
    ("enlarge('()', 2, '[-1]', 0)", "letter must be a whole number, 1 or more"),
    ("enlarge('()', 2, '[-1]', 3)", "letter must be from 1 to d = 2, not 3"),
    ("enlarge('()', 0, '[]', 1)", "d must be a whole number, 1 or more"),
    ("enlarge('(()(()))', 2, '[2]', 1)", "the tree is not 2-ary: node 3 has 1 child"),
    ("enlarge('((a)())', 2, '[2]', 1)", "the tree has labels; .* tree_shape"),
    ("enlarge('()()', 2, '[2]', 1)", "the text is a forest of 2 trees"),
    ("enlarge('()', 3, '[-1,-2]', 1, 'REMY')", "method 'remy' needs d = 2, not 3"),
    ("enlarge('()', 2, '[-1]', 3, 'lift')", "letter must be from 1 to d = 2, not 3"),
    ("enlarge('()', 2, '[-1]', 1, 'shuffle')", ".*'shuffle'.*'marckert'.*'remy'.*'lift'"),
    ("reduce('(())', 1, '[]', 'lift')", "method 'lift' needs d = 2, not 1"),
    ("reduce('(()())', 2, '[1]', 'remy')", "node 1 is not a leaf"),
    ("reduce('()', 2, '[1]')", "the tree '\\(\\)' has no internal node"),
    ("reduce('(()())', 2, '[1]')", "node 1 is not a leaf"),
    ("reduce('(()())', 2, '[4]')", "leaf 4 is out of range: the nodes are 1 to 3"),
    ("reduce('(()())', 2, '[-1]')", "leaf -1 is out of range"),
    ("reduce('(()())', 2, '[2,3]')", "leaves must have d - 1 = 1 item, not 2"),
    ("reduce('(()()())', 3, '[3,3]')", "leaf 3 is repeated"),
    ("reduce('(()())', 3, '[2,3]')", "the tree is not 3-ary: node 1 has 2 children"),
])
def test_bad_input(db, call, cause):
    assert re.match(f"tree_{call.split('(')[0]}: {cause}", db.error(f"SELECT tree_{call}"))
