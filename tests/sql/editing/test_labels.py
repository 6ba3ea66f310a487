"""tree_relabel and tree_name_leaves."""
import hashlib
import itertools
import json
import math

import pytest
from hypothesis import given, strategies

import reference
from reference import AWKWARD_LABELS, Node
from support import assert_law, assert_uniform

SEEDS = "WITH RECURSIVE s(seed) AS (SELECT 1 UNION ALL SELECT seed + 1 FROM s WHERE seed < ?)"


def labels(text):
    return [node.label for node in reference.preorder(*reference.parse(text))]


@pytest.mark.slow
@given(forest=reference.any_forest(),
       mapping=strategies.dictionaries(AWKWARD_LABELS, strategies.none() | AWKWARD_LABELS))
def test_each_label_is_replaced_once(db, forest, mapping):
    def mapped(node):
        return Node(tuple(map(mapped, node.children)), mapping.get(node.label, node.label) or "",
                    node.edge)

    assert db.call("tree_relabel", reference.text(*forest), json.dumps(mapping)) == reference.text(
        *map(mapped, forest))


def test_known_relabellings(db):
    assert db.call("tree_relabel", "(a(b)a())", '{"a":"b","b":null,"":1.50}') == "(b()a(1.50))"
    assert db.call("tree_relabel", "(())", '{"":{"never":0,"x y":2}}', 1) == "('x y'('x y'))"
    assert db.call("tree_relabel", "(a)", "{}", 1) == "(a)"


def test_draws_follow_their_weights_and_are_independent(db):
    weights = {"+": 0.5, "-": 2, "never": 0, "*": 1.25, "/": 3e-1}
    leaves = ["x", "y", "y", None]
    law = {}
    for (root, weight), left, right in itertools.product(weights.items(), leaves, leaves):
        tree = f"({root}({left or ''})(k)({right or ''}))"
        law[tree] = law.get(tree, 0) + weight
    assert_law(db.column(f"{SEEDS} SELECT tree_relabel('(op()(k)())', ?, seed) FROM s", 20_000,
                         json.dumps({"op": weights, "": leaves})), law)


@pytest.mark.parametrize("weights", [
    '{"a":0.000000001,"b":2e-9,"c":0.0000000025}',
    '{"a":100000000000000001,"b":200000000000000000,"c":3e17}',
    '{"a":3000000000.000000001,"b":6e9,"c":9e9}'])
def test_weights_at_the_ends_of_their_range(db, weights):
    drawn = db.call("tree_relabel", "()" * 20_000, f'{{"":{weights}}}', 1)
    assert_law(drawn[1::3], {"a": 1, "b": 2, "c": 3})


def test_many_labels_are_drawn_uniformly(db):
    names = [f"n{i}" for i in range(777)]
    drawn = db.call("tree_relabel", "()" * 20_000, json.dumps({"": names}), "seed")
    assert_uniform(drawn[1:-1].split(")("), names)


def test_one_seed_gives_different_trees_independent_draws(db):
    trees = db.column("""SELECT tree_relabel(tree, '{"":["a","b"]}', 7) FROM all_trees(10)""")
    assert len(trees) == math.comb(18, 9) // 10
    assert_uniform([tuple(labels(tree)[:4]) for tree in trees], itertools.product("ab", repeat=4))


def test_draws_depend_on_what_the_arguments_mean(db):
    tree = "(()(k)" * 30 + ")" * 30
    spellings = [(tree, '["a","b"]', 42), (tree.replace("k", " 'k' "), '{"a":0.5,"b":0.5}', "42"),
                 (tree.encode("utf-16"), '{"b":3,"c":0,"a":3}', 42.0)]
    assert len({db.call("tree_relabel", text, f'{{"":{choice}}}', seed)
                for text, choice, seed in spellings}) == 1


def test_seeded_draws_are_pinned(db):
    mapping = '{"":["x","y","z"],"op":{"+":3,"-":1,"*":0.5}}'
    assert db.call("tree_relabel", "(op(op()())(op(a_label_of_many_bytes)()2))", mapping,
                   1) == "(-(+(y)(y))(+(a_label_of_many_bytes)(z)2))"
    rows = db.value("""SELECT group_concat(tree_relabel(tree, ?, id))
                         FROM random_trees(41, '{"symbols":{"op":2,"k":1,"z":0}}', 1, 50)""",
                    mapping)
    assert hashlib.sha256(rows.encode()).hexdigest()[:16] == "932931e48845a8e0"


@pytest.mark.parametrize("mapping, seed, cause", [
    ('{"b":"c","a":["x"]}', None, "a choice for the label 'a', so a seed is needed"),
    ('["a"]', 1, "map must be a JSON object"),
    ('{"a":"b"', 1, "map is malformed JSON"),
    ('{"a":"b","a":"c"}', 1, "the map has the label 'a' twice"),
    ('{"a":true}', 1, "in the map for 'a': true is not a label"),
    ('{"a":[["x"]]}', 1, '["x"] is not a label'),
    ('{"a":[]}', 1, "the array is empty"),
    ('{"a":{}}', 1, "no weight is above 0"),
    ('{"a":{"x":1,"y":1,"x":2}}', 1, "'x' has two weights"),
    ('{"a":{"x":0}}', 1, "no weight is above 0"),
    ('{"a":{"x":-1}}', 1, "the weight of 'x' must be a number, 0 or more, not -1"),
    ('{"a":{"x":"2"}}', 1, 'must be a number, 0 or more, not "2"'),
    ('{"a":{"x":1,"y":4e-10}}', 1, "the weight of 'y' is 4e-10, which is 0 to nine decimal"),
    ('{"a":{"x":1e18}}', 1, "limit of 10^18"),
    ('{"a":{"x":1e99999999999999999999}}', 1, "limit of 10^18"),
    ('{"a":{"x":1e11,"y":1e-9}}', 1, "limit of 2^64 - 1"),
    ('{"a":["x"]}', 1.5, "seed must be an integer or text"),
])
def test_bad_maps(db, mapping, seed, cause):
    assert cause in db.error("SELECT tree_relabel('(a)', ?, ?)", mapping, seed)


@pytest.mark.parametrize("arguments, named", [
    (["((()())())"], "(((t1)(t2))(t3))"),
    (["(r()1(a)2(()))()"], "(r(t1)1(a)2((t2)))(t3)"),
    (["(t1()(t2)()(t03)(t4)()(t99999999999))"], "(t1(t1)(t2)(t3)(t03)(t4)(t5)(t99999999999))"),
    (["(()(a)()())", '["O\'Hara",7,"é"]'], "(('O''Hara')(a)(7)(é))"),
    (["((a))", "[]"], "((a))"),
    (["(())", None], "((t1))"),
])
def test_leaves_are_named_from_the_left(db, arguments, named):
    assert db.call("tree_name_leaves", *arguments) == named


def test_many_leaves_are_named(db):
    assert db.call("tree_name_leaves", "(()" * 12_000 + ")" * 12_000) == "".join(
        f"((t{i})" for i in range(1, 12_001)) + ")" * 12_000


@pytest.mark.parametrize("names, cause", [
    ('["a"]', "the length of names is 1, but 2 leaves are without a label"),
    ('["a","b","c"]', "the length of names is 3, but 2 leaves"),
    ('["a",null]', "names holds null, which is not a name"),
    ('["a",""]', 'names holds "", which is not a name'),
    ('{"a":"b"}', "names must be a JSON array"),
    ("a,b", "names is malformed JSON"),
])
def test_bad_names(db, names, cause):
    assert cause in db.error("SELECT tree_name_leaves('(()(k)())', ?)", names)
