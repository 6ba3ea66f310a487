"""tree_nodes beside generate_series, and the cost of the measures and the formats."""
import random
import tempfile
from pathlib import Path

import harness

ROWS = 4_000_000
INTEGER_COLUMNS = ["node", "parent", "depth", "position", "degree", "size", "lft", "rgt"]
FUNCTIONS = ["tree_width", "tree_strahler", "tree_canonical", "tree_to_binary"]


def plane_tree(generator, nodes):
    """Uniform, by the cycle lemma."""
    steps = ["("] * (nodes - 1) + [")"] * nodes
    generator.shuffle(steps)
    depth = lowest = cut = 0
    for at, step in enumerate(steps, 1):
        depth += 1 if step == "(" else -1
        if depth < lowest:
            lowest, cut = depth, at
    return "(" + "".join(steps[cut:] + steps[:cut])


def stored(path, trees, nodes):
    """SQL for a table t of ROWS nodes: too many trees for the processor to learn their shapes."""
    path.write_text("\n".join(trees))
    return (f"CREATE TABLE made(tree);\n.import {path} made\n"
            f"CREATE TABLE t AS SELECT tree FROM generate_series(1, {ROWS // nodes // len(trees)}) "
            "CROSS JOIN made")


def column_row(name, setup, column):
    seconds = harness.seconds(f"SELECT count({column}) FROM t, tree_nodes(tree)", setup, 3)
    cost = seconds * 1e9 / ROWS
    return [name, f"`{column}`", cost, *harness.at_most(cost / harness.series_ns(), 2)]


def column_rows(folder):
    generator = random.Random(1)
    for nodes, distinct in [(100, 2000), (10_000, 20), (1_000_000, 2)]:
        trees = [plane_tree(generator, nodes) for _ in range(distinct)]
        setup = stored(folder / "plain", trees, nodes)
        for column in (INTEGER_COLUMNS if nodes == 10_000 else ["parent"]) + ["path"]:
            yield column_row(f"plane, {nodes:,} nodes", setup, column)
    chains = ["(" * nodes + ")" * nodes for nodes in [1_000_000, 1_000_001]]
    yield column_row("chain, 1,000,000 nodes", stored(folder / "chain", chains, 1_000_000), "rgt")
    trees = [plane_tree(generator, 10_000).replace("(", "(name") for _ in range(20)]
    for column in ["parent", "label"]:
        yield column_row("labelled, 10,000 nodes", stored(folder / "named", trees, 10_000), column)


def cost_a_node(setup, expression, argument):
    seconds = harness.seconds(f"SELECT count({expression}) FROM u",
                              f"{setup}; CREATE TABLE u AS SELECT {argument} AS x FROM t", 3)
    return seconds * 1e9 / ROWS


def function_rows(folder):
    generator = random.Random(2)
    setup = stored(folder / "plain", [plane_tree(generator, 10_000) for _ in range(20)], 10_000)
    calls = [(f"{name}(x)", "tree") for name in FUNCTIONS]
    calls += [(f"tree_to(x, '{name}')", "tree") for name in ["newick", "json", "svg"]]
    calls += [(f"tree_from(x, '{name}')", f"tree_to(tree, '{name}')")
              for name in ["newick", "json"]]
    for expression, argument in calls:
        cost = cost_a_node(setup, expression, argument)
        yield [f"`{expression}`", cost, cost / harness.series_ns()]


def run():
    with tempfile.TemporaryDirectory() as name:
        harness.table(
            "One column of `tree_nodes`, parsing included "
            f"(`generate_series`: {harness.figure(harness.series_ns())} ns a row)",
            ["trees", "column", "ns a row", "× `generate_series`", "target"],
            column_rows(Path(name)))
        harness.table("Functions of stored plane trees of 10,000 nodes",
                      ["call", "ns a node", "× `generate_series`"], function_rows(Path(name)))
