"""The random models, against their exact laws."""
import itertools
import math
import re
from collections import Counter

import pytest
from scipy.stats import kstest

from families import spelt
from labelled_reference import preferential_law, recursive_law, yule_cherries, yule_law
from reference import chain, parse, preorder
from support import assert_law

TIMED = pytest.mark.parametrize("kind", ["yule", "coalescent"])


def samples(db, n, d, count, column="tree"):
    return db.column(f"SELECT {column} FROM random_trees(?, ?, 'models', ?)", n, d, count)


def rate(kind, lineages):
    return lineages if kind == "yule" else math.comb(lineages, 2)


def ages(node, found):
    """In units of 10^-12, checking that every way down gives the same. Appends to `found`."""
    if not node.children:
        return 0
    assert all(re.fullmatch(r"(0|[1-9]\d*)\.\d{12}", child.edge) for child in node.children)
    [age] = {ages(child, found) + int(child.edge.replace(".", "")) for child in node.children}
    found.append(age)
    return age


def waits(tree):
    """How long there were n, n - 1, …, 2 lineages."""
    found = [0]
    ages(*parse(tree), found)
    found.sort()
    return [(b - a) / 1e12 for a, b in zip(found, found[1:])]


@TIMED
@pytest.mark.parametrize("n", [1, 2, 3, 4, 5, 7])
def test_shapes(db, kind, n):
    assert_law(samples(db, n, kind, 6000, "tree_shape(tree)"), yule_law(n))


@pytest.mark.parametrize("kind, four, five", [
    ("phylogeny", [4, 1], [4, 1, 2]), ("yule", [2, 1], [2, 1, 3]),
    ("coalescent", [2, 1], [2, 1, 3])])
def test_published_shares_of_the_unordered_shapes(db, kind, four, five):
    """The caterpillar is first, and the most balanced shape is last."""
    for n, shapes, law in [
            (4, ["(((()())())())", "((()())(()()))"], four),
            (5, ["((((()())())())())", "(((()())(()()))())", "(((()())())(()()))"], five)]:
        assert_law(samples(db, n, kind, 9000, "tree_canonical(tree_shape(tree))"),
                   dict(zip(shapes, law)))


@TIMED
def test_cherries_of_large_trees(db, kind):
    assert_law(samples(db, 150, kind, 2000, "tree_pattern_count(tree, '(()())', 'subtree')"),
               yule_cherries(150))


@TIMED
def test_names_are_in_uniform_order_whatever_the_shape(db, kind):
    trees = samples(db, 4, spelt(kind=kind, taxa=list("abcd")), 5000)
    assert_law([(re.sub(r"[^()]", "", tree), *re.findall("[a-d]", tree)) for tree in trees],
               {(shape, *order): chance for shape, chance in yule_law(4).items()
                for order in itertools.permutations("abcd")})


@TIMED
def test_each_wait_is_exponential(db, kind):
    for lineages, column in zip([5, 4, 3, 2], zip(*map(waits, samples(db, 5, kind, 1500)))):
        assert kstest([wait * rate(kind, lineages) for wait in column], "expon").pvalue > 1e-4
    [large] = samples(db, 3000, kind, 1)
    assert kstest([wait * rate(kind, 3000 - i) for i, wait in enumerate(waits(large))],
                  "expon").pvalue > 1e-4


@pytest.mark.parametrize("kind, n, mean", [
    ("yule", 2, 1 / 2), ("yule", 30, sum(1 / k for k in range(2, 31))),
    ("coalescent", 2, 1), ("coalescent", 30, 2 * (1 - 1 / 30))])
def test_mean_height(db, kind, n, mean):
    # After the last leaf come the edges on its way up to the root.
    heights = [sum(map(float, tree[tree.rindex("("):].split(")")[1:-1]))
               for tree in samples(db, n, kind, 10_000)]
    error = math.sqrt(sum(rate(kind, k) ** -2 for k in range(2, n + 1)) / len(heights))
    assert sum(heights) / len(heights) == pytest.approx(mean, abs=4 * error)


def test_lengths_of_ten_or_more(db):
    long = db.column("SELECT tree FROM random_trees(3, 'coalescent', 1, 150000) "
                     "WHERE tree GLOB '*)[0-9][0-9].*'")
    assert long and all(sum(waits(tree)) >= 10 for tree in long)


@TIMED
def test_they_are_phylogenies(db, kind):
    assert samples(db, 1, kind, 1) == ["(t1)"]
    assert samples(db, 40, kind, 20, "tree_is(tree, 'phylogeny')") == [1] * 20
    assert all(samples(db, 40, kind, 20, "tree_from(tree_to(tree, 'newick'), 'newick') = tree"))


@pytest.mark.parametrize("options", [
    dict(kind="yule"), dict(kind="coalescent"), dict(kind="phylogeny"),
    dict(kind="phylogeny", rooted=False, binary=False)])
def test_taxa_only_rename_the_leaves(db, options):
    taxa = ["z", "a b", "it's", 9606, "x" * 40, "t1"]
    [[plain], [named]] = [parse(*samples(db, 6, spelt(**options, **more), 1))
                          for more in [{}, {"taxa": taxa}]]
    assert [(len(node.children), node.label, node.edge) for node in preorder(named)] == [
        (len(node.children), node.label and str(taxa[int(node.label[1:]) - 1]), node.edge)
        for node in preorder(plain)]


@pytest.mark.parametrize("n, bounds", [
    (1, {}), (2, {}), (7, {}), (7, {"max_height": 2}), (7, {"max_arity": 2}), (5, {"max_arity": 1}),
    (5, {"max_height": 1}), (8, {"max_height": 2, "max_arity": 3}), (1, {"max_height": 0}),
    (7, {"max_height": 2, "max_arity": 2}), (5, {"max_height": 4, "max_arity": 4}),
    (1, {"max_arity": 0})])
def test_recursive_trees(db, n, bounds):
    assert_law(samples(db, n, spelt(kind="recursive", **bounds), 6000), recursive_law(n, **bounds))


@pytest.mark.parametrize("n", [1, 2, 4, 7])
def test_preferential_trees(db, n):
    assert_law(samples(db, n, "preferential", 8000), preferential_law(n))


def sum_of_trials(chances):
    law = {0: 1.0}
    for chance in chances:
        law = {k: law.get(k, 0) * (1 - chance) + law.get(k - 1, 0) * chance
               for k in range(min(len(law) + 1, 40))}
    return law


@pytest.mark.parametrize("kind, step", [("recursive", 1), ("preferential", 2)])
def test_depths_in_large_trees(db, kind, step):
    """The node that has i before it is as deep as a sum of i trials, with chances 1, 1/2, 1/3, …
    in a recursive tree and 1, 1/3, 1/5, … in a preferential one. One node of each tree is taken."""
    n, law = 120, Counter()
    for before in range(n):
        law.update(sum_of_trials([1 / (1 + step * i) for i in range(before)]))
    assert_law(db.column("SELECT depth FROM random_trees(?1, ?2, 1, 50 * ?1), tree_nodes(tree) "
                         "WHERE node = 1 + id % ?1", n, kind), dict(sorted(law.items())))


def test_the_root_of_a_large_recursive_tree(db):
    assert_law(db.column("SELECT degree FROM random_trees(1000, 'recursive', 1, 3000), "
                         "tree_nodes(tree) WHERE node = 1"),
               sum_of_trials([1 / i for i in range(1, 1000)]))


def test_bounds_can_be_filled(db):
    d = spelt(kind="recursive", max_height=4, max_arity=9)
    assert samples(db, 7381, d, 1, "tree_degrees(tree)") == ["[6561,0,0,0,0,0,0,0,0,820]"]
    assert set(samples(db, 500, d, 50, "tree_height(tree)")) == {4}
    assert samples(db, 10**5, spelt(kind="recursive", max_arity=1), 1) == [chain(10**5)]
