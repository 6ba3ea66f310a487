"""What the formats write may not change, and is the same on every processor."""
import hashlib

import pytest

TREE = "(r('a;b'(x_y)0.125(é)1e-1)0.5(95(c-d)0.3('O''Hara')-0.05())0.25)(('{e}')(f(g)))"


def digest(text):
    return hashlib.sha256(text.encode()).hexdigest()[:16]


@pytest.mark.parametrize("name, pinned", [
    ("nexus", "6d24cbad9d28aa3a"),
    ("treebank", "21a11367f925da90"),
    ("sexp", "90dd6f13c46bcf6d"),
    ("braces", "75d78a4e254bccca"),
    ("phylogram", "b79f45e27fb01798"),
])
def test_pinned_output(db, name, pinned):
    assert digest(db.call("tree_to", TREE, name)) == pinned
