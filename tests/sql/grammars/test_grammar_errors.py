"""A bad grammar gets an error with the name or the line, and a huge one is refused."""
import json

import pytest

from grammar_cases import syntax


def refusal(db, d):
    return db.error("SELECT tree_count(3, ?)", d)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("body, cause", [
    ("missing", 'the name "missing" is not defined'),
    ("<no such>", 'the name "no such" is not defined'),
    ('"x', "not closed on its line"), ("[a-", "not closed on its line"),
    ('("x"\n', "the ( is never closed"), ('"x")', "the ) closes nothing"),
    ("/* x", "the comment is never closed"), ("<x", "not closed by >"),
    ('* "x"', "nothing to repeat"), ('"x" | +', "nothing to repeat"),
    ('"x"{3,2}', "the first count is above"), ('"x"{}', "braces hold a count"),
    ('"x"{1', "braces hold a count"), ('{ "x" }', "write ( ... )*"),
    ('"y" [ "x" ]', "write ( ... )?"), ('["-"] a', "write ( ... )?"), ("[<a>]", "write ( ... )?"),
    ('["," <a>]', "write ( ... )?"), ('"a" .. "z"', "write a range as [a-z]"),
    ("[z-a]", "runs backwards"), ("[]", "the class is empty"), ("[^]", "the class is empty"),
    ("[a-z] - 'xy'", "the difference A - B is supported only"),
    ("'\\' - 'x'", "the difference A - B is supported only"),
    (r'"\"" - "x"', "the difference A - B is supported only"),
    ("[a-z] - a", "is supported only"), ("[a-z] - [^x]", "is supported only"),
    ("[a-z] - '' 'x'", "is supported only"), ("[a-z]* - 'x'", "is supported only"),
    ("[a-z] - [x]+", "to repeat a difference"), ("[a-z] - [x", "not closed on its line"),
    ("(* x", "the comment is never closed"), ('"x" @passes', "not supported"),
    ('"x"; a', "a rule starts with a name"), ('"x" <b> ::= "y"; <a>', "a rule starts with a name"),
    ('"x", "y"', "not supported"), ('!"x"', "not supported"), ('c = "x"', "name ::= ..."),
    ('"x"; "y"', "a rule starts with a name and ::="),
    (r"[\d]", "the escapes are"), (r'"\n\q"', "the escapes are"),
    (r'"\x4"', "2 hexadecimal digits"), (r'"\x00"', "cannot hold NUL"), ("#x0", "cannot hold NUL"),
    (r'"\ud800"', "half a surrogate pair"), ("#x110000", "past U+10FFFF"),
    ("[#x1-#xFFFFFFFFF]", "past U+10FFFF"),
])
def test_bad_text(db, body, cause, line_end):
    rules = f'a ::= b /* two\nlines */\nb ::= {body}\nz ::= "z"'.replace("\n", line_end)
    message = refusal(db, syntax(rules))
    assert message.startswith('tree_count: in "syntax": line 3') and cause in message


@pytest.mark.parametrize("family, cause", [
    ({"syntax": ""}, "it has no rules"), ({"syntax": "# a"}, "it has no rules"),
    ({"syntax": {}}, "it has no rules"), ({"syntax": 5}, "text with ::= rules, not 5"),
    ({"syntax": "a -> b"}, "line 1, at 'a -> b': a rule starts with a name and ::="),
    ({"syntax": 'a ::= a "x"'}, 'the start "a" derives nothing'),
    ({"syntax": "a ::= 'x'", "start": "b"}, 'the start "b" is not defined'),
    ({"syntax": "a ::= 'x'", "start": 1}, '"start" must be a name'),
    ({"syntax": {"<a>": ["x<b>"]}}, "<a> uses the name <b>, which is not defined"),
    ({"syntax": {"<a>": [["<b>"]]}}, "<a> uses the name <b>, which is not defined"),
    ({"syntax": {"a": ["x"]}}, 'the name "a" must be in angle brackets'),
    ({"syntax": {"<a>": "x"}}, "<a> must have an array of alternatives"),
    ({"syntax": {"<a>": [1]}}, "an alternative of <a> must be a string or a list"),
    ({"syntax": '{"<a>": [["x", {"prob": 1}]]}'}, "an alternative of <a> must be a string or"),
    ({"syntax": '{"<a>":\n["x",]}'}, "(line 2)"),
    ({"grammar": {}}, "it has no rules"), ({"grammar": "a ::= 'x'"}, 'goes under "syntax"'),
    ({"grammar": {"A": ["(f ?B)"]}}, '(f ?B) of "A": the name "B" is not defined'),
    ({"grammar": {"A": ["(x)"], "B": ["(%C)"]}}, 'the name "C" is not defined'),
    ({"grammar": {"A": ["(f ?A)", "?A"]}}, 'the start "A" derives nothing'),
    ({"grammar": {"A": []}}, 'the start "A" derives nothing'),
    ({"grammar": {"A": ["(x)"]}, "start": "a"}, 'the start "a" is not defined'),
    ({"grammar": {"A": ["(f ? A)"]}}, "the ? at byte 4 needs a name"),
    ({"grammar": {"A": ["%A"]}}, "% belongs inside a node"),
    ({"grammar": {"A": ["(x)(y)"]}}, "an alternative is one tree"),
    ({"grammar": {"A": ["(x"]}}, '(x of "A": unbalanced'),
    ({"grammar": {"A": ["(f A)"]}}, "unexpected 'A' at byte 4"),
    ({"grammar": {"A": [""]}}, "the text is empty"),
    ({"grammar": {"A": [["(x)"]]}}, "must be tree text"),
    ({"grammar": {"A": "(x)"}}, '"A" must have an array of alternatives'),
    ({"grammar": {"A B": ["(x)"]}}, 'the name "A B" must be made of'),
    ({"grammar": {"A": ["(x)"]}, "syntax": "a ::= 'x'"}, "syntax"),
    ({"start": "A"}, "start"),
], ids=str)
def test_a_bad_family(db, family, cause):
    assert cause in refusal(db, json.dumps(family))


@pytest.mark.parametrize("rules, limit", [
    ('a ::= "x"{500001}', "500000 symbols"), ('a ::= "x"{99999999999999999999}', "500000 symbols"),
    ('a ::= ("x"{9999}){9999}', "500000 symbols"), ("a ::= " + "(" * 300_000, "500000 symbols"),
    pytest.param("a ::= ((){99999}){99999}", "30000000 steps", marks=pytest.mark.slow),
    pytest.param('a ::= [xy]* "x" [xy]{30}', "30000000 steps", marks=pytest.mark.slow),
], ids=lambda value: value[:30])
def test_limits(db, rules, limit):
    assert f"the limit of {limit}" in refusal(db, syntax(rules))
    assert db.call("tree_count", 2, syntax("a ::= [xy]")) == 2


def test_reading_is_interrupted(db):
    """The host asks to stop before the limit on steps is reached."""
    db.create_function("stop", 1, lambda d: db.interrupt() or d)
    assert db.error("SELECT tree_count(3, stop(?))", syntax("a ::= ((){99999}){99999}")) == (
        "interrupted")
