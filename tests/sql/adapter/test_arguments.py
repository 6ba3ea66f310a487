"""Big numbers, NULLs, and the error that each kind of bad argument gets."""
import pytest

from families import spelt


@pytest.mark.parametrize("call, cause", [
    ("tree_count(-1)", "n must be a whole number, 0 or more, not -1"),
    ("tree_count(2.5)", "not 2.5"),
    ("tree_count('five')", "not 'five'"),
    ("tree_count('1,000')", "not '1,000'"),
    ("tree_count('')", "not ''"),
    ("tree_count(3, 0)", "d must be a whole number, 1 or more, not 0"),
    ("tree_count(3, -2)", "not -2"),
    ("tree_count(3, 2.5)", "not 2.5"),
    ("tree_count(3, '0')", "not '0'"),
    ("tree_count(3, 'Binary')", "unknown family 'Binary'; use 2"),
    ("tree_count(3, 'a ::= [xy]')", "a grammar goes under a key"),
    ("""tree_count(3, '{"<a>":["x"]}')""", "a grammar goes under a key"),
    ("tree_count(3, 'oak')", "unknown family 'oak'; d is a whole number, 'plane', 'motzkin'"),
    ("tree_count()", "missing argument n; the call is tree_count(n [, d])"),
    ("tree_count(1, 2, 3)", "too many arguments (3)"),
    ("tree_unrank(3, 2)", "missing argument rank"),
    ("tree_unrank(3, 2, 5)", "rank 5 is past the end: ranks start at 0, and the count is 5"),
    ("tree_unrank(200, 2, printf('%.*c', 200, '7'))", "digits is past the end"),
    ("tree_unrank(3, 2, -1)", "rank must be a whole number, 0 or more, not -1"),
    ("tree_unrank(3, 2, '-1')", "not '-1'"),
    ("tree_unrank(3, 2, 0.5)", "not 0.5"),
    ("tree_unrank(99, 2, 11959798385860453492)", "has lost digits"),
    ("tree_unrank(99, 2, 9007199254740992.0)", "has lost digits"),
    ("tree_unrank(99, 2, '1.19597983858605e+19')", "not '1.19597983858605e+19'"),
    ("tree_unrank(4, '{\"arities\":[0,2]}', 0)", "sizes with arities 0 and 2 are odd"),
    ("tree_rank('(()')", "unbalanced"),
    ("tree_rank('(()()())', 2)", "node 1 has 3 children, not 0 or 2"),
    ("tree_rank('()()')", "it has 2 roots, not 1"),
    ("tree_rank('(a)')", "tree_shape"),
    ("tree_is('(', 2)", "unbalanced"),
    ("tree_random(0, 'plane', 1)", "no tree has 0 nodes"),
    ("tree_random(3, 2, 1.5)", "seed must be an integer or text, not 1.5"),
    ("tree_random(3, 2, 1e20)", "has lost digits"),
    ("tree_random(3, 2, 1, 0)", "id must be a whole number, 1 or more, not 0"),
    ("* FROM random_trees(3, 2)", "missing argument seed"),
    ("* FROM random_trees", "missing argument n"),
    ("* FROM random_trees(3, 2, 1, -1)", "count must be a whole number, 0 or more, not -1"),
    ("* FROM all_trees(3, 2, -1)", "start must be a whole number"),
    ("* FROM all_trees(3, 2, 0, 'x')", "count must be a whole number"),
])
def test_bad_arguments(db, call, cause):
    message = db.error(f"SELECT {call}")
    assert message.startswith(call.replace("* FROM ", "").split("(")[0] + ": ")
    assert cause in message


@pytest.mark.parametrize("d, cause", [
    ('{"arities":[0,2}', "malformed JSON"),
    ("{arities:[0,2]}", "malformed JSON"),
    ("[0,2]", "unknown family '[0,2]'"),
    (spelt(arity=[0, 2]), 'unknown key "arity" in the family; the keys are arities, min_arity'),
    ('{"leaves":2,"Leaves":3}', 'the key "leaves" twice'),
    (spelt(min_arity=2, arities=[0]), 'the keys "arities" and "min_arity" do not go together'),
    (spelt(labels=[["a", "b"]], symbols={}), 'the keys "symbols" and "labels" do not go together'),
    (spelt(trees=0), '"trees" must be a whole number, 1 or more, not 0'),
    (spelt(leaves="3"), 'not "3"'),
    (spelt(leaves=True), "not true"),
    (spelt(min_arity=None), "not null"),
    (spelt(arities=2), "must be an array"),
    (spelt(arities=[1, 2]), "add 0"),
    (spelt(arities=[0, -1]), "not -1"),
    (spelt(arities=[[[[[0]]]]]), "nested too deeply"),
    (spelt(degrees=[4, 0, 1]), "these degrees make no tree: the nodes with children need 2 leaves"),
    (spelt(degrees=[]), "make no tree"),
    (spelt(degrees={"x": 1}), 'not "x"'),
    ('{"degrees":{"0":1,"00":1}}', 'the key "0" twice'),
    (spelt(symbols={"f": 1}), "add one of arity 0"),
    (spelt(labels=[["a b", ""]]), 'the label "a b" is not bare'),
    (spelt(symbols={"a\0b": 0}), "\\u0000"),
    (spelt(symbols={"\ud800": 0}), "half a surrogate pair"),
    ('{"symbols":{"x":0,"x":1}}', '"x" twice'),
    (spelt(labels=[["a", "1"], ["b", "1"], ["a", "1"]]), 'duplicate pair ["a","1"]'),
    (spelt(labels=[["a", 1]]), "in double quotes"),
    (spelt(labels=[]), "must list pairs"),
    (spelt(pieces=[["(??)", 2], ["()", 2]]), "1 root and 4 ? take 5 pieces, and there are 4"),
    (spelt(pieces=[["()", 2]]), "with no % for the rest"),
    (spelt(pieces=[["(?", 1]]), 'in the piece "(?": unbalanced'),
    (spelt(pieces=[["?", 1]]), "a node as its root"),
    (spelt(pieces=["()"]), "a pattern and how many"),
    (spelt(pieces="()"), '"pieces" must be like'),
    (spelt(symbols=["x"]), '"symbols" must be like'),
    (spelt(degrees=3), '"degrees" must be like'),
    (spelt(**{"é" * 99: 1}), 'ééé..."'),
    (spelt(arities=list(range(1001))), "limit of 1000 arities"),
    (spelt(symbols={f"s{i}": i for i in range(1001)}), "limit of 1000 arities"),
    (spelt(symbols={f"s{i}": 0 for i in range(65536)}), "limit of 65535 symbols"),
    (spelt(labels=[[str(i), ""] for i in range(65536)]), "limit of 65535 pairs"),
    (spelt(pieces=[["()", 1]] * 65536), "limit of 65535 patterns"),
    (spelt(pieces=[["(%%%)", 2**62]]), "limit of 9223372036854775807 nodes"),
    (spelt(labels=[["x" * 2**24, ""]]), "limit of 16777216 bytes"),
], ids=lambda value: value[:40])
def test_bad_families(db, d, cause):
    for _ in range(2):  # a failure is not cached as a family
        message = db.error("SELECT tree_count(5, ?)", d)
        assert message.startswith("tree_count: ") and cause in message


@pytest.mark.parametrize("n, d, cause", [
    (8, spelt(degrees=[4, 1, 1, 1]), "these degrees make 7 nodes, not 8"),
    (10**18, spelt(pieces=[["(?%)", 2], ["()", 3]]), f"these pieces make 5 nodes, not {10**18}"),
    (10**18, spelt(arities=[0, 2]), "sizes with arities 0 and 2 are odd"),
    (9, spelt(arities=[0, 6, 9]), "1 more than a multiple of 3; the nearest are 7 and 10"),
    (8, spelt(arities=[0, 3, 5]), "leave gaps; the nearest are 7 and 9"),
    (2, spelt(arities=[0]), "are 1 alone"),
    (2, spelt(trees=3), "a forest of 3 trees has at least as many nodes, not 2"),
    (3, spelt(min_arity=3), "n is 1 or at least 4, not 3"),
    (5, spelt(leaves=5), "with 5 leaves, n is at least 6, not 5"),
    (10**18, spelt(leaves=5, min_arity=2), "n is at most 9"),
    (3, spelt(leaves=2, min_arity=3), "2 leaves are too few for a node of 3 children"),
    (5, spelt(leaves=1, trees=2), '"leaves" must be at least 2'),
])
def test_sizes_with_no_tree(db, n, d, cause):
    assert cause in db.error("SELECT * FROM random_trees(?, ?, 1)", n, d)
    assert cause in db.error("SELECT tree_unrank(?, ?, 0)", n, d)
    assert db.call("tree_count", n, d) == 0
    assert db.rows("SELECT * FROM all_trees(?, ?)", n, d) == []


def test_null_in_a_required_argument(db):
    for function, arguments in [("tree_count", [3]), ("tree_unrank", [3, 2, 0]),
                                ("tree_rank", ["()"]), ("tree_is", ["()", 2]),
                                ("tree_random", [3, 2, 1]), ("tree_size", ["()"])]:
        for i in range(len(arguments)):
            assert db.call(function, *arguments[:i], None, *arguments[i + 1:]) is None
    for table in ["all_trees(NULL)", "random_trees(3, NULL, 1)", "random_trees(3, 2, NULL)"]:
        assert db.rows(f"SELECT * FROM {table}") == []


def test_null_in_an_optional_argument_leaves_it_out(db):
    assert db.call("tree_count", 4, None) == 5
    assert db.column("SELECT rank FROM all_trees(4, NULL, NULL, 2)") == [0, 1]


def test_spellings_of_a_number(db):
    ranks = [12, 12.0, "12", " 12\r\n", "+12", "012", "12.0", b"12", "12".encode("utf-16")]
    assert {db.call("tree_unrank", 9, 2, rank) for rank in ranks} == {
        db.call("tree_unrank", "9", 2, 12)}


def test_big_ranks_survive_a_stored_copy(db):
    db.execute(f"CREATE TABLE copy AS SELECT * FROM all_trees(50, 2, {2**63 - 1}, 2)")
    assert db.rows("SELECT rank, tree_unrank(50, 2, rank) = tree FROM copy") == [
        (2**63 - 1, 1), (str(2**63), 1)]
    db.execute("CREATE TABLE typed(rank INTEGER)")
    db.execute("INSERT INTO typed SELECT max(rank) FROM copy")
    assert "has lost digits" in db.error("SELECT tree_unrank(50, 2, rank) FROM typed")


def test_the_collation_orders_by_value(db):
    ordered = [3, 2**63 - 1, str(2**63), str(10**19), "0" + str(10**19 + 1), str(10**30), "", "x"]
    db.execute("CREATE TABLE numbers(value COLLATE tree_number UNIQUE)")
    db.executemany("INSERT INTO numbers VALUES (?)", [[value] for value in reversed(ordered)])
    assert db.column("SELECT value FROM numbers ORDER BY value") == ordered
