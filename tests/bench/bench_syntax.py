"""Tree grammars and syntaxes: their set-up, and sampling with printing."""
import json
import sys
from pathlib import Path

from harness import at_most, seconds, shell, table, textbook_ns

sys.path.append(str(Path(__file__).resolve().parents[1] / "sql" / "helpers"))

from grammar_cases import JSON_SYNTAX, TYPED, large_syntax  # noqa: E402

LAWS = {"even": {"weights": "even"}, "uniform": {}}
NODES_A_RUN = 4_000_000


def quoted(family):
    return "'" + json.dumps(family).replace("'", "''") + "'"


def as_tree_grammar(rules):
    """Each alternative becomes a node with a label of its own."""
    def child(symbol):
        return "?" + symbol if symbol in rules else f"({symbol})"

    return {name: [f"({name}{i} {' '.join(map(child, body))})" for i, body in enumerate(bodies)]
            for name, bodies in rules.items()}


def set_up_rows():
    mixed, long = large_syntax(range(2, 13)), large_syntax([12] * 11)
    for name, family, n, target in [
            ("1,200 alternatives of 1 to 12 symbols", {"syntax": mixed}, 1000, 2),
            ("the same, as a tree grammar", {"grammar": as_tree_grammar(mixed)}, 1000, 2),
            ("1,200 alternatives, 1,100 of them of 12 symbols", {"syntax": long}, 1000, 2),
            ("JSON, by characters", {"syntax": JSON_SYNTAX, "size": "characters"}, 10_000, 5)]:
        for law, keys in LAWS.items():
            query = f"SELECT length(tree_random({n}, {quoted({**family, **keys})}, 1))"
            yield [name, law, f"{n:,}", *at_most(min(seconds(query, runs=1) for _ in range(2)),
                                                 target)]


def sampling_rows():
    texts = {"syntax": JSON_SYNTAX, "size": "characters"}
    for name, family, n, templates in [
            ("JSON, 20 characters", texts, 20, ""),
            ("JSON, 200 characters", texts, 200, ""),
            ("JSON, 10,000 characters", texts, 10_000, ""),
            ("typed terms, 100 nodes", json.loads(TYPED.family()), 100, ", NULL, '{0}({*, })'"),
            ("1,200 alternatives, 1,000 nodes", {"syntax": large_syntax(range(2, 13))}, 1000, "")]:
        for law, keys in LAWS.items():
            rows = f"random_trees({n}, {quoted({**family, **keys})}, 1, {NODES_A_RUN // n})"
            nodes = int(shell(f"SELECT sum(tree_size(tree)) FROM {rows};"))
            cost = 1e9 * seconds(f"SELECT count(tree_print(tree{templates})) FROM {rows}",
                                 runs=3) / nodes
            yield [name, law, cost, *at_most(cost / textbook_ns(), 25)]


def run():
    table("Grammars: set-up and the first tree", ["grammar", "law", "n", "seconds", "target"],
          set_up_rows())
    table("Grammars: sampling and printing",
          ["grammar", "law", "ns a node", "times the textbook", "target"], sampling_rows())
