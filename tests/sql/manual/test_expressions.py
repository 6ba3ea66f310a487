"""The worked example of random expressions."""
import operator

import pytest

import reference
from support import ROOT, shell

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
