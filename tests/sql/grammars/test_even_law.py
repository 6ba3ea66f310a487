"""The law "weights":"even", against exact probabilities."""
import json
import math
import random
from fractions import Fraction

import pytest

from grammar_cases import AMBIGUOUS, CYCLE, LISTS, SUMS, TYPED, syntax
from grammar_reference import random_syntax, random_tree_grammar
from reference import text
from support import assert_law


def assert_even(db, grammar, n, draws):
    odds = {text(tree): odds for tree, odds in grammar.law(n).items()}
    assert_law(db.column("SELECT tree FROM random_trees(?, ?, 'even', ?)",
                         n, grammar.family(weights="even"), draws), odds)


@pytest.mark.parametrize("grammar, n", [(TYPED, 6), (AMBIGUOUS, 1), (AMBIGUOUS, 4), (SUMS, 8),
                                        (LISTS, 8), (CYCLE, 7)])
def test_chosen_grammars(db, grammar, n):
    assert len(grammar.law(n)) > 1
    assert_even(db, grammar, n, 30_000)


@pytest.mark.slow
@pytest.mark.parametrize("make", [random_syntax, random_tree_grammar])
def test_random_grammars(db, make):
    tested = 0
    for seed in range(100):
        grammar = make(random.Random(seed))
        odds = list(grammar.law(4).values())
        if len(odds) > 1 and min(odds) > sum(odds) / 500:
            assert_even(db, grammar, 4, 5000)
            tested += 1
    assert tested > 20


@pytest.mark.parametrize("rules, length, odds", [
    ('a ::= "x" | "x" | "y"', 1, {"x": 2, "y": 1}),
    ('a ::= "x" | "y"  a ::= "y"', 1, {"x": 1, "y": 2}),
    ('a ::= "x" | ("y" | "z")', 1, {"x": 2, "y": 1, "z": 1}),
    ('a ::= "x" | [x-zyy]', 1, {"x": 4, "y": 1, "z": 1}),
    ('a ::= "x"? | "y"', 1, {"x": 1, "y": 2}),
    ('a ::= "w"* | "x"+ | "y"{0,2} | "z"{1,3}', 2, {"ww": 1, "xx": 2, "yy": 2, "zz": 2}),
    # Of the rounds that are not empty, each comes with 1/3: (1/3)(2/3) against 1.
    ('a ::= ("x"?)* | "y"', 1, {"x": 2, "y": 9}),
    ('a ::= b | "y"  b ::= "x" | never  never ::= never "z"', 1, {"x": 1, "y": 2}),
    ('a ::= [\\u4e00-\\u4e03] | "é"', 1, {"一": 1, "丁": 1, "丂": 1, "七": 1, "é": 4}),
])
def test_odds_worked_out_on_paper(db, rules, length, odds):
    assert_law(db.column("SELECT tree_print(tree) FROM random_trees(?, ?, 1, 8000)",
                         length, syntax(rules, size="characters", weights="even")), odds)


def test_a_cycle_of_names(db):
    """From A, x comes with p = 1/2 + p/6."""
    d = {"grammar": {"A": ["(x)", "?B"], "B": ["(y)", "(z)", "?A"]}, "weights": "even"}
    assert_law(db.column("SELECT tree FROM random_trees(1, ?, 1, 8000)", json.dumps(d)),
               {"(x)": 3, "(y)": 1, "(z)": 1})


@pytest.mark.slow
def test_large_trees_follow_the_law(db):
    """Trees with k nodes of two children are counted by Motzkin's refinement. Each comes with
    (1/4)^(2k + 1) (2/4)^(n - 2k - 1)."""
    n, d = 301, '{"grammar":{"T":["(?T ?T)","(?T)","(?T)","()"]},"weights":"even"}'
    odds = {k + 1: Fraction(math.comb(n - 1, 2 * k) * math.comb(2 * k, k), (k + 1) * 4**k)
            for k in range(n // 2 + 1)}
    assert_law(db.column("SELECT tree_leaves(tree) FROM random_trees(?, ?, 1, 5000)", n, d), odds)


def test_alternatives_that_stay_apart_for_ever(db):
    """After k x's the odds of the two are 1 to 2^-k, which no deterministic automaton follows."""
    d = syntax('a ::= "x"* "." | [xy]* "!"', size="characters", weights="even")
    odds = {f"{i:04b}!".replace("0", "x").replace("1", "y"): 1 for i in range(16)}
    assert_law(db.column("SELECT tree_print(tree) FROM random_trees(5, ?, 1, 8000)", d),
               {"xxxx.": 16, **odds})


def test_the_law_changes_nothing_but_samples(db):
    for verb in ["tree_count(5, ?)", "tree_unrank(5, ?, 17)", "tree_rank('(f(x)(x))', ?)"]:
        assert db.value(f"SELECT {verb}", AMBIGUOUS.family(weights="even")) == db.value(
            f"SELECT {verb}", AMBIGUOUS.family())
