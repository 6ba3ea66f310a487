"""Printing and editing stored trees, beside the textbook sampler."""
from harness import seconds, table, textbook_ns

TERMS = """'{"symbols":{"+":2,"*":2,"sin":1,"x":0,"y":0}}'"""
HALF_THE_TAXA = "(SELECT json_group_array('t' || value) FROM generate_series(1, {half}))"
CALLS = [
    ("tree_print, the leaves", TERMS, "tree_print(tree)"),
    ("tree_print, with templates", TERMS,
     """tree_print(tree, '{{"sin":"sin({{1}})"}}', '({{1}} {{0}} {{2}})')"""),
    ("tree_relabel, fixed", TERMS, """tree_relabel(tree, '{{"x":"z","+":"-"}}')"""),
    ("tree_relabel, by weights", "'plane'", """tree_relabel(tree, '{{"":{{"a":3,"b":1}}}}', 1)"""),
    ("tree_name_leaves", "'plane'", "tree_name_leaves(tree)"),
    ("tree_replace", TERMS, "tree_replace(tree, tree_size(tree), '(z)')"),
    ("tree_prune, to half the leaves", "'yule'", f"tree_prune(tree, {HALF_THE_TAXA})"),
]


def cost(family, call, nodes):
    n, count = (nodes + 1) // 2 if family == "'yule'" else nodes, 1_000_000 // nodes
    setup = f"CREATE TABLE t AS SELECT tree FROM random_trees({n}, {family}, 1, {count})"
    query = f"SELECT count({call.format(half=n // 2)}) FROM t"
    return seconds(query, setup, runs=3) * 1e9 / (nodes * count)


def run():
    rows = []
    for name, family, call in CALLS:
        small, large = cost(family, call, 31), cost(family, call, 10_001)
        rows.append([name, small, large, large / textbook_ns()])
    table("Printing and editing", ["call", "ns a node, at 31 nodes", "at 10,001",
                                   "times the textbook's cost"], rows)
