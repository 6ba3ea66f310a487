"""tree_nodes, tree_subtree, and the measures that the same rows give."""
import itertools
import json
import random
from collections import Counter

import pytest
from hypothesis import given

import reference
from reference import random_forest, small_forests

MILLION = 10**6
MEASURES = "SELECT tree_width(?1), tree_path_length(?1), tree_strahler(?1), tree_degrees(?1)"


def node_rows(forest):
    rows, brackets = [], itertools.count(1)

    def visit(siblings, parent, path):
        for position, node in enumerate(siblings, 1):
            rows.append(None)
            number, lft, own_path = len(rows), next(brackets), path + [str(position)]
            visit(node.children, number, own_path)
            rows[number - 1] = (
                number, parent, len(path), position, len(node.children), len(rows) - number + 1,
                lft, next(brackets), node.label or None, node.edge or None, ".".join(own_path))

    visit(forest, None, [])
    return rows


def strahler(node):
    numbers = sorted(map(strahler, node.children), reverse=True)
    return numbers[0] + (numbers[1:2] == numbers[:1]) if numbers else 1


def measures(forest):
    depths, counts = [row[2] for row in node_rows(forest)], reference.degrees(*forest)
    return (max(Counter(depths).values()), sum(depths), max(map(strahler, forest)),
            json.dumps([counts.count(d) for d in range(max(counts) + 1)]).replace(" ", ""))


def assert_rows_and_measures(db, forest):
    text = reference.text(*forest)
    assert db.rows("SELECT * FROM tree_nodes(?)", text) == node_rows(forest)
    assert db.rows(MEASURES, text) == [measures(forest)]
    assert db.call("tree_shape", text) == "".join(b for b, _ in reference.TOKEN.findall(text))


@pytest.mark.slow
@given(forest=reference.any_forest())
def test_labelled_forests(db, forest):
    assert_rows_and_measures(db, forest)
    for number, node in enumerate(reference.preorder(*forest), 1):
        assert db.call("tree_subtree", reference.text(*forest), number) == reference.text(node)


@pytest.mark.slow
def test_unlabelled_forests(db):
    generator = random.Random(1)
    sizes = [31, 32, 33, 64, 65, 200, 4095, 4096, 4097, 9000]
    for forest in small_forests(7) + [random_forest(generator, nodes) for nodes in sizes]:
        assert_rows_and_measures(db, forest)
        for number, node in itertools.islice(enumerate(reference.preorder(*forest), 1), 40):
            assert db.call("tree_subtree", reference.text(*forest), number) == reference.text(node)


def test_unbalanced_brackets_are_refused(db):
    balanced = {reference.text(*forest) for forest in small_forests(4)}
    for length in range(9):
        for text in set(map("".join, itertools.product("()", repeat=length))) - balanced:
            assert db.error("SELECT tree_shape(?)", text).startswith("tree_shape: ")
    assert "byte 10001" in db.error("SELECT tree_shape(?)", "()" * 5000 + ")(" + "()" * 50)
    assert "belong in patterns" in db.error("SELECT tree_shape('(?))')")


def test_the_fast_parser_agrees_with_the_scanner(db):
    """tree_valid scans labelled text, and so does the parser when there is white space."""
    texts = ["(" + "".join(rest) for n in range(7) for rest in itertools.product("()a", repeat=n)]
    texts += [f"({'a' * pad}({chr(code)}){chr(code)})" for code in range(1, 300) for pad in [0, 61]]
    texts += [f"({'a' * n}({'b' * n}){'c' * n}){'d' * n}" for n in range(140)]
    for text in texts:
        if db.call("tree_valid", text):
            assert db.rows("SELECT * FROM tree_nodes(?)", text) == db.rows(
                "SELECT * FROM tree_nodes(?)", " " + text)
        else:
            assert db.error("SELECT tree_shape(?)", text).startswith("tree_shape: ")


def test_columns_of_tree_nodes(db):
    cursor = db.execute("SELECT * FROM tree_nodes('()')")
    assert " ".join(column[0] for column in cursor.description) == (
        "node parent depth position degree size lft rgt label edge path")


def test_rows_in_any_order(db):
    generator = random.Random(2)
    forest = random_forest(generator, 500)
    text, rows = reference.text(*forest), node_rows(forest)
    assert db.rows("SELECT * FROM tree_nodes(?) ORDER BY node DESC", text) == rows[::-1]
    wanted = [generator.randrange(1, 501) for _ in range(1000)]
    assert db.rows("SELECT n.* FROM json_each(?) AS w CROSS JOIN tree_nodes(?) AS n "
                   "ON n.node = w.value", json.dumps(wanted), text) == [rows[w - 1] for w in wanted]


def test_a_join_over_many_trees(db):
    forests = small_forests(4)
    assert db.rows("SELECT n.* FROM json_each(?) AS t, tree_nodes(t.value) AS n",
                   json.dumps([None] + [reference.text(*forest) for forest in forests])) == [
        row for forest in forests for row in node_rows(forest)]


def test_a_chain_of_a_million(db):
    chain = reference.chain(MILLION)
    assert db.rows(MEASURES, chain) == [(1, MILLION * (MILLION - 1) // 2, 1, f"[1,{MILLION - 1}]")]
    assert db.rows("SELECT count(*), sum(lft + rgt = 2000001), max(depth) FROM tree_nodes(?)",
                   chain) == [(MILLION, MILLION, MILLION - 1)]
    assert db.value("SELECT path FROM tree_nodes(?) WHERE node = ?", chain, MILLION) == (
        ".".join("1" * MILLION))
    assert db.call("tree_subtree", chain, 2) == chain[1:-1]
    assert db.call("tree_canonical", chain) == chain
    assert db.value("SELECT tree_from_binary(tree_to_binary(?))", chain) == chain


def test_degrees_are_json(db):
    assert db.value("SELECT json_object('degrees', tree_degrees('(()(()())(()))'))") == (
        '{"degrees":[4,1,1,1]}')


@pytest.mark.parametrize("node, cause", [
    (0, "node must be a whole number, 1 or more, not 0"),
    (3, "there is no node 3; the nodes are 1 to 2"),
    (2**32 + 1, "there is no node 4294967297"),
])
def test_subtree_of_no_node(db, node, cause):
    assert cause in db.error("SELECT tree_subtree('(())', ?)", node)
