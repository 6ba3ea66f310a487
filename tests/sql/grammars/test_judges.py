"""What grammars make, judged by parsers that are not ours."""
import itertools
import json
import re
from xml.etree import ElementTree

import pytest

from grammar_cases import JSON_SYNTAX, large_syntax, syntax

pytestmark = pytest.mark.slow


def values_in(value):
    inside = value.values() if isinstance(value, dict) else value if isinstance(value, list) else []
    return 1 + sum(map(values_in, inside))


@pytest.mark.parametrize("keys", [{"weights": "even"}, {}])
def test_json_texts_are_valid_and_have_the_length(db, keys):
    rows = db.rows("""WITH RECURSIVE size(length) AS (
                        SELECT 2 UNION SELECT length + 2 FROM size WHERE length < 200)
                      SELECT length, tree_print(tree), json_valid(tree_print(tree))
                        FROM size, random_trees(length, ?, 1, 100)""",
                   syntax(JSON_SYNTAX, size="characters", **keys))
    assert len(rows) == 10_000
    assert all(len(text) == length and is_valid for length, text, is_valid in rows)
    values = [values_in(json.loads(text)) for _, text, _ in rows]
    longest = sum(values[-100:]) / 100
    assert longest > 15 if keys else longest < 2


SQL = {"grammar": {
    "Number": ["(+ ?Number ?Number)", "(* ?Number ?Number)", "(length ?Text)", "(n)", "(2)",
               "(iif ?Truth ?Number ?Number)", "(max ?Number ?Number %Number)"],
    "Text": ["(|| ?Text ?Text)", "(upper ?Text)", "(iif ?Truth ?Text ?Text)", "(t)",
             "(substr ?Text ?Number)"],
    "Truth": ["(< ?Number ?Number)", "(LIKE ?Text ?Text)", "(AND ?Truth ?Truth)", "(NOT ?Truth)",
              "(TRUE)"]}, "max_height": 12}
TEMPLATES = {"NOT": "(NOT {1})", **dict.fromkeys(["+", "*", "||", "<", "LIKE", "AND"],
                                                 "({1} {0} {2})")}


@pytest.mark.parametrize("keys", [{"weights": "even"}, {}])
@pytest.mark.parametrize("start, test", [
    ("Number", "typeof({}) = 'integer'"), ("Text", "typeof({}) = 'text'"),
    ("Truth", "{} IN (0, 1)")])
def test_typed_expressions_run_in_sqlite_and_have_their_type(db, start, test, keys):
    expressions = db.column(
        "SELECT tree_print(tree, ?, '{0}({*, })') FROM random_trees(25, ?, 1, 500)",
        json.dumps(TEMPLATES), json.dumps({**SQL, "start": start, **keys}))
    assert len(set(expressions)) > 490
    for expression in expressions:
        assert db.value(f"SELECT {test.format(expression)} FROM (SELECT 1 AS n, 'a' AS t)") == 1


def test_xml_from_w3c_notation_is_well_formed(db):
    rules = r"""[1] element ::= '<a' attribute? '>' content '</a>' | '<b/>'  [WFC: Tags Match]
                [2] attribute ::= #x20 [i-k] '="' ([^<&"] | reference)* '"'
                [3] content ::= (element | [#x61-#x7A\] | [#x3B1-#x3C9] | reference)*
                [4] reference ::= '&amp;' | '&#x' [4-7] [0-9A-E] ';'"""
    texts = db.column("SELECT tree_print(tree) FROM random_trees(80, ?, 1, 1000)",
                      syntax(rules, size="characters", weights="even"))
    assert {(len(text), ElementTree.fromstring(text).tag) for text in texts} == {(80, "a")}


def test_a_regular_syntax_gives_all_that_its_expression_matches(db):
    d = syntax('a ::= ("x" | [xy] "y")* ("z"? "x"){1,2}', size="characters")
    words = [""]
    for length in range(1, 9):
        words = [word + letter for word in words for letter in "xyz"]
        assert sorted(db.column("SELECT tree_print(tree) FROM all_trees(?, ?)", length, d)) == [
            word for word in words if re.fullmatch("(x|[xy]y)*(z?x){1,2}", word)]


@pytest.mark.parametrize("body, expression", [
    ('[xy]{0,4} "x" [xy]{1,3}', "[xy]{0,4}x[xy]{1,3}"),
    ('("x"{1,3} "y"?){2,3}', "(x{1,3}y?){2,3}"),
    ('[xy]{0,2} ("x" | "x" "y"){0,3} "y"{0,2}', "[xy]{0,2}(x|xy){0,3}y{0,2}")])
def test_bounded_repetitions_that_overlap(db, body, expression):
    d = syntax("a ::= " + body, size="characters")
    for length in range(1, 12):
        words = map("".join, itertools.product("xy", repeat=length))
        assert sorted(db.column("SELECT tree_print(tree) FROM all_trees(?, ?)", length, d)) == [
            word for word in words if re.fullmatch(expression, word)]


def test_long_repetitions_that_overlap(db):
    """Of 150 letters, one of the 52 in the middle must be an x."""
    d = syntax('a ::= [xy]{0,100} "x" [xy]{0,100}', size="characters", weights="even")
    assert int(db.call("tree_count", 150, d)) == 2**150 - 2**98
    assert "x" in db.value("SELECT tree_print(tree_random(150, ?, 1))", d)[49:101]


@pytest.mark.parametrize("keys", [{"weights": "even"}, {}])
def test_each_node_of_a_large_grammar_follows_its_rule(db, keys):
    rules = large_syntax(range(2, 13))
    rows = db.rows("""SELECT id, node, parent, label
                        FROM random_trees(200, ?, 1, 20), tree_nodes(tree)""",
                   syntax(rules, **keys))
    assert len(rows) == 4000
    children = {(tree, node): [] for tree, node, _, _ in rows}
    for tree, _, parent, label in rows:
        children.get((tree, parent), []).append(label)
    assert all(children[tree, node] in rules.get(label, [[]]) for tree, node, _, label in rows)
