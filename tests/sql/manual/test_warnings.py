"""The surprises that the manual warns of are real."""
import sqlite3
import sys

import pytest

from support import assert_law


def test_labels_compare_as_text_until_they_are_cast(db):
    query = "SELECT edge FROM tree_nodes('((27)27(6)6(4)4)') WHERE {} > 5"
    assert db.column(query.format("edge")) == db.column(query.format("label")) == ["6"]
    assert db.column(query.format("CAST(edge AS REAL)")) == ["27", "6"]
    assert db.column("SELECT length FROM tree_subtrees('(()27()6()4)') WHERE length > 5") == [27, 6]


def test_uniform_ordered_trees_are_not_uniform_shapes(db):
    assert_law(db.column("SELECT tree_canonical(tree) FROM random_trees(4, 'plane', 1, 5000)"),
               {"(((())))": 1, "((()()))": 1, "((())())": 2, "(()()())": 1})


@pytest.mark.skipif(sys.version_info < (3, 11), reason="needs Connection.setlimit")
def test_a_picture_takes_over_a_hundred_bytes_a_node_of_the_length_limit(db):
    db.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, 1_000_000)
    query = "SELECT length(tree_to(tree_random(?, 'plane', 1), 'svg'))"
    assert db.value(query, 7000) > 700_000
    assert "length limit of 1000000 bytes" in db.error(query, 10_000)
