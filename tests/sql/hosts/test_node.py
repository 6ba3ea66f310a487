"""better-sqlite3, which brings a much newer SQLite than Debian's."""
import json
import sqlite3
from collections import Counter
from pathlib import Path

import pytest

import query_plans
from families import FAMILIES
from outside import MAIN_JOB, main_job_output, run
from support import EXTENSION

pytestmark = pytest.mark.unsanitized

HERE = Path(__file__).parent
UNTAG = {"integer": int, "real": float, "blob": bytes.fromhex}


def decoded(answer):
    if isinstance(answer, dict):
        return answer["error"]
    return [tuple(UNTAG[v[0]](v[1]) if isinstance(v, list) else v for v in row) for row in answer]


@pytest.fixture
def node(node_modules, tmp_path):
    def answers(statements, extensions=(EXTENSION,)):
        """For each statement, its rows or its error's message."""
        request = {"extensions": extensions,
                   "statements": [[s] if isinstance(s, str) else s for s in statements]}
        output = run("node", HERE / "run_queries.js", input=json.dumps(request), cwd=tmp_path,
                     NODE_PATH=str(node_modules))
        return [decoded(answer) for answer in json.loads(output)]
    return answers


def answer_here(db, sql, *parameters):
    try:
        return db.rows(sql, *parameters)
    except sqlite3.Error as error:
        return str(error)


def test_this_sqlite_is_much_newer(node):
    [[(version,)]] = node(["SELECT sqlite_version()"])
    assert [int(part) for part in version.split(".")] >= [3, 50]


def test_the_main_job_gives_the_shells_rows(node):
    lines = ["|".join("" if value is None else str(value) for value in row)
             for rows in node(MAIN_JOB) for row in rows]
    assert lines == main_job_output().splitlines()


def test_generated_queries_match_a_stored_copy(node):
    cases, setup = query_plans.cases(), query_plans.SETUP
    answers = node([*setup, *(sql for query, twin, _ in cases for sql in (query, twin))])
    assert not any(answers[:len(setup)])
    actual, expected = answers[len(setup)::2], answers[len(setup) + 1::2]
    assert all(isinstance(rows, list) for rows in expected)
    assert sum(map(bool, expected)) > len(cases) / 3
    assert [query for (query, _, is_ordered), rows, stored in zip(cases, actual, expected)
            if (rows != stored if is_ordered else Counter(rows) != Counter(stored))] == []


def test_arguments_that_equal_nothing_lose_no_row(node):
    cases, setup = query_plans.RECHECKED, query_plans.SETUP
    answers = node([*setup, *([query, *parameters] for query, parameters, _ in cases)])
    for (query, _, keys), rows in zip(cases, answers[len(setup):]):
        assert sorted(rows) == [(key,) for key in keys], query


def test_every_family_gives_the_same_rows(node, db):
    """JavaScript's numbers are bound as REALs, and must mean what the integers mean."""
    statements = [(f"SELECT * FROM {function}", n, family.d, number)
                  for family in FAMILIES for n in (*family.sizes, *family.large[:1])
                  for function, number in [("random_trees(?, ?, ?, 3)", 42),
                                           ("all_trees(?, ?, ?, 3)", 1)]]
    answers = node(statements)
    assert sum(isinstance(rows, list) and len(rows) == 3 for rows in answers) > 100
    for statement, answer in zip(statements, answers):
        assert answer == answer_here(db, *statement), statement


@pytest.mark.parametrize("call", [
    "tree_count(5, '{leaves:2}')", """tree_count(5, '{"arities":[0,2,]}')""",
    """tree_count(5, '{"leaves":0x2}')""", """tree_count(5, '{"leaves":2 /* two */}')""",
    "tree_enlarge('(()())', 2, '[2,]', 1)",
])
def test_json5_is_refused_as_on_older_hosts(node, db, call):
    assert node([f"SELECT {call}"]) == [db.error(f"SELECT {call}")]


def test_json_results_nest_as_json(node):
    [[(nested,)]] = node(["""SELECT json_array(tree_degrees('(()())'), tree_to('(())', 'parents'),
                                               tree_to('(())', 'newick'),
                                               tree_reduce('(()())', 2, '[2]') -> 'tree')"""])
    assert json.loads(nested) == [[2, 0, 1], [0, 1], "();", "()"]


def test_text_that_spells_a_number(node):
    assert node(["SELECT id FROM random_trees(5, 2, 1) WHERE id = '3.0'",
                 """SELECT tree_from_edges(column1, NULL, column1, column2)
                    FROM (VALUES ('a', '10'), ('b', '9.5'), ('c', 'x'))"""]) == [
        [(3,)], [("(b)(a)(c)",)]]


def test_functions_work_in_an_untrusted_schema(node):
    *_, rows = node([
        "PRAGMA trusted_schema = OFF",
        "CREATE TABLE t(tree CHECK (tree_valid(tree)), height AS (tree_height(tree)))",
        "CREATE INDEX by_degrees ON t(tree_degrees(tree))",
        "CREATE VIEW v AS SELECT tree FROM all_trees(3)",
        "INSERT INTO t SELECT tree FROM v",
        """SELECT height, json_array(tree_degrees(tree)) FROM t INDEXED BY by_degrees
           WHERE tree_degrees(tree) = '[1,2]'"""])
    assert rows == [(2, "[[1,2]]")]


def test_a_second_load_is_harmless(node):
    assert node(["SELECT tree_count(4, 2)"], [EXTENSION, EXTENSION]) == [[(14,)]]


def test_an_interrupt_stops_a_long_call(node, tmp_path):
    """A call that runs to its end makes abs() overflow before SQLite looks for an interrupt."""
    run("cc", "-shared", "-fPIC", "-o", "interrupter.so", HERE / "interrupter.c", cwd=tmp_path)
    query = "SELECT abs(-9223372036854775807 - sign(length(tree_random(10000000 + {}, 3, 1))))"
    stopped, finished = node([query.format("interrupt()"), query.format(0)],
                             [EXTENSION, str(tmp_path / "interrupter.so")])
    assert "interrupt" in stopped and finished == "integer overflow"
