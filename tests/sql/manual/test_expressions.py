"""The worked examples of random expressions."""
import math
import operator

import pytest

import reference
from support import ROOT, assert_law, shell

pytestmark = pytest.mark.unsanitized


def test_expressions_have_the_value_of_their_terms(db):
    operations = {"+": operator.add, "-": operator.sub, "*": operator.mul, "abs": abs,
                  "x": lambda: 7, "y": lambda: -11, "2": lambda: 2}

    def value(node):
        return operations[node.label](*map(value, node.children))

    printed = shell((ROOT / "sql" / "expressions.sql").read_text() + "SELECT id, tree FROM term;")
    texts = [line.split("|")[1] for line in printed.splitlines()]
    assert len(texts) == 10
    for expression, term in zip(texts[:5], texts[5:]):
        assert db.value(f"SELECT {expression} FROM (SELECT 7 AS x, -11 AS y)") == value(
            *reference.parse(term))


def prefix_to_infix(tokens):
    token = next(tokens)
    if token in "+-*/":
        return f"({prefix_to_infix(tokens)} {token} {prefix_to_infix(tokens)})"
    return token if len(token) == 1 else f"{token}({prefix_to_infix(tokens)})"


def test_symbolic_math_has_uniform_shapes_and_weighted_labels():
    printed = shell((ROOT / "sql" / "symbolic_math.sql").read_text() + "SELECT * FROM expression;")
    rows = [line.split("|") for line in printed.splitlines()]
    assert len(rows) == 1003 and rows[:3] == rows[3:6]
    terms = [prefix.split(" ") for _, prefix, _ in rows[3:]]
    assert [prefix_to_infix(iter(term)) for term in terms] == [row[2] for row in rows[3:]]
    binary = {"+": 4, "*": 4, "-": 2, "/": 2}
    unary = {"sqrt": 2, "exp": 2, "ln": 2, "sin": 2, "cos": 2, "tan": 1, "atan": 1}
    leaf = {"x": 15, **dict.fromkeys("12345", 1)}
    assert {sum(token not in leaf for token in term) for term in terms} == {15}
    for weights in [binary, unary, leaf]:
        assert_law([token for term in terms for token in term if token in weights], weights)
    # The shapes with k binary operators are the terms of the large Schröder number.
    assert_law([sum(token in binary for token in term) for term in terms],
               {k: math.comb(15 + k, 2 * k) * math.comb(2 * k, k) // (k + 1) for k in range(16)})
