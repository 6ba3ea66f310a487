"""Reading tree text: its spellings, its encodings and its errors."""
import itertools
import random

import pytest
from hypothesis import given

import reference
from support import Database

OUTLINE = "SELECT tree_size(?1), tree_leaves(?1), tree_height(?1)"


def outline_of_brackets(text):
    depths = itertools.accumulate(1 if c == "(" else -1 for c in text)
    return text.count("("), text.count("()"), max(depths) - 1


@pytest.mark.slow
@given(forest=reference.any_forest())
def test_measures_of_labelled_forests(db, forest):
    counts = reference.degrees(*forest)
    assert db.rows(OUTLINE, reference.text(*forest)) == [
        (len(counts), counts.count(0), reference.height(*forest))]


def test_every_short_string_of_brackets(db):
    balanced = {reference.text(*f) for n in range(1, 7) for f in reference.forests(n)}
    for length in range(13):
        for text in map("".join, itertools.product("()", repeat=length)):
            assert db.call("tree_valid", text) == (text in balanced)
            if text in balanced:
                assert db.rows(OUTLINE, text) == [outline_of_brackets(text)]


def test_long_strings_of_brackets(db):
    generator = random.Random(1)
    for pairs in [*range(28, 140), 4095, 4096, 4097, 20000]:
        steps = generator.sample("()" * pairs, 2 * pairs)
        depths = list(itertools.accumulate(1 if c == "(" else -1 for c in steps))
        lowest = min(depths)
        text = "(" * -lowest + "".join(steps) + ")" * -lowest
        assert db.rows(OUTLINE, text) == [outline_of_brackets(text)]
        assert not db.call("tree_valid", text[1:-1] if lowest else text[1:])


def test_a_chain_of_a_million(db):
    assert db.rows(OUTLINE, reference.chain(10**6)) == [(10**6, 1, 10**6 - 1)]
    assert db.rows(OUTLINE, "(a" * 10**6 + ")" * 10**6) == [(10**6, 1, 10**6 - 1)]


@pytest.mark.parametrize("source", [
    " ( é\r\n\t( '𝄞 b' ) 1 ( ) ) \n",
    "\ufeff(é('𝄞 b')1())",
    *["(é('𝄞 b')1())".encode(name) for name in ["utf-8", "utf-8-sig", "utf-16"]],
    "\ufeff(é('𝄞 b')1())".encode("utf-16-be"),
])
@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16le", "UTF-16be"])
def test_spellings_and_encodings(source, encoding):
    db = Database.open()
    db.execute(f"PRAGMA encoding = '{encoding}'")
    assert db.rows(OUTLINE, source) == [(3, 2, 1)]


@pytest.mark.parametrize("source, cause", [
    ("", "the text is empty"),
    (b"", "the text is empty"),
    ("(()", "ends at byte 3 with 1 '(' still open"),
    ("())", "the ')' at byte 3 closes nothing"),
    ("('a)", "the quote at byte 2 is never closed"),
    ("(a b)", "unexpected 'b' at byte 4"),
    ("(?)", "belong in patterns"),
    (5, "a tree starts with '('"),
    ("((a,b),c);", "tree_from(text, 'newick')"),
    ("(a);", "tree_from(text, 'newick')"),
    ('{"name":"a"}', "tree_from(text, 'json')"),
    ("[[],[]]", "tree_from(text, 'json')"),
    ("(é)".encode("latin-1"), "byte 2 (0xE9) is not valid UTF-8"),
    (b"(\xed\xa0\x80)", "not valid UTF-8"),
    (b"(\xe2\x82)", "not valid UTF-8"),
    (b"(\xc0\xa8)", "not valid UTF-8"),
    ("()".encode("utf-16-le"), "UTF-16 without a byte-order mark"),
    ("()".encode("utf-16")[:-1], "odd number of bytes"),
    (b"\xff\xfe(\x00\x00\xd8)\x00", "not valid UTF-16"),
    ("()".encode("utf-32"), "UTF-32"),
    ("()\0()", "byte 3 is NUL"),
])
def test_bad_text(db, source, cause):
    message = db.error("SELECT tree_size(?)", source)
    assert message.startswith("tree_size: ") and cause in message
    assert db.call("tree_valid", source) == 0


def test_strahler_numbers_of_chains_that_cross_words(db):
    """The measure skips chains 64 brackets at a time."""
    def chain(nodes):
        return "(" * nodes + ")" * nodes

    lengths = [*range(1, 36), 63, 64, 65, 96, 127, 128, 129, 200]
    for first, second in itertools.product(lengths, repeat=2):
        pair = chain(first) + chain(second)
        assert db.rows("SELECT tree_strahler(?), tree_strahler(?), tree_strahler(?)",
                       pair, f"({pair})", f"(({pair})({pair}))") == [(1, 2, 3)]
