"""tree_pattern_count on stored trees, beside the textbook sampler."""
from harness import at_least, seconds, table, textbook_ns

TREES = 500
BINARY_PATTERN = "((()())((()())(()())))"
SAMPLES = [
    ("binary", "5000, 2", BINARY_PATTERN),
    ("plane", "10000, 'plane'", "((()(()))()((())(())))"),
    ("Motzkin", "10000, 'motzkin'", "(((())())((()(()()))))"),
]
CHAIN = "printf('%.*c%.*c', {0}, '(', {0}, ')')"


def cost(pattern, trees, nodes):
    return seconds(f"SELECT sum(tree_pattern_count(tree, {pattern})) FROM stored",
                   f"CREATE TABLE stored AS {trees}") * 1e9 / nodes


def run():
    rows = []
    for name, family, pattern in SAMPLES:
        ns = cost(f"'{pattern}'", f"SELECT tree FROM random_trees({family}, 1, {TREES})",
                  TREES * 10_000)
        rows.append([f"11 nodes, in {name} trees of 10,000", ns, *at_least(textbook_ns() / ns, 2)])
    ns = cost(CHAIN.format(1000), f"SELECT {CHAIN.format(10**6)} AS tree", 10**6)
    rows.append(["a chain of 1,000, in a chain of a million", ns, textbook_ns() / ns, ""])
    ns = seconds(f"SELECT tree_pattern_count(tree, {CHAIN.format(1000)}) FROM stored",
                 f"CREATE TABLE stored AS SELECT {CHAIN.format(10**6)} AS tree", runs=1) * 1e3
    rows.append(["the same, building the automaton too", ns, textbook_ns() / ns, ""])
    table("Matching", ["pattern", "ns a node", "times the textbook's speed", "target"], rows)
