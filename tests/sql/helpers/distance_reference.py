"""Distances between trees, straight from their definitions, and the peers that also give them."""
import shutil
import subprocess
from functools import lru_cache

import pytest

from reference import Node, preorder


@lru_cache(maxsize=1 << 18)
def edit_distance(a, b):
    """Of two forests: the first root of either is deleted, or the two are matched."""
    if not a or not b:
        return len(list(preorder(*a, *b)))
    return min(1 + edit_distance(a[0].children + a[1:], b),
               1 + edit_distance(a, b[0].children + b[1:]),
               (a[0].label != b[0].label) + edit_distance(a[0].children, b[0].children)
               + edit_distance(a[1:], b[1:]))


def taxa(*forest):
    return frozenset(node.label for node in preorder(*forest) if not node.children)


def clades(tree):
    return {taxa(node) for node in preorder(tree)}


def splits(tree):
    return {frozenset([clade, taxa(tree) - clade]) for clade in clades(tree)}


def random_phylogeny(generator, names, arities=(1, 2, 2, 2, 3, 4), length=lambda: ""):
    nodes = [Node((), name, length()) for name in names]
    while len(nodes) > 1:
        generator.shuffle(nodes)
        arity = generator.choice(arities)
        nodes[-arity:] = [Node(tuple(nodes[-arity:]), "", length())]
    return nodes[0]._replace(edge="")


def run_r(package, script):
    """The lines that the script prints."""
    guard = f"if (!suppressMessages(require({package}))) quit(status = 77)\n"
    done = shutil.which("Rscript") and subprocess.run(
        ["Rscript", "-"], input=guard + script, capture_output=True, text=True)
    if not done or done.returncode == 77:
        pytest.skip(f"needs R with {package}")
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()
