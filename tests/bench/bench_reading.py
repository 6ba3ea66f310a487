"""Every function that reads a tree, on three kinds of text, at 20 and 10,000 nodes."""
import random
import re
import tempfile
from pathlib import Path

import harness

NODES = 400_000  # in each table: too many for the processor to learn their shapes
SIZES = [20, 10_000]
SYMBOLS = '{"symbols":{"+":2,"*":2,"neg":1,"x":0,"y":0}}'
SPECIES = ["Homo sapiens", "Mus musculus", "Drosophila melanogaster", "Zea mays", "Danio rerio"]

# What the calls below need of each kind of text.
KINDS = {
    "unlabelled": {"pattern": "((()())())", "family": "'plane'"},
    "terms": {"pattern": "(+(*?(x))?)", "family": f"'{SYMBOLS}'"},
    "phylogenies": {"pattern": "(100(??)?)", "family": "'phylogeny'"},
}

# A call of `tree`, or a table and a column; and targets by kind of text, in textbook nodes.
CALLS = [
    *[(f"tree_{name}(tree)", {"terms": 0.4}) for name in ["size", "leaves", "height"]],
    ("tree_valid(tree)", {}),
    *[(f"tree_{name}(tree)", {"unlabelled": 0.3})
      for name in ["width", "path_length", "strahler", "degrees"]],
    *[(f"tree_{name}(tree)", {}) for name in ["sackin", "colless", "cophenetic"]],
    ("tree_pattern_count(tree, '{pattern}')", {"terms": 1}),
    ("node FROM tree_matches(tree, '{pattern}')", {}),
    ("tree_is(tree, {family})", {}),
    ("tree_subtree(tree, 1)", {}),
    ("tree_common_ancestor(tree, 7, 15)", {}),
    ("tree_shape(tree)", {}),
    ("tree_canonical(tree)", {"unlabelled": 4}),
    ("tree_to_binary(tree)", {}),
    ("tree_name_leaves(tree)", {}),
    ("tree_replace(tree, 7, '(x)')", {}),
    ("tree_remove(tree, 7)", {}),
    ("""tree_relabel(tree, '{{"x":"z"}}')""", {}),
    ("tree_print(tree)", {}),
    *[(f"tree_to(tree, '{name}')", {}) for name in ["newick", "json", "parents", "dot", "svg"]],
    ("position FROM tree_split(t.tree)", {}),
    *[(f"{name} FROM tree_nodes(tree)", {}) for name in ["parent", "label"]],
    *[(f"{name} FROM tree_subtrees(tree)", {}) for name in ["leaves", "distance"]],
]


def phylogeny(generator, shape):
    """As programs write them: quoted names, support values, and lengths of nine digits."""
    def dress(token):
        name = f"'{generator.choice(SPECIES)} {token.start()}'"
        length = f"{generator.expovariate(20):.9f}"
        support = generator.choice([100, generator.randrange(50, 100)])
        return {"()": f"({name}){length}", "(": f"({support}", ")": f"){length}"}[token[0]]
    return re.sub(r"\(\)|[()]", dress, shape)


def sample(nodes, n, d):
    return harness.shell(f"SELECT tree FROM random_trees({n}, {d}, 1, {NODES // nodes});").split()


def store(folder, kind, nodes):
    """Gives SQL that makes the table t."""
    if kind == "phylogenies":
        generator = random.Random(nodes)
        trees = [phylogeny(generator, shape) for shape in sample(nodes, nodes // 2, 2)]
    else:
        trees = sample(nodes, nodes, KINDS[kind]["family"])
    path = folder / f"{kind}{nodes}"
    path.write_text("\n".join(trees))
    return f"CREATE TABLE t(tree);\n.import {path} t\n"


def cost(setup, call):
    """Nanoseconds a node, or None if the function does not take such trees."""
    column, _, table = call.partition(" FROM ")
    query = f"SELECT count({column}) FROM t{', ' + table if table else ''}"
    try:
        return harness.seconds(query, setup, 4) * 1e9 / NODES
    except RuntimeError as error:
        if not re.search(r"tree_(colless|is): ", str(error)):
            raise
        return None


def cell(ns, target):
    if ns is None:
        return ""
    ratio, *verdict = harness.at_most(ns / harness.textbook_ns(), target or float("inf"))
    return f"{ratio} ({verdict[0]})" if target else ratio


def rows(setups, calls):
    for call, targets in [("length(CAST(tree AS BLOB))", {}), *calls]:
        name = call.format(pattern="…", family="d")
        yield [f"`{name}`", *(
            cell(cost(setup, call.format(**KINDS[kind])), nodes == SIZES[-1] and targets.get(kind))
            for (kind, nodes), setup in setups.items())]


def run(calls=CALLS):
    with tempfile.TemporaryDirectory() as folder:
        setups = {(kind, nodes): store(Path(folder), kind, nodes)
                  for kind in KINDS for nodes in SIZES}
        harness.table(
            "Reading stored trees: the time for a node, in nodes of the textbook sampler "
            f"({harness.figure(harness.textbook_ns())} ns)",
            ["call", *(f"{kind}, {nodes:,}" for kind, nodes in setups)], rows(setups, calls))
