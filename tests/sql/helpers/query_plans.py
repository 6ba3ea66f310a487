"""Generated queries on the table-valued functions, each with its twin on a stored copy."""
import random
from typing import NamedTuple


class Source(NamedTuple):
    function: str
    columns: str  # the key and perhaps one more, as the virtual table declares them
    names: list  # of the arguments
    calls: list  # sets of arguments, as SQL; they differ in the first
    near: int = 0  # the keys are a little above this
    name: str = ""

    @property
    def key(self):
        return self.columns.split()[0]

    @property
    def other(self):
        return self.columns.split(", ")[-1].split()[0]

    @property
    def copy(self):
        return f"{self.function}_{self.near}{self.name}"


def listing(near):
    start = f"'{near}'"
    return Source("all_trees", "rank COLLATE tree_number, tree TEXT", ["n", "d", "start", "count"],
                  [[n + 36 * bool(near), "'plane'", start, 9] for n in [4, 5, 6]], near)


TREES = ["'(()(()()))'", "'(a(b)(c(d)(e)))(f)'", "'((((()))()))(())()'"]
SOURCES = [
    Source("random_trees", "id INTEGER, tree TEXT", ["n", "d", "seed", "count"],
           [[3, 2, 42, 8], [4, "'plane'", "'s'", 5], [5, 2, 42, 0]]),
    Source("all_trees", "rank COLLATE tree_number, tree TEXT", ["n", "d", "start", "count"],
           [[5, 2, "NULL", 10], [4, "NULL", 1, "NULL"], [3, 2, "NULL", "NULL"]], name="nulls"),
    listing(0), listing(2**63 - 4), listing(10**20 - 4),
    Source("grow_sequence", "step INTEGER, tree TEXT", ["n", "d", "seed"],
           [[3, 2, 1], [6, 3, 1], [0, 2, 2]]),
    Source("tree_nodes", "node INTEGER, depth INTEGER", ["source"], [[tree] for tree in TREES]),
    Source("tree_split", "position INTEGER, tree TEXT", ["source"], [[tree] for tree in TREES]),
    Source("tree_nodes", "node INTEGER, parent INTEGER", ["source"], [[tree] for tree in TREES],
           name="parents"),
    Source("tree_subtrees", "node INTEGER, taxa TEXT", ["source"], [[tree] for tree in TREES]),
    Source("tree_matches", "node INTEGER", ["source", "pattern"],
           [[tree, pattern] for tree, pattern in zip(TREES, ["'(??)'", "'(?%)'", "'(%)'"])]),
]

SETUP = ["CREATE TABLE probe(whole INTEGER, words TEXT, anything, fraction REAL)",
         "CREATE INDEX probe_whole ON probe(whole)"]
SETUP += [f"INSERT INTO probe VALUES ({v}, {v}, {v}, {v})"
          for v in ["0", "2", "2", "'3'", "4.0", "4.5", "-1", "NULL", "'x'", "x'33'", 2**63 - 2,
                    f"'{2**63}'", f"'{10**20 + 1}'"]]
# A numeric affinity rounds big ranks to REALs, which all_trees does not search by.
SETUP.append("UPDATE probe SET whole = NULL WHERE typeof(whole) = 'real' AND whole > 9e18")
SETUP.append("UPDATE probe SET fraction = NULL WHERE typeof(fraction) = 'real' AND fraction > 9e18")
for source in SOURCES:
    selected = ", ".join(column.split()[0] for column in source.columns.split(", "))
    SETUP.append(f"CREATE TABLE {source.copy}({source.columns}, {', '.join(source.names)})")
    SETUP.append(f"CREATE TABLE {source.copy}_calls({', '.join(source.names)})")
    for call in source.calls:
        given = ", ".join(map(str, call))
        SETUP.append(f"INSERT INTO {source.copy}_calls VALUES ({given})")
        SETUP.append(f"INSERT INTO {source.copy} SELECT {selected}, {given} "
                     f"FROM {source.function}({given})")


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.source = self.pick(SOURCES)
        self.key = f"t.{self.source.key}"

    def searched(self):
        """A column that the table can search by."""
        return self.pick([self.key, "t.parent"]) if self.source.other == "parent" else self.key

    def value(self):
        number = self.source.near + self.random.randint(-1, 9)
        return str(self.pick([number] * 6 + [
            f"'{number}'", f"'{number}'", f"'{number}'", f"{number}.0", f"{number}.5",
            f"' {number}'", f"'0{number}'", f"'{number}.5'", f"CAST({number} AS TEXT)",
            f"CAST('{number}' AS INTEGER)", "CAST(4 AS REAL)", "NULL", "'x'", "''",
            "x'33'", -0.5, 3, "1e30", "-1e30", "9e999", 2**63 - 1, -2**63, 2**63]))

    def comparison(self, value, may_collate=True):
        operator = self.pick(["=", "=", "<", "<=", ">", ">=", "!=", "IS"])
        collation = self.pick([""] * 8 + [" COLLATE BINARY", " COLLATE tree_number"] * may_collate)
        sides = self.random.sample([self.searched() + collation, value], 2)
        return f" {operator} ".join(sides)

    def condition(self, depth=0):
        shape = self.random.randrange(9 if depth < 2 else 6)
        if shape < 3:
            return self.comparison(self.value())
        if shape == 3:
            return f"{self.key} BETWEEN {self.value()} AND {self.value()}"
        if shape == 4:
            return f"{self.searched()} IN ({', '.join(self.value() for _ in range(3))})"
        if shape == 5:
            return self.pick([f"length(t.{self.source.other}) % 4 = 2", f"{self.key} IS NOT NULL",
                              f"{self.key} IN (SELECT whole FROM probe)"])
        joiner = " AND " if shape == 6 else " OR "
        return f"({self.condition(depth + 1)}{joiner}{self.condition(depth + 1)})"

    def equalities(self, call, equals="="):
        return " AND ".join(f"t.{name} {equals} {value}"
                            for name, value in zip(self.source.names, call))

    def disguised(self, value):
        """The same value, perhaps in a form that SQLite must compute again for each use."""
        return self.pick([str(value)] * 3 + [f"iif(random() = 0, 0, {value})"])

    def called(self, call):
        """The table with these arguments, in both forms."""
        return (f"{self.source.function}({', '.join(map(self.disguised, call))}) t",
                f"(SELECT * FROM {self.source.copy} t WHERE {self.equalities(call, 'IS')}) t")

    def from_and_where(self):
        """The FROM clause in both forms, a condition, and whether the key alone is unique."""
        source, shape = self.source, self.random.randrange(7)
        call, second = self.random.sample(source.calls, 2)
        bare = f"{source.function} t", f"{source.copy} t"
        if shape < 2 or (shape < 4 and "NULL" in call + second):
            return self.called(call), self.condition(), True
        if shape == 2:
            return bare, f"{self.equalities(call)} AND {self.condition()}", True
        if shape == 3:
            # Newer versions do not plan the branches apart if one has a COLLATE.
            branches = [f"{self.equalities(c)} AND {self.comparison(self.value(), False)}"
                        for c in [call, second, call]]
            return bare, " OR ".join(f"({branch})" for branch in branches), False
        if shape == 4:
            arguments = [f"c.{name}" for name in source.names]
            join = self.pick(["JOIN", "LEFT JOIN", "CROSS JOIN"])
            calls = f"{source.copy}_calls c {join}"
            on = self.condition()
            return (f"{calls} {self.called(arguments)[0]} ON {on}",
                    f"{calls} {bare[1]} ON {self.equalities(arguments, 'IS')} AND {on}"), "1", False
        on = self.comparison("p." + self.pick(["whole", "words", "anything", "fraction"]))
        join = self.pick(["JOIN", "LEFT JOIN", "CROSS JOIN", "RIGHT JOIN", "FULL JOIN"])
        order = self.pick(["{} %s probe p", "probe p %s {}"]) % join
        return [f"{order.format(table)} ON {on}" for table in self.called(call)], self.pick(
            ["1", self.condition()]), False

    def case(self):
        tables, where, is_unique = self.from_and_where()
        columns = f"{self.key}, t.{self.source.other}"
        direction = self.pick(["", " DESC"])
        order = self.pick(["", f"{self.key}{direction}, t.{self.source.other}",
                           f"t.{self.source.other}{direction}, {self.key}",
                           f"{self.key}{direction}", f"{self.key}{direction}"])
        if not is_unique and "," not in order and order:
            columns = self.key  # ties are then indistinguishable
        tail = f" ORDER BY {order}" if order else ""
        if order and self.random.random() < 0.5:
            tail += f" LIMIT {self.random.randrange(6)} OFFSET {self.random.randrange(4)}"
        queries = [f"SELECT {columns} FROM {table} WHERE {where}{tail}" for table in tables]
        if not order and self.random.random() < 0.3:
            queries = [f"SELECT count(*) FROM ({query} LIMIT 3 OFFSET 1)" for query in queries]
        return (*queries, bool(order))


def cases(count=4000):
    """(query, the same on the stored copy, whether the order of rows is fixed)"""
    return [Generator(seed).case() for seed in range(count)]


# (query, parameters, its first column). SQLite could compare these arguments a second time.
RECHECKED = [
    ("SELECT rank FROM all_trees(5, 2, NULL, 10) WHERE rank < 2 OR rank > 7", [], [0, 1, 8, 9]),
    ("SELECT rank FROM all_trees(5, 2, ?, 10) WHERE rank < 2 OR rank > 7", [None], [0, 1, 8, 9]),
    ("SELECT rank FROM all_trees(5, 2, NULL, 10) WHERE rank < 2 OR rank > 7 LIMIT 3", [],
     [0, 1, 8]),
    ("SELECT id FROM random_trees(5, 2, random(), 5) WHERE id < 3 OR id > 4", [], [1, 2, 5]),
    ("SELECT id FROM random_trees(5, 2, random(), 5) WHERE id = 1 OR id IS 4", [], [1, 4]),
    ("""SELECT id FROM random_trees(5, 2, random(), 9)
         WHERE id > 1 AND (id < 3 OR (id > 5 AND (id = 6 OR id > 8)))""", [], [2, 6, 9]),
    ("""SELECT id FROM random_trees(5, 2, random(), 5) CROSS JOIN probe
         WHERE (id = 1 OR id > 4) AND whole = 0""", [], [1, 5]),
    ("""SELECT rank FROM probe, all_trees(5, 2, whole, 10)
         WHERE words IS NULL AND (rank < 1 OR rank > 8)""", [], [0, 9]),
    ("SELECT node FROM tree_nodes(tree_random(99, 2, random())) WHERE node < 2 OR node > 198", [],
     [1, 199]),
    ("SELECT step FROM grow_sequence(9, 2, 1, NULL) WHERE step = 1 OR step > 8", [], [1, 9]),
    ("""SELECT node FROM tree_nodes(iif(random(), '(()(()())())', '()'))
         WHERE parent = 3 OR node < 2""", [], [1, 4, 5]),
    ("SELECT node FROM tree_matches('(()(()())())', '()', NULL) WHERE node < 2 OR node > 5", [],
     [1, 6]),
    # These three tables are endless.
    ("SELECT id FROM random_trees(5, 2, ?, ?) WHERE id = 1 OR id = 1000000000000", [1, None],
     [1, 10**12]),
    ("SELECT id FROM random_trees(?, ?, ?) WHERE id = ? OR id = ?", [5, 2, 1, 1, 10**12],
     [1, 10**12]),
    ("SELECT id FROM random_trees(5, 2, random()) WHERE id = 1 OR id = 1000000000000", [],
     [1, 10**12]),
]
