"""Counts and ranks of large trees."""
from bench_sampling import families
from harness import at_most, seconds, table


def count_seconds(n, d, runs=3):
    """Each run is in a new shell, for a family remembers its latest count."""
    return min(seconds(f"SELECT length(tree_count({n}, {d}))", runs=1) for _ in range(runs))


def rank_seconds(n, d, runs):
    setup = f"""CREATE TABLE t AS SELECT tree, tree_rank(tree, {d}) AS rank
                  FROM random_trees({n}, {d}, 1, 1)"""
    return [seconds(f"SELECT length({call}) FROM t", setup, runs)
            for call in [f"tree_rank(tree, {d})", f"tree_unrank({n}, {d}, rank)"]]


def million_rows():
    for name in ["plane", "binary", "ternary"]:
        small, large = (families(nodes)[name][:2] for nodes in [100_000, 1_000_000])
        count = count_seconds(*large)
        for verb, before, after in zip(["rank", "unrank"], rank_seconds(*small, 3),
                                       rank_seconds(*large, 1)):
            yield [f"{verb}, {name}", before, after, *at_most(after / before, 25), count,
                   *at_most(after / count, 100)]


def count_rows():
    plane = count_seconds(1_000_000, "'plane'")
    for name, (n, d, _) in families(1_000_000).items():
        cost = plane if name == "plane" else count_seconds(n, d, runs=1)
        ratio = cost / plane
        yield [name, cost, *(at_most(ratio, 100) if name == "motzkin" else [ratio, ""])]


def run():
    table("Ranks at a million nodes, in seconds",
          ["work", "100,000", "1,000,000", "ratio", "target", "tree_count", "ratio", "target"],
          million_rows())
    table("Counts at a million nodes", ["family", "seconds", "times plane trees", "target"],
          count_rows())
