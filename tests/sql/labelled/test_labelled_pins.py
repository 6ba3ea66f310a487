"""Which tree a seed or a rank gives in the labelled kinds and the models. These may not change."""
import hashlib

import pytest

from families import spelt


def digest(trees):
    return hashlib.sha256("\n".join(trees).encode()).hexdigest()[:16]


@pytest.mark.parametrize("d, pinned", [
    (spelt(kind="cayley"), "c1fa9e6adb8f1a94"),
    (spelt(kind="cayley", rooted=False), "8c444998680dd5e5"),
    (spelt(kind="phylogeny"), "ca69fb69c9d82087"),
    (spelt(kind="phylogeny", rooted=False), "1fe7ac4300a195c8"),
    (spelt(kind="phylogeny", binary=False), "6624e037e4f74a0d"),
    (spelt(kind="phylogeny", rooted=False, binary=False), "50ee5304f32d041b"),
    (spelt(kind="yule"), "e9b23d606642a9c1"),
    (spelt(kind="coalescent"), "2da63949fe154e81"),
    (spelt(kind="recursive"), "ea6073f67063f6ee"),
    (spelt(kind="recursive", max_height=6, max_arity=5), "c8db281104d88385"),
    (spelt(kind="preferential"), "2ab56761a1244fcd"),
])
def test_pinned_samples(db, d, pinned):
    assert digest(db.column("SELECT tree FROM (VALUES (5), (70), (5000)), "
                            "random_trees(column1, ?, 'pinned', 20)", d)) == pinned


@pytest.mark.parametrize("d, pinned", [
    (spelt(kind="cayley"), "66cf6c4d3f900d61"),
    (spelt(kind="cayley", rooted=False), "8890f0b7ddef87a8"),
    (spelt(kind="phylogeny"), "24a073f2e0b86fe3"),
    (spelt(kind="phylogeny", rooted=False), "c8f61fb4bd7709bd"),
    (spelt(kind="phylogeny", binary=False), "550513d858889ae1"),
    (spelt(kind="phylogeny", rooted=False, binary=False), "4fa016cee9fcb9cf"),
])
def test_pinned_ranks(db, d, pinned):
    trees = [db.call("tree_unrank", n, d, str(3 ** (n - 2))) for n in [7, 70, 300]]
    assert digest(trees) == pinned


def test_spellings_of_a_family_share_their_samples(db):
    for plain, spelling in [("cayley", spelt(rooted=True, kind="Cayley")),
                            ("phylogeny", spelt(kind="phylogeny", binary=1, rooted=True)),
                            ("YULE", spelt(kind="yule", taxa=[f"t{i + 1}" for i in range(9)]))]:
        assert db.call("tree_random", 9, plain, 1) == db.call("tree_random", 9, spelling, 1)
