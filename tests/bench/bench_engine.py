"""Families whose keys combine: sampling, set-up, counting and listing."""
import json

from harness import at_most, seconds, series_ns, table, textbook_ns

TERMS = {"+": 2, "*": 2, "neg": 1, "x": 0, "y": 0}
COMPANY = {"min_arity": 3, "max_arity": 9, "max_height": 8}
LOW = {"max_height": 30}
AVOID = {"avoid": ["((??)?)"], "sampler": "fast"}
NAMED = {"company, height 8": COMPANY, "plane, height 30": LOW, "avoid, fast": AVOID}
OTHERS = {
    "weighted terms": {"symbols": TERMS, "weights": {"x": 10, "+": 0.5}},
    "terms, no double negation": {"symbols": TERMS, "avoid": ["(neg(neg?))"]},
    "label pairs, height 30": {"labels": [["a", "1"], ["b", "2"]], **LOW},
    "plane, height 5 to 30": {"min_height": 5, **LOW},
    "forests of 5, height 30": {"trees": 5, **LOW},
}


def spelt(keys):
    return "'" + json.dumps(keys) + "'"


def once(query):
    return min(seconds(query, runs=1) for _ in range(2))


def sampling_ns(n, keys, nodes_a_run=3_000_000):
    """The first of the runs pays for the set-up."""
    trees = nodes_a_run // n
    return 1e9 * seconds(f"SELECT count(tree) FROM random_trees({n}, {spelt(keys)}, 1, {trees})",
                         runs=3) / (trees * n)


def sampling_rows():
    for name, keys in {**NAMED, **OTHERS}.items():
        ratios = [sampling_ns(n, keys) / textbook_ns() for n in (20, 500, 10_000)]
        yield [name, *ratios, at_most(max(ratios), 8)[1]]
    ratios = [sampling_ns(n, {"max_arity": 3, "max_height": 12, "leaves": n // 2}, 500_000)
              / textbook_ns() for n in (20, 500)]
    yield ["arities, height 12, half leaves", *ratios, "", at_most(max(ratios), 8)[1]]


def set_up_rows():
    for (name, keys), n, target in zip(NAMED.items(), [10_000, 10_000, 100_000], [2, 2, 20]):
        changing = once(f"""SELECT count(tree_random(value, {spelt(keys)}, 1))
                              FROM generate_series({n // 20}, {n}, {n // 20})""")
        first = once(f"SELECT length(tree_random({n}, {spelt(keys)}, 1))")
        ranked = once(f"""SELECT length(tree_rank(tree_random(1000, {spelt(keys)}, 1),
                                                  {spelt(keys)}))""")
        yield [name, f"{n:,}", *at_most(first, target), changing, ranked]


def listing_rows():
    for name, n, keys in [("avoid", 16, {"avoid": ["((??)?)"]}),
                          ("occurrences", 17, {"pattern": "((??)?)", "occurrences": 2}),
                          ("company", 28, COMPANY), ("plane, height 5", 16, {"max_height": 5}),
                          ("terms, no double negation", 16, OTHERS["terms, no double negation"]),
                          ("label pairs, height 30", 16, OTHERS["label pairs, height 30"])]:
        cost = 1000 * seconds(
            f"SELECT count(tree) FROM all_trees({n}, {spelt(keys)}, 0, 1000000)", runs=3)
        yield [name, n, cost, *at_most(cost / series_ns(), 12)]


def run():
    table("Keys that combine: sampling, in textbook nodes a node",
          ["family", "20 nodes", "500", "10,000", "target"], sampling_rows())
    table("Keys that combine: set-up, in seconds",
          ["family", "n", "first tree", "target", "20 rising sizes in one query",
           "first rank at 1,000"], set_up_rows())
    table("Keys that combine: all_trees", ["family", "n", "ns a tree", "rows of generate_series",
                                           "target"], listing_rows())
