"""Pattern grammars: their size, the set-up of the exact families, and the Boltzmann sampler."""
import json
import os
import subprocess

from harness import BUILD, at_most, seconds, shell, table, textbook_ns

# With how many of the paper's 100 patterns have more than 5,000 rules, and its last column.
FIGURE_15 = [
    ("binary, 21 nodes", [11, 0, 10], 2, 11, 400_000),
    ("Motzkin, 19 nodes, 30% unary", [7, 6, 6], "motzkin", 0, 3_000),
    ("Motzkin, 50 nodes, 40% unary", [15, 21, 14], "motzkin", 15, 300_000),
    ("Motzkin, 50 nodes, 50% unary", [13, 25, 12], "motzkin", 10, 300_000),
]
KINDS = [("plane", {}), ("Motzkin", {"arities": [0, 1, 2]}), ("binary", {"arities": [0, 2]})]
TILTS = [
    ("binary", {"pattern": "((()())(()()))", "arities": [0, 2], "frequency": 0.2}),
    ("Motzkin", {"pattern": "(((((((((())))))))))", "arities": [0, 1, 2], "frequency": 0.3}),
    ("plane", {"pattern": "((())(()(()))((()())))", "frequency": 0.05}),
]


def quoted(d):
    return f"'{json.dumps(d) if isinstance(d, dict) else d}'"


def grammar_sizes():
    rows = []
    for name, degrees, d, paper_large, paper_most in FIGURE_15:
        query = (f"SELECT (SELECT count(*) FROM tree_grammar(tree, {quoted(d)})) FROM "
                 f"random_trees({sum(degrees)}, {quoted({'degrees': degrees})}, 15, 100)")
        sizes = sorted(map(int, shell(query + ";").split()))
        rows.append([name, paper_large, f"{paper_most:,}", sizes[50], *at_most(sizes[-1], 2000),
                     seconds(query) * 10])
    table("Pattern grammars, for 100 random patterns of each kind in figure 15",
          ["patterns", "paper: over 5,000 rules", "paper: up to", "median rows", "most rows",
           "target", "ms a grammar"], rows)


def hardest_pattern(kind, weight):
    """Of all 11-node patterns, the one whose products of series weigh most."""
    d = quoted(kind)
    return shell(f"SELECT tree FROM all_trees(11, {d}) ORDER BY {weight.format(d)} * (SELECT "
                 f"sum(json_array_length(body) = 2) FROM tree_grammar(tree, {d})) DESC, rank "
                 "LIMIT 1;").strip()


def cold_cost(query):
    """The seconds and the MiB of a fresh shell that runs the query. The peak is never below that
    of this process, which the shell starts as a copy of."""
    process = subprocess.Popen(["sqlite3", "-cmd", f".load {BUILD}/trees", ":memory:", query],
                               stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status:
        raise RuntimeError(query)
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def exact_row(name, n, family):
    count = f"SELECT tree_count({n}, {quoted(family)})"
    sample = f"SELECT tree FROM random_trees({n}, {quoted(family)}, 1, 200)"
    set_up, mebibytes = cold_cost(count)
    return [name, f"{n:,}", set_up, *at_most(mebibytes, 1024),
            seconds(f"SELECT count(tree) FROM ({sample})", count, 3) * 5,
            seconds(f"SELECT count(tree_rank(tree, {quoted(family)})) FROM stored",
                    f"CREATE TABLE stored AS {sample}", 3) * 5]


def exact_families():
    rows = []
    for name, kind in KINDS:
        odd = name == "binary"
        pattern = hardest_pattern(kind, "1")
        rows.append(exact_row(f"{name}, avoiding `{pattern}`", 2000 + odd,
                              {**kind, "avoid": [pattern]}))
        pattern = hardest_pattern(
            kind, "(SELECT max(occurrences) FROM tree_pattern_distribution(25, {}, tree))")
        most = int(shell("SELECT max(occurrences) FROM tree_pattern_distribution"
                         f"({200 + odd}, {quoted(kind)}, '{pattern}');"))
        rows.append(exact_row(f"{name}, {most // 2} times `{pattern}`", 200 + odd,
                              {**kind, "pattern": pattern, "occurrences": most // 2}))
    table("Exact pattern families, with the hardest patterns of 11 nodes",
          ["family", "n", "set-up, s", "peak MiB", "target", "ms a sample", "ms a rank"], rows)


def boltzmann():
    rows = []
    for name, family in TILTS:
        d, pattern = quoted(family), family["pattern"]
        costs = [seconds(f"SELECT count(tree) FROM random_trees({n}, {d}, 1, {count})", runs=1)
                 * 1e9 / (n * count) for n, count in [(10**4, 300), (10**6, 20)]]
        measured = [float(line) for line in shell(
            f"SELECT 1.0 * tree_pattern_count(tree, '{pattern}') / tree_size(tree) "
            f"FROM random_trees(100000, {d}, 1, 20);").split()]
        rows.append([f"{name}, `{pattern}`", cold_cost(f"SELECT tree_random(1, {d}, 1)")[0] * 1e3,
                     *costs, costs[1] / textbook_ns(), family["frequency"], sum(measured) / 20,
                     *at_most(max(abs(f - family["frequency"]) for f in measured), 0.01)])
    table("Boltzmann sampling, within 5% of n; frequencies are of 20 trees of 100,000 nodes",
          ["family", "start and tuning, ms", "ns a node at 10,000", "at a million",
           "times the textbook's cost", "asked frequency", "mean", "worst error", "target"], rows)


def run():
    grammar_sizes()
    exact_families()
    boltzmann()
