"""Generated combinations of keys against brute force, and the engine against short cuts."""
import json
import random
import re
import sqlite3
from collections import Counter

import pytest

import combined
import reference
from families import FAMILIES, spelt
from reference import text
from support import assert_law, assert_uniform


def nodes_of(tree):
    return len(list(reference.preorder(*reference.parse(tree))))


def check_refusal(db, d, n):
    """The sizes that the error names have trees, and none between them has."""
    def has_trees(size):
        return db.call("tree_count", size, d) != 0

    error = db.error("SELECT tree_random(?, ?, 1)", n, d)
    named = re.search(r"(?:nearest are|largest has|smallest has|reach|below is) (\d+)( and \d+)?",
                      error)
    if named:
        sizes = [int(size) for size in re.findall(r"\d+", named[0])]
        span = range(min(n, *sizes), min(max(n, *sizes), 30) + 1)
        assert list(filter(has_trees, span)) == [size for size in sizes if size in span], error
    if "any other size" in error:
        assert not any(map(has_trees, range(12))), error
    return error


@pytest.mark.parametrize("keys", [
    {"arities": [0, 2, 3], "avoid": ["(??)"]}, {"pattern": "((?))", "occurrences": 5},
    {"arities": [0, 2], "avoid": ["((??)?)", "(?(?(??)))"]}, {"avoid": ["()"]},
    {"arities": [0, 3, 4], "pattern": "(???)", "occurrences": 2}, {"avoid": ["(?)", "(??)"]},
    {"arities": [0, 2], "pattern": "(??)", "occurrences": 3}, {"max_arity": 1, "avoid": ["((?))"]},
    {"min_arity": 2, "min_height": 3, "leaves": 3, "max_arity": 5}], ids=str)
def test_a_refusal_names_sizes_that_have_trees(db, keys):
    d = json.dumps(keys)
    errors = [check_refusal(db, d, n) for n in range(1, 12) if db.call("tree_count", n, d) == 0]
    assert {bool(re.search("nearest|largest|smallest|any other", e)) for e in errors} == {True}


def check_size(db, keys, most_nodes, n, forests):
    """Where n does not count nodes, brute force has only the members that have few."""
    d, count = json.dumps(keys), db.call("tree_count", n, json.dumps(keys))
    if count == 0:
        assert forests == []
        check_refusal(db, d, n)
    if not 0 < int(count) <= 1500:
        return 0
    rows = db.rows("""SELECT tree, rank, tree_rank(tree, d), tree_unrank(n, d, rank) = tree,
                             tree_is(tree, d) FROM all_trees(?, ?)""", n, d)
    listed = [row[0] for row in rows]
    assert [row[1:] for row in rows] == [(rank, rank, 1, 1) for rank in range(count)]
    assert sorted(tree for tree in listed if nodes_of(tree) <= most_nodes) == sorted(
        text(*forest) for forest in forests)
    assert len(set(listed)) == count
    assert all(combined.is_kept(keys, forest) and combined.size(keys, forest) == n
               for forest in map(reference.parse, listed))
    if count <= 100:
        assert_uniform(db.column("SELECT tree FROM random_trees(?, ?, 1, ?)",
                                 n, d, 20 * count + 200), listed)
    return count


def check_endless(db, keys):
    """More and more nodes fit in one size."""
    assert keys["size"] != "nodes"
    if "max_height" in keys:
        assert not {"arities", "max_arity", "symbols"} & set(keys)
        return
    counts = []
    # With no labels, every tree has 0 characters, and a high bound gives millions of digits.
    is_one_size = keys["size"] == "characters" and not {"symbols", "labels"} & set(keys)
    for height in (5, 6) if is_one_size else (12, 16):
        try:
            counts.append([int(db.call("tree_count", n, spelt(**keys, max_height=height)))
                           for n in range(7)])
        except sqlite3.Error as error:
            assert "infinitely many" in str(error)
            return
    assert counts[0] != counts[1] or not any(counts[0])


@pytest.mark.parametrize("seed", [pytest.param(seed, marks=[pytest.mark.slow] * (seed >= 25))
                                  for seed in range(200)])
def test_generated_combinations(db, seed):
    keys, most_nodes = combined.generated(seed)
    try:
        db.call("tree_count", 0, json.dumps(keys))
    except sqlite3.Error as error:
        assert "infinitely many trees" in str(error), keys
        return check_endless(db, keys)
    members = combined.members(keys, most_nodes)
    for n in range(most_nodes + 1):
        check_size(db, keys, most_nodes, n, members.get(n, []))
    forests = combined.base(keys, most_nodes)
    for forest in random.Random(seed).sample(forests, min(len(forests), 150)):
        assert db.call("tree_is", text(*forest), json.dumps(keys)) == combined.is_kept(keys, forest)


def test_most_generated_combinations_have_trees():
    assert sum(bool(combined.members(keys, min(most_nodes, 6)))
               for keys, most_nodes in map(combined.generated, range(60))) > 30


def keys_of(d):
    if isinstance(d, int):
        return {"arities": [0, d], "size": "internal"}
    return {"plane": {}, "motzkin": {"max_arity": 2}}[d] if d[0] != "{" else json.loads(d)


@pytest.mark.parametrize("family", [family for family in FAMILIES
                                    if not {"degrees", "pieces"} & set(keys_of(family.d))],
                         ids=lambda family: str(family.d))
def test_the_engine_agrees_with_each_short_cut(db, family):
    """A height that no tree reaches changes nothing but the code that serves the family."""
    d = spelt(**keys_of(family.d), max_height=90)
    for n in family.sizes:
        assert sorted(db.column("SELECT tree FROM all_trees(?, ?)", n, d)) == sorted(
            db.column("SELECT tree FROM all_trees(?, ?)", n, family.d))
    for n in [n for n in (*family.large, 31) if n <= 70]:
        assert db.call("tree_count", n, d) == db.call("tree_count", n, family.d)


@pytest.mark.parametrize("seed", [pytest.param(seed, marks=[pytest.mark.slow] * (seed >= 1010))
                                  for seed in range(1000, 1060)])
def test_weights_give_their_law_and_leave_the_ranks(db, seed):
    keys, most_nodes = combined.generated(seed)
    keys.pop("size", None)
    names = (list(keys["symbols"]) if "symbols" in keys else [keys["labels"][-1][0]]
             if "labels" in keys else ["0", "2"])
    draw = random.Random(seed)
    weighted = {**keys, "weights": {name: draw.choice([0.3, 1, 2.5, 0.000000001 + 1, 4])
                                    for name in draw.sample(names, min(2, len(names)))}}
    for n, forests in combined.members(keys, most_nodes).items():
        law = {text(*forest): combined.weight(weighted, forest) for forest in forests}
        assert db.rows("SELECT * FROM all_trees(?, ?)", n, json.dumps(weighted)) == db.rows(
            "SELECT * FROM all_trees(?, ?)", n, json.dumps(keys))
        assert_law(db.column("SELECT tree FROM random_trees(?, ?, 1, 5000)",
                             n, json.dumps(weighted)), law)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [pytest.param(seed, marks=[pytest.mark.slow] * (seed >= 2010))
                                  for seed in range(2000, 2060)])
def test_distributions_and_grammars_of_any_pattern(db, seed):
    keys, most_nodes = combined.generated(seed)
    for key in "size", "leaves", "pattern", "occurrences", *["mode"] * ("avoid" not in keys):
        keys.pop(key, None)
    draw = random.Random(seed)
    pattern = draw.choice(combined.PATTERNS + combined.LABELLED_PATTERNS)
    mode = draw.choice(["pattern", "subtree", "prefix"])
    rules = db.rows("SELECT * FROM tree_grammar(?, ?, ?)", pattern, json.dumps(keys), mode)
    series, members = expand(rules, most_nodes), combined.members(keys, most_nodes)
    for n in range(most_nodes + 1):
        expected = combined.distribution(keys, members.get(n, []), pattern, mode)
        assert dict(db.rows("SELECT * FROM tree_pattern_distribution(?, ?, ?, ?)",
                            n, json.dumps(keys), pattern, mode)) == expected
        assert {marks: count for (nodes, marks), count in series.items() if nodes == n} == expected


def expand(rules, most_nodes):
    """The series of T, by nodes and marks, by going over the rules until nothing changes."""
    series, earlier = {}, None
    while series != earlier:
        earlier, series = series, {}
        for head, node, marked, body in rules:
            terms = Counter({(node, marked): 1})
            for name in json.loads(body):
                factors, terms = terms, Counter()
                for (nodes, marks), count in factors.items():
                    for (more, other), times in earlier.get(name, {}).items():
                        if nodes + more <= most_nodes:
                            terms[nodes + more, marks + other] += count * times
            series.setdefault(head, Counter()).update(terms)
    return series.get("T", {})
