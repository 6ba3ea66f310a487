"""Queries that name one tree, or one long family, on every row."""
import sys
from pathlib import Path

import harness

sys.path.append(str(Path(__file__).resolve().parents[1] / "sql" / "helpers"))
from row_by_row import QUERIES  # noqa: E402

SIZES = [5_000, 50_000]
ROWS = 200_000


def bound(value):
    return f".parameter init\nINSERT INTO temp.sqlite_parameters VALUES (':x', '{value}')"


def milliseconds(query, nodes, way):
    tree = harness.shell(f"SELECT tree_random({nodes}, 'plane', 1);").strip()
    spelling = f"'{tree}'" if way == "literal" else ":x"
    return 1e3 * harness.seconds(query.format(t=spelling), bound(tree), runs=9)


def tree_rows():
    for name, (query, _) in QUERIES.items():
        for way in ["literal", "bound"]:
            small, large = (milliseconds(query, nodes, way) for nodes in SIZES)
            ratio, verdict = harness.at_most(large / small, 15)
            # Nothing shows a table function that a bound value is the one that it had before.
            compares = way == "bound" and not name.startswith("tree_")
            yield [name, way, small, large, ratio, "compares bytes" if compares else verdict]


def family_rows():
    for call in ["tree_random(20, {}, value) FROM generate_series(1, %d)" % ROWS,
                 "tree FROM generate_series(1, %d), random_trees(20, {}, value, 1)" % ROWS]:
        column, table = call.split(" FROM ")
        query = f"SELECT count({column}) FROM {table}"
        short, long = '{"trees":2}', '{"trees":2' + " " * 100_000 + "}"
        costs = [harness.seconds(query.format(spelling), bound(long), 3) * 1e9 / ROWS
                 for spelling in [f"'{short}'", f"'{long}'", ":x"]]
        yield ["random_trees" if "random_trees" in call else "tree_random", *costs]


def run():
    harness.table("One tree named on every row",
                  ["query", "the tree is", *(f"ms at {n:,} nodes" for n in SIZES), "ratio",
                   "target"], tree_rows())
    harness.table("A sample of 20 nodes with a new seed on every row, in ns",
                  ["function", "short family", "100 KB, literal", "100 KB, bound"], family_rows())
