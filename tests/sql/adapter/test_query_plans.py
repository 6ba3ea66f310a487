"""The table-valued functions answer as a stored table would, and visit only the rows asked for."""
import re
import sqlite3
from collections import Counter

import pytest

import query_plans


def test_generated_queries_match_a_stored_copy(db):
    for statement in query_plans.SETUP:
        db.execute(statement)
    # Some versions give no arguments to a function on the right of RIGHT JOIN, and json_each
    # then silently matches nothing.
    loses_arguments = sqlite3.sqlite_version_info >= (3, 39) and db.rows(
        "SELECT x FROM (SELECT 1 AS x) RIGHT JOIN json_each('[1]') ON value = x") != [(1,)]
    answered = 0
    for query, twin, is_ordered in query_plans.cases():
        if sqlite3.sqlite_version_info < (3, 39) and ("RIGHT JOIN" in query or "FULL" in query):
            continue
        if loses_arguments and "probe p RIGHT JOIN" in query:
            assert "missing argument" in db.error(
                "SELECT count(*) FROM " + re.search("probe p RIGHT .*? t ", query)[0])
            continue
        arrange = list if is_ordered else Counter
        expected = db.rows(twin)
        assert arrange(db.rows(query)) == arrange(expected), query
        answered += bool(expected)
    assert answered > 1500


def test_arguments_that_equal_nothing_lose_no_row(db):
    for statement in query_plans.SETUP:
        db.execute(statement)
    db.set_progress_handler(lambda: True, 100000)
    for query, parameters, keys in query_plans.RECHECKED:
        assert sorted(db.column(query, *parameters)) == keys, query


BIG = 10**12
LAST = 2**63 - 1


@pytest.mark.parametrize("query, keys", [
    (f"SELECT id FROM random_trees(5, 2, 1) WHERE id = {BIG}", [BIG]),
    (f"SELECT id FROM random_trees(5, 2, 1) WHERE id BETWEEN {BIG} AND {BIG + 1}", [BIG, BIG + 1]),
    (f"SELECT id FROM random_trees(5, 2, 1) WHERE id IN (7, {BIG}) ORDER BY id", [7, BIG]),
    (f"SELECT id FROM random_trees(5, 2, 1) WHERE id = 7 OR id = {BIG} ORDER BY id", [7, BIG]),
    (f"SELECT id FROM random_trees(5, 2, 1) WHERE id >= {LAST}", [LAST]),
    (f"SELECT id FROM random_trees(5, 2, 1) WHERE id > {LAST}", []),
    ("SELECT id FROM random_trees(5, 2, 1) WHERE id < 2.5", [1, 2]),
    ("SELECT id FROM random_trees(5, 2, 1) WHERE id = '3'", [3]),
    ("SELECT id FROM random_trees(5, 2, 1) WHERE id > NULL", []),
    ("SELECT id FROM random_trees(5, 2, 1) ORDER BY id LIMIT 2", [1, 2]),
    (f"SELECT id FROM random_trees(5, 2, 1, {BIG}) ORDER BY id DESC LIMIT 1", [BIG]),
    (f"SELECT id FROM random_trees(5, 2, 1) JOIN (SELECT 4 AS x UNION SELECT {BIG}) ON id = x",
     [4, BIG]),
    ("SELECT rank FROM all_trees(100) ORDER BY rank LIMIT 2", [0, 1]),
    (f"SELECT rank FROM all_trees(100) WHERE rank = {BIG}", [BIG]),
    (f"SELECT rank FROM all_trees(100) WHERE rank = '{10**40}'", [str(10**40)]),
    (f"SELECT rank FROM all_trees(100) WHERE rank > {LAST} LIMIT 1", [str(LAST + 1)]),
    (f"SELECT rank FROM all_trees(100) WHERE rank = {10**40}", []),
    ("SELECT rank FROM all_trees(100) WHERE rank BETWEEN '5' AND '9'", []),
    ("SELECT rank FROM all_trees(100) WHERE rank = 'x'", []),
    ("SELECT rank FROM all_trees(36, 2) ORDER BY rank DESC LIMIT 1", ["11959798385860453491"]),
])
def test_constraints_are_taken_up(db, query, keys):
    db.set_progress_handler(lambda: True, 1000)  # a scan is stopped, and fails the test
    assert db.column(query) == keys


def test_an_optional_argument_from_a_later_table_is_not_defaulted(db):
    db.execute("CREATE TABLE family(d)")
    db.execute("INSERT INTO family VALUES (2), (3)")
    assert db.rows("""SELECT f.d, count(*) FROM all_trees(3, f.d), family f
                       GROUP BY f.d""") == [(2, 5), (3, 12)]


def test_a_join_on_a_hidden_column_does_not_replace_the_argument(db):
    db.execute("CREATE TABLE wanted(n, id)")
    db.execute("INSERT INTO wanted VALUES (-1, 1), (3, 2), (4, 3)")
    assert db.column("""SELECT t.id FROM wanted w CROSS JOIN random_trees(3, 2, 1) t
                         WHERE t.n = w.n AND t.id = w.id""") == [2]


def test_hidden_columns_come_back_as_given(db):
    assert db.rows("SELECT n, d, seed, count FROM random_trees('3', 2.0, '42', 1)") == [
        ("3", 2.0, "42", 1)]
    assert db.rows("""SELECT n, count(*) FROM all_trees WHERE n IN ('3', 4.0) AND d IN ('2')
                       GROUP BY n""") == [(4.0, 14), ("3", 5)]
    assert db.column("""SELECT tree FROM random_trees
                         WHERE n = 30 AND d = 2 AND count = 1 AND seed IN ('007', '008')""") == [
        db.call("tree_random", 30, 2, seed) for seed in ["007", "008"]]


def test_rows_of_different_arguments_have_different_rowids(db):
    assert db.value("""SELECT count(DISTINCT t.rowid)
                         FROM (SELECT 1 AS s UNION SELECT 2 UNION SELECT '2'),
                              random_trees(3, 2, s, 100) t""") == 300
    assert db.value(f"""SELECT count(DISTINCT rowid) FROM all_trees(50)
                         WHERE rank IN (0, '{2**64}', '{2**65}')""") == 3


def test_skipped_rows_are_not_made(db):
    assert db.value("SELECT count(*) FROM random_trees(100000000, 'plane', 1, 100000)") == 100000
    assert db.rows("""SELECT id, length(tree) FROM random_trees(10000000, 'plane', 1)
                       LIMIT 1 OFFSET 1000000""") == [(1000001, 20000000)]


def test_the_source_of_tree_nodes_does_not_hide_a_column_named_tree(db):
    query = "SELECT count(tree) FROM random_trees(5, 'plane', 1, 3), tree_nodes(tree)"
    assert db.value(query) == 15
