"""Every function that reads a tree, on three kinds of text at two sizes, and on a public tree.

bench_formats.py has every format, and bench_comparing.py the distances of large unrelated trees.
"""
import random
import re
from pathlib import Path

from harness import at_most, figure, table, textbook_ns
from in_process import connect, seconds_once

NODES = 300_000  # in each table: too many for the processor to learn their shapes
SIZES = [20, 10_000]
SYMBOLS = '{"symbols":{"+":2,"*":2,"neg":1,"x":0,"y":0}}'
PUBLIC = Path(__file__).resolve().parents[3] / "shared/files/pythonidae.beast.summary.tre"
SPECIES = ["Homo sapiens", "Mus musculus", "Drosophila melanogaster", "Zea mays", "Danio rerio"]

# What the calls below need of each kind of text.
KINDS = {
    "unlabelled": {"pattern": "((()())())", "d": "plane"},
    "terms": {"pattern": "(+(*?(x))?)", "d": SYMBOLS},
    "phylogenies": {"pattern": "(100(??)?)", "d": "phylogeny"},
    "public": {"pattern": "((??)?)", "d": "phylogeny"},
}
GENERATED = ["unlabelled", "terms", "phylogenies"]

# What a call may name. Each is made beforehand.
COLUMNS = {
    "tree": "tree",
    "binary": "tree_to_binary(tree)",
    "newick": "tree_to(tree, 'newick')",
    "json": "tree_to(tree, 'json')",
    "shape": "tree_shape(tree)",
    "last_leaf": "json_array(tree_size(tree))",
    "reordered": "tree_canonical(tree)",
    "half": """(SELECT json_group_array(label) FROM tree_nodes(tree)
                 WHERE degree = 0 AND node % 2)""",
    "edited": """(SELECT tree_replace(tree, max(node), '(z(z))') FROM tree_nodes(tree)
                   WHERE degree = 0 AND 2 * node < :nodes + 16)""",
}

# A call, or a column and a table. bench_release.py runs the first list on the first release too.
RELEASED = [
    *[f"tree_{name}(tree)" for name in [
        "size", "leaves", "height", "valid", "width", "path_length", "strahler", "degrees", "shape",
        "canonical", "to_binary"]],
    "tree_from_binary(binary)",
    "tree_subtree(tree, 1)",
    "tree_pattern_count(tree, :pattern)",
    "node FROM tree_matches(tree, :pattern)",
    *[f"{name} FROM tree_nodes(tree)" for name in ["parent", "depth", "label", "path"]],
    "position FROM tree_split(t.tree)",
    *[f"tree_to(tree, '{name}')" for name in ["newick", "json", "svg"]],
    *[f"tree_from({name}, '{name}')" for name in ["newick", "json"]],
    "(SELECT tree_from_edges(node, parent, label) FROM tree_nodes(tree))",
    "tree_enlarge(shape, 2, '[3]', 1)",
    "tree_reduce(shape, 2, last_leaf)",
]
LATER = [
    *[f"tree_{name}(tree)" for name in ["sackin", "colless", "cophenetic", "name_leaves", "print"]],
    "tree_print(tree, NULL, '{0}[{*,}]')",
    "tree_is(tree, :d)",
    "tree_common_ancestor(tree, 7, 15)",
    *[f"{name} FROM tree_subtrees(tree)" for name in ["leaves", "distance"]],
    "tree_replace(tree, 7, '(x)')",
    "tree_remove(tree, 7)",
    "tree_prune(tree, half)",
    """tree_relabel(tree, '{"x":"z"}')""",
    """tree_relabel(tree, '{"":["a","b"],"x":["a","b"]}', 1)""",
    "tree_edit_distance(tree, edited, 10)",
    "tree_rf_distance(tree, reordered)",
]
# These need binary trees, or leaves with names of their own.
ONLY_PHYLOGENIES = ("tree_colless", "tree_prune", "tree_rf_distance", "tree_enlarge", "tree_reduce")

# At 10,000 nodes, in nodes of the textbook sampler.
TARGETS = [
    *[(f"tree_{name}(tree)", kind, target) for name in ["size", "leaves", "height"]
      for kind, target in [("unlabelled", 0.1), ("terms", 0.4)]],
    *[(f"tree_{name}(tree)", "unlabelled", 0.3)
      for name in ["width", "path_length", "strahler", "degrees"]],
    ("tree_pattern_count(tree, :pattern)", "unlabelled", 0.5),
    ("tree_pattern_count(tree, :pattern)", "terms", 1),
    ("tree_canonical(tree)", "unlabelled", 4),
]


def phylogeny(generator, shape):
    """As programs write them: quoted names, support values, and lengths of nine digits."""
    def dress(token):
        name = f"'{generator.choice(SPECIES)} {token.start()}'"
        length = f"{generator.expovariate(20):.9f}"
        support = generator.choice([100, generator.randrange(50, 100)])
        return {"()": f"({name}){length}", "(": f"({support}", ")": f"){length}"}[token[0]]
    return re.sub(r"\(\)|[()]", dress, shape)


def trees_of(db, kind, nodes, count):
    if kind == "public":
        [tree] = db.execute("SELECT tree_from(?, 'nexus')", (PUBLIC.read_bytes(),)).fetchone()
        # Each copy gets a length of its own above the root, or it would be parsed only once.
        return [f"{tree}{copy}" for copy in range(count)]
    n, d = (nodes // 2, 2) if kind == "phylogenies" else (nodes, KINDS[kind]["d"])
    trees = [tree for tree, in db.execute("SELECT tree FROM random_trees(?, ?, 1, ?)",
                                          (n, d, count))]
    generator = random.Random(nodes)
    return [phylogeny(generator, tree) for tree in trees] if kind == "phylogenies" else trees


class Stored:
    """Trees of one kind and size, on a connection of their own."""

    def __init__(self, kind, nodes, nodes_in_all=NODES):
        self.kind, self.db, self.columns = kind, connect(), None
        trees = trees_of(self.db, kind, nodes, nodes_in_all // nodes)
        [self.size] = self.db.execute("SELECT tree_size(?)", trees[:1]).fetchone()
        self.db.execute("CREATE TABLE trees(tree)")
        self.db.executemany("INSERT INTO trees VALUES (?)", zip(trees))
        self.nodes = self.size * len(trees)

    def prepare(self, call):
        """Makes the table t, with just the columns that the call reads. False if it cannot run."""
        if call.startswith(ONLY_PHYLOGENIES) and KINDS[self.kind]["d"] != "phylogeny":
            return False
        read = set(re.findall(r"(?<![\w'])\w+(?![\w'])", call))
        columns = [f"{made} AS {name}" for name, made in COLUMNS.items() if name in read]
        if columns != self.columns:
            self.columns = columns
            self.db.execute("DROP TABLE IF EXISTS t")
            self.db.execute(f"CREATE TABLE t AS SELECT {', '.join(columns)} FROM trees",
                            {"nodes": self.size})
        return True

    def ns_a_node(self, call, db=None, runs=3):
        column, _, source = (call, "", "") if call[0] == "(" else call.partition(" FROM ")
        query = f"SELECT count({column}) FROM t{source and ', ' + source}"
        spent = seconds_once(db or self.db, query, **KINDS[self.kind])
        for _ in range(runs if spent < 0.03 else 0):
            spent = min(spent, seconds_once(db or self.db, query, **KINDS[self.kind]))
        return 1e9 * spent / self.nodes


def rows(stores, costs):
    for call in ["length(CAST(tree AS BLOB))", *RELEASED, *LATER]:
        for key, stored in stores.items():
            costs[(call, *key)] = stored.ns_a_node(call) if stored.prepare(call) else "–"
        yield [f"`{call}`", *(costs[call, kind, nodes] for kind, nodes in stores)]


def run():
    cases = [(kind, nodes) for kind in GENERATED for nodes in SIZES]
    if PUBLIC.exists():
        cases.append(("public", 65))
    else:
        print("\nSkipped the public tree: ../shared/files is absent.")
    stores, costs = {case: Stored(*case) for case in cases}, {}
    table(f"Stored trees, in ns a node (the textbook sampler: {figure(textbook_ns())})",
          ["call", *(f"{kind}, {nodes:,}" for kind, nodes in stores)], rows(stores, costs))
    table("The same at 10,000 nodes, beside the textbook sampler",
          ["call", "text", "times its cost", "target"],
          ([f"`{call}`", kind, *at_most(costs[call, kind, SIZES[-1]] / textbook_ns(), target)]
           for call, kind, target in TARGETS))
