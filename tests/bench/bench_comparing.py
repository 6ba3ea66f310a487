"""Distances between trees, beside a plain Zhang-Shasha in C and phangorn."""
import random
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import BUILD, at_least, at_most, seconds, shell, table

HERE = Path(__file__).resolve().parent
TEN_LABELS = """'{"":[0,1,2,3,4,5,6,7,8,9]}'"""
PAIRS = "t AS a CROSS JOIN t AS b ON a.id < b.id"


def random_table(nodes, count, family="'plane'"):
    return (f"CREATE TABLE t AS SELECT id, tree_relabel(tree, {TEN_LABELS}, 1) AS tree "
            f"FROM random_trees({nodes}, {family}, 1, {count})")


def pair_seconds(call, setup, count, repeats=1):
    """In a join of `count` trees, each with the later ones."""
    query = f"SELECT sum({call}) FROM generate_series(1, {repeats}) CROSS JOIN {PAIRS}"
    return seconds(query, setup, runs=3) / (repeats * count * (count - 1) / 2)


def plain_seconds(setup):
    """It must find the same distances."""
    printed = subprocess.run([BUILD / "zhang_shasha"], capture_output=True, text=True, check=True,
                             input=shell(f"{setup}; SELECT tree FROM t;")).stdout.split()
    ours = shell(f"{setup}; SELECT sum(tree_edit_distance(a.tree, b.tree)) FROM {PAIRS};")
    assert int(ours) == int(printed[0])
    return float(printed[1])


def unrelated_rows():
    subprocess.check_call(["cc", "-O2", "-o", BUILD / "zhang_shasha", HERE / "zhang_shasha.c"])
    for name, family, n, count, target in [
            ("plane, 10 nodes", "'plane'", 10, 200, None),
            ("plane, 100 nodes", "'plane'", 100, 50, 3),
            ("binary, 101 nodes", 2, 50, 30, None),
            ("plane, 1,000 nodes", "'plane'", 1000, 4, 3)]:
        setup = random_table(n, count, family)
        plain = plain_seconds(setup)
        ours = pair_seconds("tree_edit_distance(a.tree, b.tree)", setup, count)
        yield [name, ours * 1e6, plain * 1e6,
               *(at_least(plain / ours, target) if target else [plain / ours, ""])]
        if n == 100:
            ours = pair_seconds("tree_edit_distance(a.tree, b.tree, 10)", setup, count, 50)
            yield [f"{name}, max = 10", ours * 1e6, plain * 1e6, *at_least(plain / ours, 200)]


def near_seconds(a, others, repeats):
    """The sides change places from row to row, so that both are read each time."""
    setup = f"CREATE TABLE t (a, b); CREATE TABLE one AS SELECT '{a}' AS a;" + "".join(
        f"""INSERT INTO t SELECT iif(value % 2, a, b), iif(value % 2, b, a)
              FROM one, (SELECT '{b}' AS b), generate_series({i}, {i + repeats - 1});"""
        for i, b in enumerate(others))
    return seconds("SELECT sum(tree_edit_distance(a, b, 10)) FROM t", setup, runs=2) / (
        repeats * len(others))


def near_rows(edits):
    for name in ["random", *edits.SHAPES]:
        for labels in [TEN_LABELS, "'{}'"]:
            costs = []
            for nodes in [1000, 10_000, 100_000]:
                shape = (f"tree_random({nodes}, 'plane', 1)" if name == "random"
                         else f"'{edits.SHAPES[name](nodes)}'")
                a = shell(f"SELECT tree_relabel({shape}, {labels}, 1);").strip()
                others = [edits.edited(a, 8, random.Random(seed)) for seed in range(4)]
                costs.append(near_seconds(a, others, 100_000 // nodes) * 1e9 / nodes)
            yield [name, "ten" if labels == TEN_LABELS else "none", *costs,
                   *at_most(costs[2] / costs[0], 5)]


def shape_rows(edits):
    for names in [("left comb", "left comb"), ("right comb", "right comb"),
                  ("left comb", "right comb"), ("zigzag", "zigzag")]:
        a, b = (f"tree_relabel('{edits.SHAPES[name](1000)}', {TEN_LABELS}, {seed})"
                for seed, name in enumerate(names))
        yield [", ".join(names), seconds(f"SELECT tree_edit_distance({a}, {b})", runs=2) * 1e3]


def phangorn_seconds(newick, rooted):
    with tempfile.NamedTemporaryFile("w") as file:
        print(newick, file=file, flush=True)
        script = f"""library(phangorn); trees <- read.tree("{file.name}")
            if (!{rooted}) trees <- unroot(trees)
            once <- function(run) sum(system.time(RF.dist(trees, rooted = {rooted}))[1:2])
            cat(min(sapply(1:3, once)) / choose(length(trees), 2))"""
        printed = shutil.which("Rscript") and subprocess.run(
            ["Rscript", "-"], input=script, capture_output=True, text=True).stdout
    return float(printed) if printed else None


def robinson_foulds_rows(count=50):
    for name, family in [("names", "phylogeny"), ("names and lengths", "yule")]:
        setup = f"CREATE TABLE t AS SELECT id, tree FROM random_trees(1000, '{family}', 1, {count})"
        newick = shell(f"{setup}; SELECT tree_to(tree, 'newick') FROM t;")
        for mode in ["rooted", "unrooted"]:
            ours = pair_seconds(f"tree_rf_distance(a.tree, b.tree, '{mode}')", setup, count)
            theirs = phangorn_seconds(newick, "TRUE" if mode == "rooted" else "FALSE")
            yield [name, mode, ours * 1e6, *([theirs * 1e6, *at_most(ours / theirs, 0.5)] if theirs
                                             else ["not installed", "", ""])]


def run():
    sys.path.append(str(HERE.parent / "sql" / "helpers"))
    import edits
    table("Edit distance of unrelated trees with ten labels",
          ["trees", "µs a pair", "plain Zhang-Shasha", "times as fast", "target"], unrelated_rows())
    table("Edit distance of trees 8 edits apart, with max = 10, in ns a node",
          ["shape", "labels", "1,000 nodes", "10,000", "100,000", "growth", "target"],
          near_rows(edits))
    table("Edit distance of unrelated trees of 1,000 nodes", ["shapes", "ms a pair"],
          shape_rows(edits))
    table("Robinson-Foulds, for all pairs of 50 trees of 1,000 leaves",
          ["trees with", "mode", "µs a pair", "phangorn's RF.dist", "share of its time", "target"],
          robinson_foulds_rows())
