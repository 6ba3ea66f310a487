"""Every verb of every family, at 20 and at 10,000 nodes."""
import sqlite3

from bench_sampling import families, spelt
from harness import figure, series_ns, table, textbook_ns
from in_process import connect, ns_a_row, seconds_once

PATIENCE = 2
VERBS = ["sample", "list", "unrank", "rank", "`tree_is`"]
EXPRESSIONS = {"Int": ["(+ ?Int ?Int)", "(if ?Bool ?Int ?Int)", "(x)"],
               "Bool": ["(< ?Int ?Int)", "(not ?Bool)", "(true)"]}
SUMS = 'sum ::= term ("+" term)*\nterm ::= [a-c]+ | "[" sum "]"'


def released_families(nodes):
    """name -> (n, d, about how many nodes that makes)"""
    return {**families(nodes),
            "arities 0,2": (nodes + 1, spelt(arities=[0, 2]), nodes + 1),
            "min_arity 1": (nodes, spelt(min_arity=1), nodes),
            "avoid": (nodes, spelt(avoid=["((()())())"]), nodes),
            "occurrences": (nodes, spelt(pattern="(()())", occurrences=2), nodes),
            "frequency": (nodes, spelt(pattern="(()())", frequency=0.1), nodes)}


def every_family(nodes):
    found = released_families(nodes)
    for name, keys in [
            ("avoid, fast sampler", dict(avoid=["((()())())"], sampler="fast")),
            ("arities with leaves", dict(arities=[0, 1, 2, 3], leaves=nodes // 2)),
            ("max_height 30", dict(max_height=30)),
            ("3 to 9 children, height 8", dict(min_arity=3, max_arity=9, max_height=8)),
            ("weights", dict(symbols={"+": 2, "neg": 1, "x": 0}, weights={"neg": 0.5})),
            ("grammar", dict(grammar=EXPRESSIONS)),
            ("syntax", dict(syntax=SUMS))]:
        found[name] = (nodes, spelt(**keys), nodes)
    for kind in ["unordered", "free", "cayley", "recursive", "preferential"]:
        found[kind] = (nodes, kind, nodes)
    for kind in ["phylogeny", "yule", "coalescent"]:
        found[kind] = (nodes // 2, kind, nodes - 1)
    return found


def attempt(measure, *arguments):
    """A figure, or why there is none. Any other error is a fault of the benchmark."""
    try:
        return measure(*arguments)
    except sqlite3.OperationalError as error:
        for sign, cell in [("interrupted", "slow"), ("limit", "limit"), ("sampl", "–"),
                           ("only for", "–"), ("decomposition", "–")]:
            if sign in str(error):
                return cell
        raise


class Trial:
    """One family at one size, on a connection of its own. Costs are in ns a tree."""

    def __init__(self, db, n, d, nodes):
        self.db, self.arguments = db, dict(n=n, d=d.strip("'"), patience=PATIENCE)
        self.most_stored = max(20, 200_000 // nodes)

    def milliseconds(self, call, **more):
        return 1e3 * seconds_once(self.db, f"SELECT length({call})", **self.arguments, **more)

    def cost(self, query, most_rows, **more):
        return ns_a_row(self.db, query, most_rows, **self.arguments, **more)

    def on_stored(self, call, name):
        [rows] = self.db.execute(f"SELECT count(*) FROM {name}").fetchone()
        return self.cost(f"SELECT count({call}) FROM {name} WHERE rowid <= :rows", rows)

    def sample(self):
        return self.cost("SELECT count(tree) FROM random_trees(:n, :d, 1, :rows)", 200_000)

    def member(self, sample_ns):
        self.db.execute("CREATE TABLE samples AS SELECT tree FROM random_trees(:n, :d, 1, :rows)",
                        dict(self.arguments, rows=min(self.most_stored, 1 + int(5e7 / sample_ns))))
        return self.on_stored("tree_is(tree, :d)", "samples")

    def by_rank(self):
        """Listing, unranking and ranking, at ranks that are spread evenly."""
        count = int(self.db.execute("SELECT tree_count(:n, :d)", self.arguments).fetchone()[0])
        for _ in range(2):  # the first pays for the set-up
            each_ms = self.milliseconds("tree_unrank(:n, :d, :rank)", rank=str(count // 2))
        ranks = [count * (i * 0x9E3779B97F4A7C15 % 2**64) >> 64
                 for i in range(1, 2 + min(self.most_stored, int(100 / each_ms)))]
        self.db.execute("CREATE TABLE ranked(rank, tree)")
        self.db.executemany("INSERT INTO ranked VALUES (:rank, tree_unrank(:n, :d, :rank))",
                            [dict(self.arguments, rank=rank if rank < 2**63 else str(rank))
                             for rank in ranks])
        return [attempt(self.listing, count),
                attempt(self.on_stored, "tree_unrank(:n, :d, rank)", "ranked"),
                attempt(self.on_stored, "tree_rank(tree, :d)", "ranked")]

    def listing(self, count):
        """The first row, which is unranked, is left out."""
        def seconds(rows):
            return seconds_once(self.db, "SELECT count(tree) FROM all_trees(:n, :d, :start, :rows)",
                                start=str(count // 3), rows=rows, **self.arguments)

        first, rows, most = seconds(1), 16, count - count // 3
        first = min(seconds(1), seconds(1)) if first < 0.1 else first
        while (spent := seconds(rows := min(rows, most))) < 2 * first + 0.01 and rows < most:
            rows *= 16 if spent < 1.2 * first else 2
        if spent < 0.1:
            spent = min(spent, seconds(rows), seconds(rows))
        return 1e9 * (spent - first) / (rows - 1)

    def row(self, count_db):
        """The first tree and count in ms, then each of VERBS."""
        first_tree = attempt(self.milliseconds, "tree_random(:n, :d, 1)")
        sample = first_tree if isinstance(first_tree, str) else attempt(self.sample)
        member = sample if isinstance(sample, str) else attempt(self.member, sample)
        self.db = count_db
        first_count = attempt(self.milliseconds, "tree_count(:n, :d)")
        ranked = first_count if isinstance(first_count, str) else attempt(self.by_rank)
        return [first_tree, first_count, sample,
                *([ranked] * 3 if isinstance(ranked, str) else ranked), member]


def rows(nodes, unit_ns):
    for name, family in every_family(nodes).items():
        cells = Trial(connect(), *family).row(connect())
        yield [name, *cells[:2], *(c if isinstance(c, str) else c / unit_ns for c in cells[2:])]


def run():
    header = ["family", "first tree, ms", "first count, ms", *VERBS]
    table(f"At 20 nodes, in ns a tree (a row of generate_series: {figure(series_ns())})", header,
          rows(20, 1))
    table(f"At 10,000 nodes, in µs a tree (the textbook sampler: {figure(10 * textbook_ns())})",
          header, rows(10_000, 1000))
