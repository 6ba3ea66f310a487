"""The worked examples, against what theory says."""
import math
import sqlite3

import pytest

from support import run_example, shell

pytestmark = pytest.mark.unsanitized


def test_hierarchy(tmp_path):
    printed = run_example("hierarchy.sql", after=f"VACUUM INTO '{tmp_path}/test.db';")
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
    assert max(row[3] for row in levels) == 5
    assert {count for count, in plain.execute(
        "SELECT count(*) FROM employee WHERE manager GROUP BY company, manager")} == {*range(3, 10)}
    plain.execute("PRAGMA foreign_keys = ON")
    with pytest.raises(sqlite3.IntegrityError):
        plain.execute("DELETE FROM employee WHERE manager IS NULL")


def test_mean_height():
    rows = run_example("mean_height.sql")
    assert [row[0] for row in rows] == [100, 1000, 10_000, 100_000]
    for n, mean, error, predicted, ratio in rows:
        assert predicted == round(math.sqrt(math.pi * n) - 1.5, 2)
        assert abs(mean - predicted) < 4 * error
        assert error == pytest.approx(math.sqrt((math.pi / 3 - 1) * math.pi * n / 2000), rel=0.15)
        assert ratio == pytest.approx(mean / math.sqrt(math.pi * n), abs=0.001)


def test_a_join_groups_by_a_hidden_column():
    rows = shell("""SELECT n, count(*), avg(tree_height(tree)) / sqrt(pi() * n) BETWEEN 0.8 AND 1
                      FROM generate_series(100, 300, 100) AS s,
                           random_trees(s.value, 'plane', 7, 1000)
                     GROUP BY n;""")
    assert rows.split() == ["100|1000|1", "200|1000|1", "300|1000|1"]
