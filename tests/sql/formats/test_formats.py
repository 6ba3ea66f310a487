"""tree_to and tree_from in the JSON formats, what all formats share, and tree_split."""
import json
import random
import sqlite3

import pytest
from hypothesis import given, strategies

import reference
from support import Database

KEEPS_LABELS = ["newick", "json", "nexus"]
JSON_SHAPES = ["arrays", "degrees", "parents"]
READABLE = KEEPS_LABELS + JSON_SHAPES + ["treebank", "sexp", "braces"]
DRAWINGS = ["dot", "svg", "phylogram", "ascii"]


def as_object(node):
    members = {"name": node.label, "edge": node.edge, "children": [*map(as_object, node.children)]}
    return {key: value for key, value in members.items() if value}


def as_array(node):
    return [*map(as_array, node.children)]


def parents(forest, parent=0, found=None):
    found = [] if found is None else found
    for node in forest:
        found.append(parent)
        parents(node.children, len(found), found)
    return found


@pytest.mark.slow
@given(forest=reference.any_forest())
def test_json_formats_as_python_reads_them(db, forest):
    objects, arrays = [*map(as_object, forest)], [*map(as_array, forest)]
    for name, expected in [("json", objects if forest[1:] else objects[0]),
                           ("arrays", {"trees": arrays} if forest[1:] else arrays[0]),
                           ("degrees", reference.degrees(*forest)), ("parents", parents(forest))]:
        written = db.call("tree_to", reference.text(*forest), name)
        assert json.loads(written) == expected
        for spelling in [json.dumps(expected), json.dumps(expected, indent=1, sort_keys=True)]:
            assert db.call("tree_from", spelling, name) == db.call("tree_from", written, name)


@pytest.mark.slow
@pytest.mark.parametrize("name", KEEPS_LABELS + JSON_SHAPES)
@given(forest=reference.any_forest())
def test_what_is_written_is_read_back(db, name, forest):
    text = reference.text(*forest)
    shape = "".join(bracket for bracket, _ in reference.TOKEN.findall(text))
    assert db.value("SELECT tree_from(tree_to(?1, ?2), ?2)", text, name) == (
        text if name in KEEPS_LABELS else shape)


@pytest.mark.slow
@pytest.mark.parametrize("name", READABLE)
def test_every_small_forest_and_a_chain_of_a_million(db, name):
    small = [reference.text(*forest) for n in range(1, 7) for forest in reference.forests(n)]
    for text in small + [reference.chain(10**6)]:
        assert db.value("SELECT tree_from(tree_to(?1, ?2), ?2) = ?1", text, name)


@pytest.mark.parametrize("name", KEEPS_LABELS)
def test_every_character_is_read_back(db, name):
    codes = [*range(1, 0x100), *range(0x2000, 0x2070), 0x3000, 0xFEFF, 0xFFFF, 0x10FFFF]
    for label in [*map(chr, codes), "#NEXUS", "<phyloxml", '{"', "a''b", "\\u0000"]:
        text = reference.text(reference.Node((), label, label))
        assert db.value("SELECT tree_from(tree_to(?1, ?2), ?2)", text, name) == text


def test_atkinsons_example(db):
    assert db.call("tree_to", "(()(()())(()))", "degrees") == "[3,0,2,0,0,1,0]"


@pytest.mark.parametrize("name", READABLE + DRAWINGS)
def test_json_is_marked_as_json(db, name):
    kind = db.value("SELECT json_type(json_array(tree_to('(a())', ?)), '$[0]')", name)
    assert (kind != "text") == (name in JSON_SHAPES + ["json"])


@pytest.mark.parametrize("name", READABLE + DRAWINGS)
def test_the_length_limit(db, name):
    if not hasattr(db, "setlimit"):
        pytest.skip("this Python cannot set SQLite's limits")
    text = "(" + "('a''b')" * 200 + ")"
    length = len(db.call("tree_to", text, name).encode())
    db.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, max(length - 1, len(text)))
    if length > len(text):
        assert "limit" in db.error("SELECT tree_to(?, ?)", text, name)
    else:
        assert len(db.call("tree_to", text, name)) == length


@pytest.mark.parametrize("database", ["UTF-8", "UTF-16le", "UTF-16be"])
@pytest.mark.parametrize("name", READABLE)
def test_encodings(name, database):
    db = Database.open()
    db.execute(f"PRAGMA encoding = '{database}'")
    tree = "(é(𝄞)1())" if name in KEEPS_LABELS else (
        "(()())" if name in JSON_SHAPES else "(é(𝄞)())")
    text = db.call("tree_to", tree, name) + "\r\n"
    for source in [text, "\ufeff" + text, text.encode(), text.encode("utf-8-sig"),
                   text.encode("utf-16"), ("\ufeff" + text).encode("utf-16-be")]:
        assert db.call("tree_from", source, name) == tree
    for source in [text.encode("utf-16-le"), text.encode() + b"\xe9"]:
        assert "UTF-8" in db.error("SELECT tree_from(?, ?)", source, name)


@pytest.mark.parametrize("name, text, tree", [
    ("json", '{"name":"a","value":3,"tags":[{"children":1}],"children":[{"x":{}}]}', "(a())"),
    ("json", '{"children":[{"edge":1.50,"name":-1e+3}],"name":true}', "(true(-1e+3)1.50)"),
    ("json", '{"name":null,"edge":"","children":null}', "()"),
    ("json", '{"Name":"a","CHILDREN":[{"n\\u0061me":"b"}]}', "(a(b))"),
    ("json", r'{"name":"\ud834\uDD1E\u00e9\/\b\f"}', "('𝄞é/\b\f')"),
    ("json", '{"name":"a"}\n{"name":"b"}\n', "(a)(b)"),
    ("json", '[{"name":"a"}]', "(a)"),
    ("json", '{"name":"a","deep":' + "[" * 5000 + "]" * 5000 + "}", "(a)"),
    ("arrays", "[[], [[]]]", "(()(()))"),
    ("arrays", "[[]]\n[]", "(())()"),
    ("degrees", '[2.0, "0", 0, 0]', "(()())()"),
    ("parents", "[3, 4, null, 3, 3]", "(()(())())"),
    ("parents", "[-1,0,0,1]", "((())())"),
    ("parents", '[2.0, "-1", -1.0, null, 1]', "(())(())()"),
    (" Parents ", "[0,0]", "()()"),
], ids=lambda value: value[:20])
def test_other_spellings(db, name, text, tree):
    assert db.call("tree_from", text, name) == tree


@pytest.mark.parametrize("name, text, cause", [
    ("json", " ", "the text is empty"),
    ("json", "[]", "no tree in it"),
    ("json", '{"name":"a"', "the text ends at byte 11: ',' or '}' must come here"),
    ("json", '{\r\n"name":"a",\r\n}', "'}' at byte 17 (line 3)"),
    ("json", '{"name":"a",}', "no comma after the last item"),
    ("json", "{'name':'a'}", "straight double quotes"),
    ("json", '{“name”:"a"}', "straight double quotes"),
    ("json", '// a tree\n{}', "no comments"),
    ("json", '{"name":"a\nb"}', "escapes such as \\n"),
    ("json", r'{"name":"C:\dir"}', "must be doubled"),
    ("json", r'{"name":"\u0000"}', "cannot hold \\u0000"),
    ("json", r'{"name":"\ud834"}', "half a surrogate pair"),
    ("json", r'{"name":"\ud834\n"}', "half a surrogate pair"),
    ("json", r'{"name":"\u12"}', "four hexadecimal digits"),
    ("json", '{"name":1.}', "a digit must come here"),
    ("json", '{"name":["a"]}', "must be strings or numbers"),
    ("json", '{"children":{}}', '"children" must be an array'),
    ("json", '{"children":["a"]}', "a node is an object"),
    ("json", '{"children":[],"children":[{}]}', 'the key "children" comes twice'),
    ("json", '{"name":"a","kids":[{"name":"b"}]}', '"kids" holds objects'),
    ("json", '{"data":{"name":"a"}}', 'the first key is "data"'),
    ("json", "[[],[]]", "'arrays'"),
    ("arrays", "[[],1]", "unexpected '1' at byte 5"),
    ("arrays", "[[]", "the text ends"),
    ("arrays", "[]]", "unexpected ']' at byte 3"),
    ("arrays", '{"children":[]}', "the format 'json'"),
    ("arrays", '{"trees":[]}', "no tree in it"),
    ("arrays", '{"trees":[[]],"more":[[]]}', "a forest is"),
    ("degrees", "[]", "the array is empty"),
    ("degrees", "[2,0]", "node 1 has 1 of its 2 children"),
    ("degrees", "[1,-1]", "the child count of node 2 must be a whole number from 0 to 2, not -1"),
    ("degrees", "[null,0]", "not null"),
    ("degrees", "[NaN]", "JSON has no NaN"),
    ("degrees", "```json\n[0]\n```", "Markdown fence"),
    ("degrees", "[1.5,0]", "not 1.5"),
    ("degrees", "[4294967297,0]", "not 4294967297"),
    ("degrees", "[18446744073709551617,0]", "not 18446744073709551617"),
    ("degrees", "[[0]]", "one JSON array"),
    ("degrees", "[0][0]", "one JSON array"),
    ("degrees", "2,0,0", "one JSON array"),
    ("parents", "[0,3]", "the parent of node 2 must be a whole number from 0 to 2, not 3"),
    ("parents", "[-1,2]", "with -1 for a root the nodes are 0 to 1"),
    ("parents", "[-1,1]", "node 1 is its own parent"),
    ("parents", "[-1,2,1]", "node 1 is in a cycle of 2 nodes"),
    ("parents", "[-2,0]", "not -2"),
    ("parents", "[0,2]", "node 2 is its own parent"),
    ("parents", "[0,5,4,5,3]", "node 3 is in a cycle of 3 nodes"),
    ("svg", "()", "unknown format 'svg'; use 'newick', 'json', 'arrays', 'degrees', 'parents', "),
])
def test_bad_text(db, name, text, cause):
    message = db.error("SELECT tree_from(?, ?)", text, name)
    assert message.startswith("tree_from: ") and cause in message


@pytest.mark.slow
@pytest.mark.parametrize("name", READABLE)
def test_damaged_text_gives_a_tree_or_an_error(db, name):
    generator = random.Random(name)
    intact = db.call("tree_to", "(r('a''\n\"é')1(()(b))2.5)(c)".replace(
        "\n", "" if name == "treebank" else "\n"), name)
    for _ in range(2000):
        text = list(intact)
        for _ in range(generator.randint(1, 3)):
            at = generator.randrange(len(text))
            text[at:at + generator.randint(0, 2)] = generator.choice(["", *"()[]{},:;'\"\\u0 "])
            text = text or ["0"]
        try:
            assert db.call("tree_valid", db.call("tree_from", "".join(text), name))
        except sqlite3.OperationalError as error:
            assert str(error).startswith("tree_from: ")


@pytest.mark.slow
@given(value=strategies.recursive(
    strategies.none() | strategies.booleans() | strategies.floats(-1e30, 1e30)
    | reference.AWKWARD_LABELS,
    lambda inner: strategies.lists(inner) | strategies.dictionaries(
        reference.AWKWARD_LABELS, inner), max_leaves=8))
def test_other_keys_may_hold_any_json(db, value):
    assert db.call("tree_from", json.dumps({"x": value, "children": [{}]}), "json") == "(())"


@pytest.mark.slow
@given(forest=reference.any_forest())
def test_split(db, forest):
    assert db.rows("SELECT position, tree FROM tree_split(?)", reference.text(*forest)) == [
        *enumerate(map(reference.text, forest), 1)]


def test_split_of_long_trees_and_of_many(db):
    chains = [reference.chain(nodes) for nodes in [5000, 3, 4000, 10**6]]
    assert db.column("SELECT tree FROM tree_split(?) ORDER BY tree", "".join(chains)) == (
        sorted(chains))
    assert db.rows("SELECT * FROM tree_split(?) WHERE position > 999999",
                   "()" * 999_999 + "(z)") == [(10**6, "(z)")]
