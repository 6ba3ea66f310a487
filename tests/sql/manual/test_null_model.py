"""The worked example of null models, against exact laws."""
import math
from collections import Counter

import pytest

import reference
from support import ROOT, shell

pytestmark = [pytest.mark.unsanitized, pytest.mark.slow]

# What a root with so many leaves on each side adds to each measure.
TOLLS = {"Sackin": lambda a, b: a + b, "Colless": lambda a, b: abs(a - b),
         "pattern": lambda a, b: a == b == 1}


def catalan(n):
    return math.comb(2 * n, n) // (n + 1)


SPLITS = {"PDA": lambda a, b: catalan(a - 1) * catalan(b - 1) / catalan(a + b - 1),
          "Yule": lambda a, b: 1 / (a + b - 1)}


def exact_law(leaves, split, toll):
    laws = {1: {0: 1.0}}
    for n in range(2, leaves + 1):
        laws[n] = Counter()
        for a in range(1, n):
            for x, p in laws[a].items():
                for y, q in laws[n - a].items():
                    laws[n][x + y + toll(a, n - a)] += split(a, n - a) * p * q
    return laws[leaves]


def answers(before=""):
    printed = shell(before + (ROOT / "sql" / "null_model.sql").read_text())
    rows = [line.split("|") for line in printed.splitlines()[1:]]
    return {(model, measure): [float(cell) for cell in cells] for model, measure, *cells in rows}


def assert_answer(row, observed, law):
    def mean(function):
        return sum(function(value) * weight for value, weight in law.items()) / sum(law.values())

    expected = mean(lambda value: value)
    spread = math.sqrt(mean(lambda value: (value - expected) ** 2))
    assert row[:2] == [observed, pytest.approx(expected, abs=4 * spread / 100 + 0.005)]
    for p, tail in zip(row[2:], [mean(lambda v: v <= observed), mean(lambda v: v >= observed)]):
        assert p == pytest.approx(tail, abs=4 * math.sqrt(abs(tail * (1 - tail))) / 100 + 1e-4)


def test_null_model():
    found = answers()
    assert set(found) == {(model, measure) for model in SPLITS for measure in TOLLS}
    observed = {"Sackin": 81, "Colless": 21, "pattern": 7}
    for (model, measure), row in found.items():
        assert_answer(row, observed[measure], exact_law(18, SPLITS[model], TOLLS[measure]))


def leaf_depths(node, depth=0):
    return sum(leaf_depths(child, depth + 1) for child in node.children) if node.children else depth


def test_null_model_of_a_users_file_that_is_not_binary(tmp_path):
    (tmp_path / "my.nwk").write_text("[mine]\r\n((a,b),(c,d),(e)f)g;\r\n", encoding="utf-16")
    trees = [tree for tree in reference.trees(9)
             if sorted(reference.degrees(tree)) == [0] * 5 + [1, 2, 2, 3]]
    found = answers("CREATE TEMP TABLE question AS SELECT "
                    f"readfile('{tmp_path}/my.nwk') AS newick, '(()())' AS pattern;\n")
    assert set(found) == {("same degrees", "Sackin"), ("same degrees", "pattern")}
    assert_answer(found["same degrees", "Sackin"], 10, Counter(map(leaf_depths, trees)))
    assert_answer(found["same degrees", "pattern"], 2,
                  Counter(reference.text(tree).count("(()())") for tree in trees))
