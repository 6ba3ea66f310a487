"""The readers of BNF, W3C EBNF, GBNF and JSON: what each spelling means."""
import json

import pytest

from grammar_cases import syntax
from grammar_reference import PRINTABLE
from support import SHARED


def strings(db, rules, longest=4, **keys):
    return sorted(db.column(
        """WITH RECURSIVE size(length) AS (SELECT 0 UNION SELECT length + 1 FROM size LIMIT ? + 1)
           SELECT tree_print(tree) FROM size, all_trees(length, ?)""",
        longest, syntax(rules, size="characters", **keys)))


def trees(db, rules, **keys):
    return sorted(tree for n in range(1, 9) for tree in db.column(
        "SELECT tree FROM all_trees(?, ?)", n, syntax(rules, **keys)))


SUMS = [
    '<start> ::= <digit> "+" <start> | <digit>\n<digit> ::= "0" | "1"',
    "digit ::= [01]  start ::= digit ('+' <start>)?",
    "[1] start ::= digit #x2B start\n\t| digit  [WFC: Small Sums]\n[2a]\u00a0digit ::= [#x30-#x31]",
    '# sums\nstart ::= ( # a comment\n  digit "\\x2b" start |\n  digit\n)\ndigit ::= [\\u0030-1]',
    '/* a\nb */ start /**/\n ::= digit; start ::= digit "+" start;\ndigit ::= "0" "" | "1" ε;',
    {"<start>": ["<digit>+<start>", "<digit>"], "<digit>": ["0", "1"]},
    {"<digit>": [["0"], ["", "1"]], "<start>": [["<digit>", "+", "<start>"], ["<digit>"]]},
    ' {"<start>": ["<digit>"], "<digit>": ["0", ["1"]],\n "<start>": ["<digit>+<start>"]}',
]


@pytest.mark.parametrize("rules", SUMS)
def test_every_notation_gives_the_same_trees(db, rules):
    digits = ["(<digit>(0))", "(<digit>(1))"]
    wanted = sorted([f"(<start>{a})" for a in digits]
                    + [f"(<start>{a}(+)(<start>{b}))" for a in digits for b in digits])
    assert trees(db, rules) == wanted
    if isinstance(rules, str):
        for line_end in ["\r\n", "\r"]:
            assert trees(db, "\ufeff" + rules.replace("\n", line_end) + line_end) == wanted


@pytest.mark.parametrize("body, wanted", [
    ('"a" | ', ["", "a"]), ('| "a"', ["", "a"]), ("", [""]), ("()", [""]),
    ('"a"* ', ["", "a", "aa", "aaa", "aaaa"]), ('"ab"+', ["ab", "abab"]),
    ('"a"{2}', ["aa"]), ('"a"{3,}', ["aaa", "aaaa"]), ('"a" { 1 , 2 }', ["a", "aa"]),
    ('"a"{,1}', ["", "a"]), ('"a"{0} "b"', ["b"]), ('"a"{2}? "b"', ["aab", "b"]),
    ('"a" ""* "b"', ["ab"]), ('"a" "b" | "c"', ["ab", "c"]), ('"a" ("b" | "c")', ["ab", "ac"]),
    ("'\"' \"'\"", ["\"'"]), ('"#" "/*" "::="{0} "|"', ["#/*|"]),
    (r'"\n\r\t\\"', ["\n\r\t\\"]), (r'"\"" | "\[\]" | "\b\f"', ['"', "[]", "\b\f"]),
    (r"'\''", ["'"]), (r'"\x41\u00e9\U0001F600\ud83d\ude00"', ["Aé😀😀"]),
    ("#x41 #x00E9 #xylophones are a comment", ["Aé"]), ('"#x41"', ["#x41"]),
    ("[a-cx]", "abcx"), ("[-+]", "-+"), ("[+-]", "+-"), (r"[a\-c]", "a-c"), ("[a^#]", "a^#"),
    (r"[\]\[\\]", "][\\"), ("[a-cb-da]", "abcd"), ("[ぁ-ぃ😀]", "ぁあぃ😀"), ("[#x41#x43-#x44]", "ACD"),
    ("[<>]", "<>"), ("[\"']", "\"'"), ("[vc:]", "vc:"), ("\n[1] [2]", ["12"]),
    (r"[\x00-\x02]", "\x01\x02"), (r"[\ud7ff-\ue000]", "\ud7ff\ue000"),
    (".", PRINTABLE), ("[^a-y]", set(PRINTABLE) - set("abcdefghijklmnopqrstuvwxy")),
    (r"[^\x00-|é]", "}~"), (r'"a" | [^\x00-\x7F]', "a"),
    # In W3C's notation a backslash is itself.
    (r"'\' [tn]", [r"\t", r"\n"]), (r"'\u' #x41", [r"\uA"]),
    (r"""[a\] | '\' [n]""", [*"a\\", r"\n"]),
])
def test_a_body(db, body, wanted):
    assert strings(db, "a ::= " + body) == sorted(wanted)


@pytest.mark.parametrize("rules, wanted", [
    ('a ::= "x" ("yz" "w"?){1}', ["(<a>(x)(yz)(w))", "(<a>(x)(yz))"]),
    ('a ::= b b  b ::= | "" | ("")*', ["(<a>(<b>())(<b>()))"]),
    ('a ::= "<a>" | "<b>" | b  b ::=', ["(<a>(<a>))", "(<a>(<b>()))", "(<a>(<b>))"]),
    ('<a b> ::= "it\'s" état-2_b  état-2_b ::= "("', ["('<a b>'('it''s')(<état-2_b>('(')))"]),
    ('a ::= "x" | b  b ::= b "y"', ["(<a>(x))"]),
    ({"<a>": ["a <> b < c<b>>", []], "<b>": [""]}, ["(<a>('a <> b < c')(<b>())(>))", "(<a>())"]),
    ({"<a>": [["<", "b>", "x<a>", "<b c>"], "<d>"], "<b c>": ["y"], "<d>": []},
     ["(<a>(<)(b>)(x<a>)('<b c>'(y)))"]),
])
def test_parse_trees(db, rules, wanted):
    assert trees(db, rules) == sorted(wanted)


def test_the_start(db):
    rules = ['first ::= "f"', 'start ::= "s"', '<root> ::= "r"']
    assert [strings(db, "\n".join(rules[:count])) for count in [1, 2, 3]] == [["f"], ["s"], ["r"]]
    for start in ["first", "<first>"]:
        assert strings(db, "\n".join(rules), start=start) == ["f"]
    names = {"first": ["(f)"], "root": ["(r)"]}
    for grammar in [names, json.dumps(names)]:
        assert db.call("tree_random", 1, json.dumps({"grammar": grammar}), 1) == "(f)"


def test_all_of_unicode(db):
    d = syntax("a ::= [#x0-#x10FFFF] | [a-z] 'x'?")
    assert db.call("tree_count", 2, d) == 0x110000 - 0x800 - 1
    assert db.column("SELECT tree_is(tree, d) AND length(tree_print(tree)) = 1 "
                     "FROM random_trees(2, ?, 1, 1000)", d) == [1] * 1000


def test_public_grammars(db):
    paths = sorted((SHARED / "grammars").glob("*.gbnf"))
    if not paths:
        pytest.skip("the public grammars in ../shared/grammars are absent")
    for path in paths:
        d = syntax(path.read_text(encoding="utf-8"), size="characters", weights="even")
        rows = db.rows("SELECT tree_print(tree), tree_is(tree, d) FROM random_trees(60, ?, 1, 50)",
                       d)
        assert {(len(string), is_member) for string, is_member in rows} == {(60, 1)}, path.name
