"""Listing, ranking and sampling small trees, each beside its target."""
from bench_sampling import families, spelt
from harness import at_most, seconds, series_ns, table
from in_process import connect, ns_a_row

CALLS = 500_000
SYMBOLS = families(20)["symbols"][1]
SMALL = [("motzkin", 20, "'motzkin'"), ("symbols", 20, SYMBOLS),
         ("min_arity 2", 20, spelt(min_arity=2)),
         ("arities 0 to 5", 30, spelt(arities=[*range(6)]))]
LISTED = [("plane", 16, "'plane'"), ("motzkin", 16, "'motzkin'"),
          ("arities 0,1,3,4", 17, spelt(arities=[0, 1, 3, 4])),
          ("symbols", 16, SYMBOLS), ("leaves", 16, spelt(leaves=8)),
          ("degrees", 16, spelt(degrees=[7, 5, 2, 2])), ("min_arity 2", 17, spelt(min_arity=2)),
          ("labels", 16, families(20)["labels"][1]), ("forest of 3", 16, spelt(trees=3))]


def listing_rows():
    yield ["generate_series", series_ns(), "", "the floor"]
    db = connect()
    for name, n, d in LISTED:
        [count] = db.execute(f"SELECT tree_count({n}, {d})").fetchone()
        rows = min(int(count), 1_000_000)
        cost = 1e9 * seconds(f"SELECT count(tree) FROM all_trees({n}, {d}, 0, {rows})") / rows
        yield [f"{name}, {n} nodes", cost,
               *at_most(cost / series_ns(), 2 if name == "plane" else 4)]


def changing_rows():
    db = connect()
    for name, n, d in SMALL:
        fixed, changing = (ns_a_row(db, f"""SELECT count(tree_random({size}, {d}, 1, id))
                                              FROM random_trees(1, 2, 1, :rows)""", runs=5)
                           for size in [n, f"{n // 2} + id % {n + 1}"])
        yield [f"{name}, {n // 2} to {n // 2 + n} nodes", fixed, changing,
               *at_most(changing / fixed, 1.5)]


def rank_rows():
    db = connect()
    for name, n, d in [("plane, 30 nodes", 30, "'plane'"), ("binary, 31 nodes", 15, 2)]:
        setup = f"CREATE TABLE t AS SELECT tree FROM random_trees({n}, {d}, 1, {CALLS})"
        [count] = db.execute(f"SELECT tree_count({n}, {d})").fetchone()
        rank = f"value * {count // (CALLS + 1)}"
        for function, query in [
                ("tree_unrank", f"""SELECT count(tree_unrank({n}, {d}, {rank}))
                                      FROM generate_series(1, {CALLS})"""),
                ("tree_rank", f"SELECT count(tree_rank(tree, {d})) FROM t")]:
            cost = 1e9 * seconds(query, setup) / CALLS
            yield [f"{function}, {name}", cost, *at_most(cost / series_ns(), 10)]


def run():
    header = ["work", "ns a row", "rows of generate_series", "target"]
    table("all_trees", header, listing_rows())
    table("Ranks", header, rank_rows())
    table("tree_random with n changing on every row, in ns",
          ["family", "fixed n", "changing n", "ratio", "target"], changing_rows())
