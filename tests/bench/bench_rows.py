"""Work on small trees beside generate_series, and measures beside the textbook sampler."""
from harness import at_least, at_most, seconds, series_ns, table, textbook_ns

CALLS = 2_000_000


def row_rows():
    plane_16 = 9_694_845
    cost = 1e9 * seconds("SELECT count(tree) FROM all_trees(16)") / plane_16
    yield ["all_trees(16)", cost, series_ns(), *at_most(cost / series_ns(), 2)]
    for name, n, d in [("plane, 30 nodes", 30, "'plane'"), ("binary, 31 nodes", 15, 2)]:
        ranks = f"""SELECT value * 2654435761 % tree_count({n}, {d}) AS rank
                      FROM generate_series(1, {CALLS})"""
        setup = f"CREATE TABLE t AS SELECT rank, tree_unrank({n}, {d}, rank) AS tree FROM ({ranks})"
        for function, arguments in [("tree_unrank", f"{n}, {d}, rank"), ("tree_rank", f"tree, {d}")]:
            cost = 1e9 * seconds(f"SELECT count({function}({arguments})) FROM t", setup) / CALLS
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
