"""Bad input, limits and interrupts, for the labelled kinds and the models."""
import sqlite3
import threading

import pytest

from families import spelt
from support import Database

ABC = spelt(kind="phylogeny", taxa=["a", "b", "c"])
ANY_ARITY = spelt(kind="phylogeny", binary=False)
UNROOTED = spelt(kind="phylogeny", rooted=False)
MODELS = ["yule", "coalescent", "recursive", "preferential"]


@pytest.mark.parametrize("kind", ["phylogeny", "yule", "coalescent"])
@pytest.mark.parametrize("taxa, cause", [
    (["a", "b", "a"], 'the taxon "a" is repeated, as items 1 and 3'),
    (["1", "b", 1], 'the taxon "1" is repeated'),
    (["a", "b"], '"taxa" has 2 names, but n, the number of leaves, is 3'),
    (list("abcd"), '"taxa" has 4 names, but n, the number of leaves, is 3'),
    (["a", "", "c"], 'item 2 of "taxa" is empty'),
    (["a", None, "c"], 'item 2 of "taxa" must be a name, not null'),
    (["a", "b", ["c"]], 'item 3 of "taxa" must be a name, not ["c"]'),
    ([], '"taxa" must be an array of names'),
    ("a,b,c", '"taxa" must be an array of names'),
    (3, '"taxa" must be an array of names'),
    ('["a","b","c"]', "wrap it in json()")])
def test_bad_taxa(db, kind, taxa, cause):
    assert cause in db.error("SELECT tree_random(3, ?, 1)", spelt(kind=kind, taxa=taxa))


@pytest.mark.parametrize("query", [
    "tree_count(4, ?)", "tree_unrank(4, ?, 0)", "* FROM all_trees(2, ?)",
    "* FROM random_trees(2, ?, 1, 1)"])
def test_every_verb_refuses_the_wrong_number_of_taxa(db, query):
    assert '"taxa" has 3 names' in db.error(f"SELECT {query}", ABC)


@pytest.mark.parametrize("n, options, cause", [
    (3, dict(kind="cayley", taxa=["a"]), "'cayley' does not take the key \"taxa\""),
    (3, dict(kind="phylogeny", max_height=2), "does not take the key \"max_height\""),
    (3, dict(kind="yule", rooted=False), "does not take the key \"rooted\"; it takes \"taxa\""),
    (3, dict(kind="recursive", trees=2), "does not take the key \"trees\""),
    (3, dict(kind="preferential", max_arity=2), "it takes none"),
    (3, dict(kind="cayley", rooted="no"), '"rooted" must be true or false'),
    (3, dict(kind="phylogeny", binary=2), '"binary" must be true or false'),
    (3, dict(kind="recursive", max_arity=-1), '"max_arity" must be a whole number'),
    (92, dict(kind="recursive", max_arity=9, max_height=2), "reaches 91 nodes, not 92"),
    (5, dict(kind="recursive", max_arity=1, max_height=3), "reaches 4 nodes, not 5"),
    (2, dict(kind="recursive", max_height=0), '"max_height":0 a tree has 1 node'),
    (2, dict(kind="recursive", max_arity=0), '"max_arity":0 a tree has 1 node'),
    *[(0, dict(kind=kind), "no tree has 0 leaves") for kind in ["phylogeny", "yule", "coalescent"]],
    *[(0, dict(kind=kind), "no tree has 0 nodes") for kind in ["cayley", *MODELS[2:]]]])
def test_bad_families_and_sizes(db, n, options, cause):
    assert cause in db.error("SELECT tree_random(?, ?, 1)", n, spelt(**options))


@pytest.mark.parametrize("kind", MODELS)
def test_a_model_only_samples(db, kind):
    for query in ["tree_count(3, ?)", "tree_unrank(3, ?, 0)", "* FROM all_trees(3, ?)",
                  "tree_rank('()', ?)", "tree_is('()', ?)"]:
        assert f"'{kind}' is a random model, only for random_trees" in db.error(
            f"SELECT {query}", kind)


@pytest.mark.parametrize("d, tree, cause", [
    ("cayley", "(1(2)())", "node 3 has no label, and the labels must be 1 to 3"),
    *[("cayley", f"(1({label}))", f"node 2 has the label '{label}'")
      for label in ["0", "3", "02", "+2", "2.0", "t2", "4294967298"]],
    ("cayley", "(2(2))", "the label 2 is repeated"),
    ("cayley", "(1(2)5)", "the edge above node 2 has a label"),
    ("cayley", "(1)(2)", "it has 2 roots"),
    ("phylogeny", "((t1)())", "node 3 is a leaf with no name"),
    *[("phylogeny", f"((t1)({label}))", f"the leaf '{label}' is not one of t1 to t2")
      for label in ["t", "t0", "t3", "t02", "T2", "2", "t4294967298"]],
    ("phylogeny", "((t1)(t1))", "the leaf 't1' is repeated"),
    ("phylogeny", "((t1)(t2)(t3))", 'node 1 has 3 children; an unrooted tree needs "rooted":false'),
    ("phylogeny", "(t1((t2)(t3)))", "node 1 has 1 child"),
    (UNROOTED, "((t1)((t2)(t3)(t4)))", 'node 3 has 3 children; "binary":false allows that'),
    (UNROOTED, "(((t1)(t2)(t3)))", "node 1 has 1 child"),
    (ANY_ARITY, "((t1)((t2)))", "node 3 has 1 child"),
    (ABC, "((a)(c))", "the taxon 'b' is not among its leaves"),
    (ABC, "(((a)(b))((c)(d)))", "the leaf 'd' is not in \"taxa\""),
    (ABC, "(((a)(b))((c)(a)))", "the leaf 'a' is repeated")])
def test_why_a_tree_is_not_a_member(db, d, tree, cause):
    assert db.call("tree_is", tree, d) == 0
    assert f"not in the family: {cause}" in db.error("SELECT tree_rank(?, ?)", tree, d)


@pytest.mark.parametrize("call, figure", [
    *[(f"tree_random(250000000, '{kind}', 1)", "1 GiB") for kind in ["cayley", *MODELS]],
    ("tree_random(100000000, 'phylogeny', 1)", "1 GiB"),
    ("tree_random(4294967299, 'phylogeny', 1)", "250000000"),
    (f"tree_random(10000001, '{ANY_ARITY}', 1)", "10000000"),
    (f"tree_count(5001, '{ANY_ARITY}')", "5000"),
    (f"tree_rank(tree_random(5001, 'phylogeny', 1), '{ANY_ARITY}')", "5000"),
    ("tree_count(10000000, 'cayley')", "67108864"),
    ("tree_count(10000000, 'phylogeny')", "67108864"),
    pytest.param("tree_unrank(1000001, 'cayley', 0)", "1000000", marks=pytest.mark.slow)])
def test_limits(db, call, figure):
    assert f"limit of {figure}" in db.error(f"SELECT {call}")


@pytest.mark.parametrize("kind", ["cayley", "phylogeny", *MODELS])
def test_the_hosts_limit_on_length(db, kind):
    length = db.value("SELECT length(tree_random(500, ?, 1))", kind)
    db.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, length - 1)
    assert "length limit" in db.error("SELECT tree_random(500, ?, 1)", kind)


@pytest.mark.slow
@pytest.mark.parametrize("call, d", [
    *[("tree_random(12000000, ?, 1)", kind) for kind in ["cayley", "phylogeny", "coalescent"]],
    *[("tree_random(60000000, ?, 1)", kind) for kind in MODELS[2:]],
    ("tree_random(9000000, ?, 1)", ANY_ARITY), ("tree_count(5000, ?)", ANY_ARITY),
    ("tree_unrank(1000000, ?, '99999999999999999999')", "cayley"),
    ("tree_count(2500000, ?)", "phylogeny")])
def test_a_long_call_is_interrupted_and_leaves_the_family_sound(db, call, d):
    returned = []
    db.create_function("note", 1, returned.append)
    timer = threading.Timer(0.03, db.interrupt)
    timer.start()
    assert db.error(f"SELECT note(length({call}))", d) == "interrupted"
    timer.join()
    assert not returned
    after = "SELECT " + ("tree_count(300, ?)" if "count" in call else "tree_random(300, ?, 1)")
    assert db.value(after, d) == Database.open().value(after, d)
