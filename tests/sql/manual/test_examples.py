"""The worked examples, against what theory says."""
import math
import operator
import sqlite3
from collections import Counter

import pytest

import reference
from support import ROOT, shell

pytestmark = pytest.mark.unsanitized


def run(name, before="", after=""):
    """The rows that the script prints, less their header."""
    output = shell(before + (ROOT / "sql" / name).read_text() + after)
    return [[float(cell) for cell in line.split("|")] for line in output.splitlines()[1:]]


def test_hierarchy(tmp_path):
    printed = run("hierarchy.sql", after=f"VACUUM INTO '{tmp_path}/test.db';")
    plain = sqlite3.connect(tmp_path / "test.db")
    assert plain.execute("PRAGMA foreign_key_check").fetchall() == []
    levels = plain.execute("""
        WITH RECURSIVE under(company, id, level) AS (
          SELECT company, id, 1 FROM employee WHERE manager IS NULL UNION ALL
          SELECT e.company, e.id, level + 1
            FROM under AS u JOIN employee AS e ON e.company = u.company AND e.manager = u.id)
        SELECT company, count(*),
               (SELECT count(DISTINCT manager) FROM employee WHERE company = under.company),
               max(level) FROM under GROUP BY company""").fetchall()
    assert [row[:2] for row in levels] == [(company, 200) for company in range(1, 21)]
    assert printed == [list(row) for row in levels[:5]]
    assert {count for count, in plain.execute(
        "SELECT count(*) FROM employee WHERE manager GROUP BY company, manager")} == {2, 3, 4, 5, 6}
    plain.execute("PRAGMA foreign_keys = ON")
    with pytest.raises(sqlite3.IntegrityError):
        plain.execute("DELETE FROM employee WHERE manager IS NULL")


def test_mean_height():
    rows = run("mean_height.sql")
    assert [row[0] for row in rows] == [100, 1000, 10_000, 100_000]
    for n, mean, error, predicted, ratio in rows:
        assert predicted == round(math.sqrt(math.pi * n) - 1.5, 2)
        assert abs(mean - predicted) < 4 * error
        assert error == pytest.approx(math.sqrt((math.pi / 3 - 1) * math.pi * n / 2000), rel=0.15)
        assert ratio == pytest.approx(mean / math.sqrt(math.pi * n), abs=0.001)


def assert_answer(row, observed, law):
    total = sum(law.values())
    tail = sum(weight for count, weight in law.items() if count >= observed) / total
    assert row[0] == observed
    assert row[1] == pytest.approx(sum(c * weight for c, weight in law.items()) / total, abs=0.04)
    assert row[2] == pytest.approx(tail, abs=4 * math.sqrt(tail * (1 - tail) / 10_000) + 1e-4)


def test_null_model():
    """Binary trees of 15 internal nodes by their cherries: OEIS A091894."""
    law = {k + 1: 2 ** (14 - 2 * k) * math.comb(14, 2 * k) * math.comb(2 * k, k) // (k + 1)
           for k in range(8)}
    assert sum(law.values()) == math.comb(30, 15) // 16
    [row] = run("null_model.sql")
    assert_answer(row, 7, law)


def test_null_model_of_a_users_file(tmp_path):
    (tmp_path / "my.nwk").write_text("[mine]\r\n((a,b),(c,d),(e)f)g;\r\n", encoding="utf-16")
    law = Counter(reference.text(tree).count("(()())") for tree in reference.trees(9)
                  if sorted(reference.degrees(tree)) == [0] * 5 + [1, 2, 2, 3])
    [row] = run("null_model.sql", before="CREATE TEMP TABLE question AS SELECT "
                f"readfile('{tmp_path}/my.nwk') AS newick, '(()())' AS pattern;\n")
    assert_answer(row, 2, law)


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


def test_a_join_groups_by_a_hidden_column():
    rows = shell("""SELECT n, count(*), avg(tree_height(tree)) / sqrt(pi() * n) BETWEEN 0.8 AND 1
                      FROM generate_series(100, 300, 100) AS s,
                           random_trees(s.value, 'plane', 7, 1000)
                     GROUP BY n;""")
    assert rows.split() == ["100|1000|1", "200|1000|1", "300|1000|1"]
