"""tree_grammar and tree_pattern_distribution, against brute force and closed forms."""
import json
import threading
from collections import Counter, defaultdict
from functools import lru_cache
from math import comb

import pytest

import patterned
import reference
from patterned import random_patterns, spelt, tree_of
from reference import chain, text
from support import ROOT, shell

SMALL_PATTERNS = [tree for nodes in range(1, 7) for tree in reference.trees(nodes)]
# Each with the most nodes that brute force goes to.
KINDS = [(None, 8), ((0, 2), 13), ((0, 1, 2), 9), ((0, 1, 3), 9), ((0, 2, 4), 11), ((0, 1), 7),
         ((0,), 3)]


def grammar(db, pattern, d):
    return [(head, node, marked, tuple(json.loads(body))) for head, node, marked, body in
            db.rows("SELECT head, node, marked, body FROM tree_grammar(?, ?)", pattern, d)]


def expansion(rows):
    """nodes -> the coefficient of z^nodes in T, as a Counter of the powers of u."""
    rules = defaultdict(list)
    for head, *rule in rows:
        rules[head].append(rule)

    @lru_cache(maxsize=None)
    def product(body, nodes):
        total = Counter()
        if len(body) == 1 and nodes > 0:
            for node, marked, factors in rules[body[0]]:
                total.update({k + marked: c for k, c in product(factors, nodes - node).items()})
        elif body:
            for first in range(1, nodes):
                for i, a in product(body[:1], first).items():
                    for j, b in product(body[1:], nodes - first).items():
                        total[i + j] += a * b
        elif nodes == 0:
            total[0] = 1
        return total
    return lambda nodes: product(("T",), nodes)


def distribution(db, n, d, pattern):
    rows = db.rows("SELECT occurrences, trees FROM tree_pattern_distribution(?, ?, ?)",
                   n, d, pattern)
    assert rows == sorted(rows, key=lambda row: row[0])
    return {occurrences: int(trees) for occurrences, trees in rows}


@pytest.mark.slow
@pytest.mark.parametrize("arities, most_nodes", KINDS)
def test_every_small_pattern(db, arities, most_nodes):
    for pattern in SMALL_PATTERNS:
        series = expansion(grammar(db, text(pattern), spelt(arities)))
        for nodes in range(most_nodes + 1):
            expected = dict(patterned.distribution(nodes, arities, pattern))
            assert series(nodes) == expected
            assert distribution(db, nodes, spelt(arities), text(pattern)) == expected


@pytest.mark.slow
@pytest.mark.parametrize("degrees, arities, nodes", [
    ([5, 0, 4], (0, 2), 17), ([3, 3, 2], (0, 1, 2), 11), ([2, 5, 1], (0, 1, 2), 11),
    ([4, 2, 1, 1], None, 10)])
def test_larger_patterns(db, degrees, arities, nodes):
    for pattern in random_patterns(db, degrees, 6):
        series = expansion(grammar(db, pattern, spelt(arities)))
        assert series(nodes) == patterned.distribution(nodes, arities, tree_of(pattern))
        for n in [nodes, 21]:
            assert distribution(db, n, spelt(arities), pattern) == series(n)


@pytest.mark.parametrize("degrees, d", [([11, 0, 10], 2), ([7, 6, 6], "motzkin"),
                                        ([15, 21, 14], "motzkin"), ([13, 25, 12], "motzkin")])
def test_the_kinds_of_figure_15_have_small_grammars(db, degrees, d):
    for pattern in random_patterns(db, degrees, 100):
        rows = grammar(db, pattern, d)
        assert len(rows) <= 2000
        assert {name for row in rows for name in row[3]} | {"T"} == {row[0] for row in rows}
        assert any(marked for _, _, marked, _ in rows)


def test_the_binary_pattern_of_21_nodes_with_the_most_rows(db):
    assert len(grammar(db, "(((((((((()(()()))())())())())())())())())", 2)) <= 2000


def test_an_integer_d_counts_internal_nodes_in_n_and_all_nodes_in_z(db):
    for d, pattern in [(1, chain(3)), (2, "()"), (2, "((()())())"), (3, "(()(()()())())")]:
        series = expansion(grammar(db, pattern, d))
        for n in range(6):
            expected = patterned.distribution(d * n + 1, (0, d), tree_of(pattern))
            assert distribution(db, n, d, pattern) == expected == series(d * n + 1)
    assert distribution(db, 2, 1000, "((" + "?" * 1000 + ")" + "?" * 999 + ")") == {0: 999, 1: 1}


def test_oeis_a091894(db):
    assert db.rows("SELECT * FROM tree_pattern_distribution(7, 2, '((()())(()()))')") == [
        (0, 64), (1, 240), (2, 120), (3, 5)]
    assert distribution(db, 300, 2, "((()())(()()))") == {
        k: 2 ** (299 - 2 * k) * comb(299, 2 * k) * comb(2 * k, k) // (k + 1) for k in range(150)}


def test_unary_nodes_of_large_motzkin_trees(db):
    assert distribution(db, 201, "motzkin", "(?)") == {
        200 - 2 * k: comb(200, 2 * k) * comb(2 * k, k) // (k + 1) for k in range(101)}


def test_totals_in_large_trees(db):
    """A tree with one occurrence marked is a context, the pattern, and a tree at each leaf."""
    for pattern in random_patterns(db, [9, 0, 8], 3):
        counts = distribution(db, 100, 2, pattern)
        assert sum(counts.values()) == comb(200, 100) // 101
        assert sum(k * trees for k, trees in counts.items()) == comb(200 - 8 + 1, 100 - 8)
    for pattern in random_patterns(db, [5, 3, 2, 1], 3):
        assert sum(distribution(db, 121, "plane", pattern).values()) == comb(240, 120) // 121


def test_columns_and_nulls(db):
    db.execute("CREATE TABLE t AS SELECT * FROM tree_pattern_distribution(60, 2, '((??)?)')")
    assert db.column("SELECT DISTINCT typeof(trees) FROM t ORDER BY 1") == ["integer", "text"]
    assert db.value("SELECT json_array(body) FROM tree_grammar('()', '{\"arities\":[0]}') "
                    "WHERE node") == "[[]]"
    assert grammar(db, " ( (? ?) () ) ", "2") == grammar(db, b"((()())())", '{"arities":[2,0]}')
    for call in ["tree_grammar(NULL, 2)", "tree_grammar('()', NULL)",
                 "tree_pattern_distribution(NULL, 2, '()')",
                 "tree_pattern_distribution(1e15, '{\"arities\":[0]}', '()')"]:
        assert db.rows(f"SELECT * FROM {call}") == []


def test_the_algebraic_system_holds_for_the_series(db):
    """Solves the printed equations by iteration, at one point."""
    lines = shell((ROOT / "sql" / "algebraic_system.sql").read_text()).splitlines()
    equations = dict(line.split(" = ") for line in lines)
    z, u = 0.125, 3
    values = dict.fromkeys(equations, 0)
    for _ in range(200):
        values = {head: eval(body, {"z": z, "u": u, **values}) for head, body in equations.items()}
    assert lines[0].startswith("T = ")
    assert values["T"] == pytest.approx(sum(
        trees * z ** (2 * n + 1) * u ** k for n in range(20)
        for k, trees in distribution(db, n, 2, "((()())(()()))").items()), rel=1e-12)


def explosive(depth):
    """Each subtree tests another leaf of a complete binary tree, so all their sets occur."""
    def probe(levels, leaf):
        if levels == 0:
            return "(?)"
        return f"(?{probe(levels - 1, leaf // 2)})" if leaf % 2 else \
            f"({probe(levels - 1, leaf // 2)}?)"
    return "(" + "".join(probe(depth, leaf) for leaf in range(2 ** depth)) + ")"


@pytest.mark.parametrize("pattern, d, cause", [
    ("(a", 2, "in the pattern: "),
    ("%", 2, "is not one tree"),
    ("()()", 2, "not a forest of 2"),
    ("(()", 2, "in the pattern: "),
    ("", 2, "in the pattern: "),
    ("()", '{"leaves":3}', 'the key "leaves" is not allowed here'),
    ("()", '{"pattern":"()","occurrences":2}', 'the key "pattern" is not allowed here'),
    ("()", '{"arities":[2]}', "add 0"),
    ("()", "oak", "unknown family"),
    ("()", 2**32 + 2, "limit of 100000"),
    ("()", 70000, "limit of 65536 runs"),
    (chain(10001), 1, "limit of 10000 nodes"),
    (chain(1026), 1, "limit of 1024 distinct subtrees"),
    (explosive(4), "plane", "the automaton of the patterns would pass the limit of"),
], ids=lambda value: str(value)[:24])
def test_bad_arguments(db, pattern, d, cause):
    for function, call in [("tree_grammar", "(?1, ?2)"),
                           ("tree_pattern_distribution", "(5, ?2, ?1)")]:
        message = db.error(f"SELECT * FROM {function}{call}", pattern, d)
        assert message.startswith(f"{function}: ") and cause in message


@pytest.mark.parametrize("n", [5000, 20000, 2**31, 2**32 + 5, 2**63 - 1])
def test_hopeless_sizes_name_the_limit(db, n):
    assert "limit of 200000000000 steps" in db.error(
        "SELECT * FROM tree_pattern_distribution(?, 2, '((??)?)')", n)


def test_a_long_count_can_be_interrupted(db):
    timer = threading.Timer(0.1, db.interrupt)
    timer.start()
    assert db.error("SELECT * FROM tree_pattern_distribution(1000, 2, '((??)?)')") == "interrupted"
    timer.join()
