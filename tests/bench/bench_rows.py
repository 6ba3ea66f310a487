"""Work on small trees beside generate_series, and measures beside the textbook sampler."""
from harness import at_least, at_most, seconds, series_ns, shell, table, textbook_ns

CALLS = 2_000_000


def row_rows():
    plane_16 = 9_694_845
    cost = 1e9 * seconds("SELECT count(tree) FROM all_trees(16)") / plane_16
    yield ["all_trees(16)", cost, series_ns(), *at_most(cost / series_ns(), 2)]
    for name, n, d in [("plane, 30 nodes", 30, "'plane'"), ("binary, 31 nodes", 15, 2)]:
        rank = f"value * {int(shell(f'SELECT tree_count({n}, {d});')) // (CALLS + 1)}"
        trees = f"SELECT tree_unrank({n}, {d}, {rank}) AS tree FROM generate_series(1, {CALLS})"
        stored = f"CREATE TABLE t AS SELECT tree FROM random_trees({n}, {d}, 1, {CALLS})"
        for function, query, setup in [
                ("tree_unrank", f"SELECT count(tree) FROM ({trees})", ""),
                ("tree_rank", f"SELECT count(tree_rank(tree, {d})) FROM t", stored)]:
            cost = 1e9 * seconds(query, setup) / CALLS
            yield [f"{function}, {name}", cost, series_ns(), *at_most(cost / series_ns(), 10)]


def measure_rows():
    for name, n, d in [("plane", 10_000, "'plane'"), ("binary", 5_000, 2)]:
        setup = f"CREATE TABLE t AS SELECT tree FROM random_trees({n}, {d}, 1, 500)"
        for function in ["tree_size", "tree_leaves", "tree_height"]:
            query = f"SELECT sum({function}(tree)) FROM generate_series(1, 60) CROSS JOIN t"
            cost = 1e9 * seconds(query, setup) / (60 * 500 * 10_000)
            yield [f"{function}, {name}", cost, textbook_ns(), *at_least(textbook_ns() / cost, 10)]


def run():
    table("Small trees", ["work", "ns a row", "generate_series", "ratio", "target"], row_rows())
    table("Measures of stored trees of 10,000 nodes",
          ["work", "ns a node", "textbook", "times faster", "target"], measure_rows())
