"""Which tree a seed or a rank gives in each form of grammar. These may not change."""
import hashlib
import json

import pytest

from grammar_cases import AMBIGUOUS, TYPED, syntax

BNF = """<sum> ::= <sum> "+" <sum> | "(" <sum> ")" | <sign> <digit> | "pi"
         <sign> ::= "" | "-"
         <digit> ::= "0" | "1" | "2" | "1" """
W3C = r"""[1] doc  ::= (item | #x20)+
          [2] item ::= '<' name '>' doc? '</>' | '\' [tn\] | [^<\] - [a-z]
          [3] name ::= [a-z#x3B1-#x3C9] [#x10000-#xEFFFF]*"""
GBNF = r"""item ::= "\"" ([^"\\] | "\\" .){0,12} "\"" | [1-9] [0-9]{,3} | root
           root ::= "[" (item ("," [ \t]{0,2} item)*)? "]" """
STRINGS = {"<start>": ["<<id>><start></<id>>", "<start><start>", "text"],
           "<id>": ["a", "b", "<id>é"]}
LISTS = {"<list>": [[], ["<item>", ";", "<list>"]], "<item>": [["x"], ["{", "<list>", "}"], ["yy"]]}

FAMILIES = {
    "typed": TYPED.family(),
    "ambiguous": AMBIGUOUS.family(),
    "typed, with keys": TYPED.family(size="leaves", max_height=6, avoid=["(not(not?))"]),
    "bnf": syntax(BNF),
    "bnf, by characters": syntax(BNF, size="characters"),
    "w3c": syntax(W3C, size="characters"),
    "gbnf": syntax(GBNF, size="characters"),
    "strings": syntax(STRINGS, size="characters"),
    "lists": syntax(LISTS),
}
# Of ranks, of uniform samples, and of even samples.
PINS = {
    "typed": ("b4730c39eb39", "5b4d4a114ac4", "6f95e0a353ce"),
    "ambiguous": ("3aa503fc29a2", "9e11d000b174", "458477cf7574"),
    "typed, with keys": ("e8247b75c436", "b61f0e6d5863", "ff9166c911fb"),
    "bnf": ("7b45a13ce03e", "9e4032ba407d", "717e3c88b6a5"),
    "bnf, by characters": ("08ebdb5d489e", "b3fa73bdda39", "424a66df7b9e"),
    "w3c": ("fe6b2530d6c4", "591f2a3c4893", "8de552d3c1ff"),
    "gbnf": ("4bfb9758e84d", "ab8a1291520a", "f7559fd85e80"),
    "strings": ("9a713985e073", "3bc54e87dfd2", "ee414ec089d8"),
    "lists": ("e32ec1c800b9", "a03f59815870", "9be292f7e8d7"),
}


def digest(trees):
    return hashlib.sha256("\n".join(trees).encode()).hexdigest()[:12]


def samples(db, d):
    return db.column("""SELECT tree FROM (VALUES (14), (122)),
                                         random_trees(column1, ?, 'pinned', 20)""", d)


def digests(db, d):
    count = int(db.call("tree_count", 50, d))
    ranked = [db.call("tree_unrank", 50, d, str(count * step // 7)) for step in range(7)]
    even = json.dumps({**json.loads(d), "weights": "even"})
    return digest(ranked), digest(samples(db, d)), digest(samples(db, even))


@pytest.mark.parametrize("name", FAMILIES)
def test_pinned_ranks_and_samples(db, name):
    assert digests(db, FAMILIES[name]) == PINS[name]


def test_the_order_of_rules_changes_no_rank_or_sample(db):
    backwards = "\n".join(reversed(BNF.splitlines()))
    assert digests(db, syntax(backwards, start="sum")) == PINS["bnf"]
