"""Counts and ranks of large trees."""
from bench_sampling import families
from harness import at_most, seconds, table

WEIGHTED = ["motzkin", "arities 0,1,3,4", "min_arity 2", "symbols"]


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
        for verb, before, after in zip(["rank", "unrank"], rank_seconds(*small, 5),
                                       rank_seconds(*large, 2)):
            yield [f"{verb}, {name}", before, after, *at_most(after / before, 25), count,
                   *at_most(after / count, 100)]


def family_rows():
    for name in families(100):
        counted, ranked = (100_000, 2_000) if name in WEIGHTED else (1_000_000, 10_000)
        n, d, _ = families(ranked)[name]
        # Ranks spread over the whole range, from the leading digits of the count.
        calls = f"""SELECT count(tree_unrank({n}, {d}, value || substr(tree_count({n}, {d}), 4)))
                      FROM generate_series(10, 9 + :calls)"""
        yield [name, f"{counted:,}", count_seconds(*families(counted)[name][:2], runs=1),
               f"{ranked:,}", 1e3 * seconds(calls.replace(":calls", "1"), runs=1),
               1e3 * seconds(calls.replace(":calls", "50"), runs=2) / 50]


def run():
    table("Ranks at a million nodes, in seconds",
          ["work", "100,000", "1,000,000", "ratio", "target", "tree_count", "ratio", "target"],
          million_rows())
    table("Counts and ranks in each family",
          ["family", "nodes", "count, s", "nodes", "first unrank, ms", "later ones, ms"],
          family_rows())
