"""tree_from_edges, on tables as people keep them."""
import random

import pytest
from hypothesis import given, strategies

import reference
from support import SHARED, Database, shell


def query(rows):
    """The SQL and its parameters."""
    marks = f"({', '.join('?' * len(rows[0]))})"
    columns = ", ".join(f"column{i + 1}" for i in range(len(rows[0])))
    return (f"SELECT tree_from_edges({columns}) FROM (VALUES {', '.join([marks] * len(rows))})",
            *[value for row in rows for value in row])


@pytest.mark.slow
@given(forest=reference.any_forest(), generator=strategies.randoms(use_true_random=False))
def test_rows_in_any_order_under_any_ids(db, forest, generator):
    text = reference.text(*forest)
    rows = db.rows("SELECT node, parent, label, position, edge FROM tree_nodes(?)", text)
    generator.shuffle(rows)
    assert db.value(*query([(*row[:3], None, row[4]) for row in rows])) == text
    ids = {row[0]: generator.choice([i, -i, f"n{i}", bytes([255, i])])
           for i, row in enumerate(rows, 1)}
    assert db.value(*query([(ids[n], ids.get(p), *rest) for n, p, *rest in rows])) == text


@pytest.mark.parametrize("rows, tree", [
    ([(2, 1), (1, None), (3, 1)], "(()())"),
    ([(1, ""), (2, 0), (3, "0"), (4, None), (5, " ")], "()" * 5),
    ([(0, None), (1, 0), (2, "0")], "(()())"),
    ([(7, None), ("8", "7"), (9, 8), (10.0, 9.0)], "(((())))"),
    ([("1", ""), ("2", "1.0"), ("3", " 2")], "((()))"),
    ([("1", "", "a"), ("1.0", "1", "b"), ("2", "1.0", "c")], "(a(b(c)))"),
    ([(-2**63, None), (2**63 - 1, str(-2**63)), (str(2**63), str(2**63 - 1))], "((()))"),
    ([(i, None, i) for i in ["b", "10", 9, "007", 7, "-1", "A", "098"]],
     "(-1)(7)(007)(9)(10)(098)(A)(b)"),
    ([(1, None, 2.5), (2, 1, "é".encode("utf-16")), (3, 1, None), (4, 1, "")], "(2.5(é)()())"),
    ([(1, None), (None, 1), (None, None), ("", ""), ("", None), ("  ", None)], "()"),
    ([(b"\x01", None), (b"\x02", b"\x01"), (b"\n", b"\x02"), (b"\0", b"\n")], "(((())))"),
    ([(None, None)], None),
    ([*enumerate([-1, "-1", "-1.0", "NULL", "null", "NA", " None ", "\\N", "NaN"], 1)], "()" * 9),
    ([("NA", None), ("EU", "NA"), (-1, "EU"), (5, -1)], "(((())))"),
    ([(0, 0), (1, 0)], "(())"),
    ([(2, 1, "b"), (1, "1", "a")], "(a(b))"),
    ([("10\t", "\t1\t", "c"), ("1\t", "\t1\t", "a"), ("9\t", "\t1\t", "b")], "(a(b)(c))"),
    ([(" a", None), ("b ", "a"), ("c", " b")], "((()))"),
    ([("0 ", ""), ("1 ", " 0")], "(())"),
    ([("1.0", None), ("2.0", 1)], "(())"),
    ([("a", None, 1), (" a", "a", 2), ("b", " a", 3), ("c", 0, 4)], "(1(2(3)))(4)"),
    ([(1, None, "r", None, 0.5), (2, 1, None, None, "0.10"), (3, 1, "b", None, "x y")],
     "(r()0.10(b)'x y')0.5"),
])
@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16be"])
def test_ids_roots_and_labels(rows, tree, encoding):
    db = Database.open()
    db.execute(f"PRAGMA encoding = '{encoding}'")
    assert db.value(*query(rows)) == tree


def test_sort_keys_order_as_a_numeric_column_does(db):
    keys = [None, None, 3, 3.0, 2.5, -2.5, -2, "10", "9", "1e1", "", "a", "B", "é", b"", b"1",
            2**53 + 1, 2.0**53, 2**63 - 1, 2.0**63, -2**63, -1e300, 1e999] * 2
    random.Random(1).shuffle(keys)
    rows = [(number, None, number, key) for number, key in enumerate(keys, 1)]
    db.execute("CREATE TABLE t(id, key NUMERIC)")
    db.executemany("INSERT INTO t VALUES (?, ?)", enumerate(keys, 1))
    assert db.value(*query(rows[::-1])) == "".join(
        f"({number})" for number in db.column("SELECT id FROM t ORDER BY key, id"))


def test_a_sort_key_stays_text_for_the_rest_of_the_query(db):
    db.execute("CREATE TABLE t AS SELECT '010' AS key UNION ALL SELECT '09'")
    assert db.rows("SELECT tree_from_edges(key, NULL, key, key), max(key), group_concat(key) "
                   "FROM t") == [("(09)(010)", "09", "010,09")]


@pytest.mark.parametrize("rows, cause", [
    ([(1, None), (7, 1), ("7", 1)], "duplicate id 7"),
    ([("a", None), ("a", None)], "duplicate id 'a'"),
    ([(1, None), (2, 2)], "id 2 is its own parent"),
    ([(1, 1), (2, 2)], "nullif(parent, id)"),
    ([("a ", None), (" a", None), ("b", "a")], "duplicate id"),
    ([(1, None), (2, "x"), ("x", "y"), ("y", "z"), ("z", "x")], "id 'x' is in a cycle of 3 nodes"),
    ([(1, 2), (2, 1)], "id 1 is in a cycle of 2 nodes"),
    ([(1, None), (2, 5)], "the parent 5 of id 2 does not exist"),
    ([(2, 1), (3, 1)], "if 1 is the root, it needs a row of its own"),
    ([(1, None, None, None, b"\xe9")], "edge: byte 1"),
    ([("x", None, "a\0")], "(in the row with id 'x')"),
    ([("a", None), ("b", "A")], "the parent 'A' of id 'b' does not exist"),
    ([(7, None), (8, "007")], "the parent '007' of id 8 does not exist"),
    ([(1, None), ("", 1)], "a child of 1 has an empty id"),
    ([(1.5, None)], "id must be an integer or text, not the REAL 1.5"),
    ([(1, 1e20)], "parent must be an integer or text"),
    ([(1, None, b"\xe9")], "label: byte 1 (0xE9) is not valid UTF-8"),
    ([(1,)], "missing argument parent"),
    ([(1, 2, 3, 4, 5, 6)], "too many arguments"),
])
def test_bad_tables(db, rows, cause):
    message = db.error(*query(rows))
    assert message.startswith("tree_from_edges: ") and cause in message


def test_a_piece_of_the_ncbi_taxonomy(db):
    path = SHARED / "files" / "nodes.dmp"
    if not path.exists():
        pytest.skip("the public files are not in ../shared/files")
    tree = db.value(*query([line.split("|")[:2] for line in path.read_text().splitlines()]))
    assert db.rows("SELECT count(*), tree_size(tree), tree_leaves(tree) FROM tree_split(?)",
                   tree) == [(1, 39, 9)]


def test_edge_labels_that_start_late_in_a_long_table(db):
    rows = [(n, None, None, None, n if n > 20 else None) for n in range(1, 101)]
    assert db.value(*query(rows)) == "()" * 20 + "".join(f"(){n}" for n in range(21, 101))


def test_groups_and_no_rows(db):
    db.execute("CREATE TABLE t AS SELECT value AS tree, n.node, n.parent "
               "FROM json_each('[\"(()())\", \"((()))\", \"()()\"]'), tree_nodes(value) AS n")
    assert db.column("SELECT tree = tree_from_edges(node, parent) FROM t GROUP BY tree") == [1] * 3
    assert db.value("SELECT tree_from_edges(node, parent) FROM t WHERE 0") is None


@pytest.mark.slow
def test_a_chain_of_a_million_and_a_cycle_through_it(db):
    chain = reference.chain(10**6)
    assert db.value("SELECT tree_from_edges(-node, -parent) FROM tree_nodes(?)", chain) == chain
    assert "id 1 is in a cycle of 1000000 nodes" in db.error(
        "SELECT tree_from_edges(node, ifnull(parent, 1000000)) FROM tree_nodes(?)", chain)


@pytest.mark.unsanitized
def test_an_imported_file(tmp_path):
    path = tmp_path / "staff.csv"
    path.write_text('\ufeffid,boss,name\r\n10,1,"Ops, West"\r\n1,,Board\r\n9,1,Sales\r\n,,\r\n')
    assert shell(f".import --csv {path} t\nSELECT tree_from_edges(id, boss, name) FROM t;") == (
        "(Board(Sales)('Ops, West'))\n")
