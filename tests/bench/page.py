"""Rewrites the manual's figures from the tables that `make bench` saved.

A page marks each place with <!-- table: NAME --> and <!-- end -->, and TABLES fills it.
"""
import json
import re
import sys
from pathlib import Path

import chart
from harness import SAVED, duration, markdown_row

ROOT = Path(__file__).resolve().parents[2]
PAGES = ["README.md", "docs/performance.md"]
CHART = "docs/pictures/performance.svg"
MARKED = re.compile(r"(<!-- table: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)


def saved(section, title):
    """The header and rows of the section's table whose title starts so."""
    path = SAVED / f"{section}.json"
    if not path.exists():
        sys.exit(f"{path} is missing: run make bench BENCH={section}")
    for found in json.loads(path.read_text()):
        if found["title"].startswith(title):
            return [found["header"], *found["rows"]]
    sys.exit(f"Section {section} printed no table whose title starts with '{title}'.")


def cells(section, title, key, *columns):
    """Figures from the first row whose cells start with `key`."""
    header, *rows = saved(section, title)
    for row in rows:
        if ", ".join(map(str, row)).startswith(key):
            found = [row[header.index(column)] for column in columns]
            if any(isinstance(cell, str) for cell in found):
                sys.exit(f"Section {section} has no figure in this row: {row}")
            return found
    sys.exit(f"Section {section} has no row '{key}' under '{title}'.")


def beside(work, peer, unit_ns, *source):
    ours, theirs = cells(*source)
    return work, ours * unit_ns, peer, theirs * unit_ns


def sampling():
    for work, key, nodes in [("plane tree, 10,000 nodes", "plane, n = 10,000,", 10_000),
                             ("binary tree, 20,001 nodes", "binary, n = 10,000,", 20_001),
                             ("Motzkin tree, 10,000 nodes", "motzkin", 10_000)]:
        yield beside(f"sample a {work}", "textbook sampler", nodes,
                     "sampling", "Sampling", key, "ns a node", "textbook")
    for work, kind, peer in [("Cayley tree, 10,001 nodes", "cayley", "igraph_tree_game"),
                             ("phylogeny, 1,000 leaves", "phylogeny", "ape's rtopology"),
                             ("Yule tree, 1,000 leaves", "yule", "ape's rtree"),
                             ("coalescent, 1,000 leaves", "coalescent", "ape's rcoal")]:
        yield beside(f"sample a {work}", peer, 1000,
                     "labelled", "Labelled trees and models", kind, "µs a tree", "its µs a tree")


def listing():
    for work, peer, ours, theirs in [
            ("plane tree, 16 nodes", "generate_series",
             ("small", "all_trees", "plane", "ns a row"),
             ("small", "all_trees", "generate_series", "ns a row")),
            ("free tree, 20 nodes", "nauty's gentreeg",
             ("unordered", "Listing", "free, n = 20", "ns a tree"),
             ("unordered", "Listing", "nauty", "ns a tree")),
            ("unrooted phylogeny", "phangorn's allTrees",
             ("labelled", "Their listing", '{"kind": "phylogeny", "rooted": false}', "ns a tree"),
             ("labelled", "Their listing", "phangorn", "ns a tree"))]:
        yield f"list the next {work}", *cells(*ours), peer, *cells(*theirs)


def distances():
    for nodes in ["100", "1,000"]:
        yield beside(f"edit distance, {nodes} nodes", "plain Zhang-Shasha", 1000,
                     "comparing", "Edit distance of unrelated trees with", f"plane, {nodes} nodes",
                     "µs a pair", "plain Zhang-Shasha")
    yield beside("Robinson-Foulds, 1,000 leaves", "phangorn's RF.dist", 1000,
                 "comparing", "Robinson-Foulds", "names and lengths, unrooted",
                 "µs a pair", "phangorn's RF.dist")


def compared(rows):
    return [["work", "sqlite-trees", "beside", "its time", "times faster"],
            *([work, duration(ours), peer, duration(theirs), theirs / ours]
              for work, ours, peer, theirs in rows)]


def headline():
    plane, binary, _, cayley, *_ = sampling()
    return compared([plane, binary, cayley, list(listing())[1], list(distances())[1]])


def families(title, unit_ns):
    """Set-up takes well under a millisecond at 20 nodes, so that table leaves it out."""
    header, *rows = saved("families", title)
    units = [1e6, 1e6, *[unit_ns] * 5]
    table = [[name.removesuffix(", ms") for name in header],
             *([name, *(cost if isinstance(cost, str) else duration(cost * unit)
                        for cost, unit in zip(costs, units))] for name, *costs in rows)]
    return [[row[0], *row[3:]] for row in table] if unit_ns == 1 else table


def million():
    rows = [["family", "count", "rank", "unrank"]]
    for name in ["plane", "binary", "motzkin", "arities 0,1,3,4"]:
        costs = cells("ranks", "Counts", name, "seconds")
        for verb in ["rank", "unrank"] if name in ["plane", "binary"] else []:
            costs += cells("ranks", "Ranks", f"{verb}, {name}", "1,000,000")
        rows.append([name, *(duration(1e9 * cost) for cost in costs), "limit", "limit"][:4])
    return rows


def growth():
    return [[row[0], row[1], *row[2:4]] for row in saved("growth", "Growth")]


def interrupts():
    header, *rows = saved("interrupts", "The longest")
    return [["call", "longest wait"],
            *([call, duration(1e9 * float(wait))] for call, wait, _ in rows[:3])]


TABLES = {
    "headline": headline,
    "sampling": lambda: compared(sampling()),
    "listing": lambda: compared(listing()),
    "distances": lambda: compared(distances()),
    "small": lambda: families("At 20 nodes", 1),
    "large": lambda: families("At 10,000 nodes", 1000),
    "million": million,
    "functions": lambda: saved("functions", "Stored trees"),
    "growth": growth,
    "interrupts": interrupts,
    "machine": lambda: saved("machine", "This machine"),
}


def filled(match):
    header, *rows = TABLES[match[2]]()
    lines = map(markdown_row, [header, ["---"] * len(header), *rows])
    return "\n".join([match[1], *lines, "", match[3]])


if __name__ == "__main__":
    texts = {name: MARKED.sub(filled, (ROOT / name).read_text(encoding="utf-8")) for name in PAGES}
    texts[CHART] = chart.draw([*sampling(), *listing(), *distances()])
    for name, content in texts.items():
        (ROOT / name).write_text(content, encoding="utf-8")
    print("Rewrote", ", ".join(texts))
