"""Grammars in plain Python: their trees, and how likely the even generator is to make each.

A grammar is given as terms, and spelt from them, so that no reader takes part in the truth.
"""
import json
from collections import Counter
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, Optional

from reference import Node, spell

PRINTABLE = "\t\n" + "".join(map(chr, range(32, 127)))


class Name(NamedTuple):
    name: str


class Text(NamedTuple):
    text: str
    quote: str = '"'


class Class(NamedTuple):
    spelling: str
    members: str
    kind: str = "class"


class Group(NamedTuple):
    """A choice of sequences. A sequence is a plain tuple of terms."""
    alternatives: tuple


class Repeat(NamedTuple):
    term: tuple
    least: int
    most: Optional[int]


class Shape(NamedTuple):
    """A node in an alternative of a tree grammar."""
    label: str
    children: tuple = ()
    edge: str = ""


def run_of(name):
    return Repeat(Name(name), 0, None)


def mixed(laws):
    total = Counter()
    for share, law in laws:
        for outcome, odds in law.items():
            total[outcome] += share * odds
    return total


def joined(first, second, nodes, least=0):
    """One law of forests after another. Each is a function of the number of nodes."""
    total = Counter()
    for size in range(least, nodes + 1):
        for left, odds in first(size).items():
            for right, more in second(nodes - size).items():
                total[left + right] += odds * more
    return total


class Grammar:
    """`rules` maps each name to its alternatives. The first name is the start."""

    def __init__(self, rules, start=None):
        self.rules, self.start = rules, start or next(iter(rules))
        self.trees = lru_cache(maxsize=None)(self.trees)
        self.known = {}

    def law(self, nodes):
        """The probability of each tree of this size."""
        return {forest[0]: odds for forest, odds in self.trees(self.start, nodes).items()}

    def forests(self, term, nodes):
        key = repr(term), nodes  # terms of different kinds can be equal as tuples
        if key not in self.known:
            self.known[key] = self.derive(term, nodes)
        return self.known[key]

    def derive(self, term, nodes):
        def of(part):
            return lambda size: self.forests(part, size)

        if isinstance(term, Name):
            return self.trees(term.name, nodes) if nodes else {}
        if isinstance(term, Shape):
            below = self.forests(term.children, nodes - 1) if nodes else {}
            return {(Node(f, term.label, term.edge),): odds for f, odds in below.items()}
        if isinstance(term, Text):
            return self.forests(Shape(term.text) if term.text else (), nodes)
        if isinstance(term, Class):
            return self.forests(Group(tuple(map(Shape, term.members))), nodes)
        if isinstance(term, Group):
            return mixed((Fraction(1, len(term.alternatives)), self.forests(part, nodes))
                         for part in term.alternatives)
        if isinstance(term, Repeat):
            return self.repeat(term, nodes, of)
        if term:
            return joined(of(term[0]), of(term[1:]), nodes)
        return {} if nodes else {(): Fraction(1)}

    def repeat(self, term, nodes, of):
        if term.most == 0:
            return self.forests((), nodes)
        rest = Repeat(term.term, max(term.least - 1, 0), term.most and term.most - 1)
        if term.least:
            return self.forests((term.term, rest), nodes)
        if term.most:
            return self.forests(Group(((), (term.term, rest))), nodes)
        # It stops, adds nodes, or adds none and is where it was.
        share = 1 / (2 - self.forests(term.term, 0).get((), Fraction(0)))
        return mixed([(share, self.forests((), nodes)),
                      (share, joined(of(term.term), of(term), nodes, 1))])


class Syntax(Grammar):
    def trees(self, name, nodes):
        body = Group(tuple(self.rules[name]))
        children = Counter(self.forests(body, nodes - 1) if nodes > 1 else {})
        if nodes == 2 and self.forests(body, 0):
            children[(Node(),)] = self.forests(body, 0)[()]
        return {(Node(forest, f"<{name}>"),): odds for forest, odds in children.items()}

    def spelt(self, term):
        if isinstance(term, Name):
            return term.name
        if isinstance(term, Text):
            escaped = term.text.replace("\\", "\\\\").replace(term.quote, "\\" + term.quote)
            return term.quote + escaped.replace("\n", "\\n") + term.quote
        if isinstance(term, Class):
            return term.spelling
        if isinstance(term, Group):
            return "(" + " | ".join(map(self.spelt, term.alternatives)) + ")"
        if isinstance(term, Repeat):
            signs = {(0, 1): "?", (0, None): "*", (1, None): "+"}
            most = "" if term.most is None else term.most
            return self.spelt(term.term) + signs.get(term[1:], f"{{{term.least},{most}}}")
        return " ".join(map(self.spelt, term))

    def family(self, **keys):
        text = "\n".join(f"{name} ::= " + " | ".join(map(self.spelt, alternatives))
                         for name, alternatives in self.rules.items())
        return json.dumps({"syntax": text, "start": self.start, **keys})


class TreeGrammar(Grammar):
    def trees(self, name, nodes):
        return mixed((visits / len(self.rules[other]), self.forests(alternative, nodes))
                     for other, visits in self.visits(name).items()
                     for alternative in self.rules[other] if isinstance(alternative, Shape))

    def visits(self, first):
        """How often the generator is expected at each name before it makes a node, by taking the
        names out of the chain one at a time."""
        moves = {name: Counter() for name in self.rules}
        for name, alternatives in self.rules.items():
            moves[name]["visit", name] = Fraction(1)
            for other in alternatives:
                if isinstance(other, Name):
                    moves[name][other.name] += Fraction(1, len(alternatives))
        for name in self.rules:
            stays = moves[name].pop(name, 0)
            moves[name] = mixed([(Fraction(1) / (1 - stays), moves[name])] if stays < 1 else [])
            for other in self.rules:
                if name in moves[other]:
                    moves[other] = mixed([(moves[other].pop(name), moves[name]), (1, moves[other])])
        return {name: visits for (_, name), visits in moves[first].items()}

    def spelt(self, term):
        if isinstance(term, Shape):
            inside = "".join(" " + self.spelt(child) for child in term.children)
            return f"({spell(term.label)}{inside}){spell(term.edge)}"
        return "?" + term.name if isinstance(term, Name) else "%" + term.term.name

    def family(self, **keys):
        rules = {name: list(map(self.spelt, terms)) for name, terms in self.rules.items()}
        return json.dumps({"grammar": rules, "start": self.start, **keys})


def random_syntax(generator):
    """A small grammar with few terminals, so that its alternatives often make the same trees."""
    names = ["a", "b", "c"][:generator.randint(1, 3)]
    leaves = [Text("x"), Text("y", "'"), Text("xy"), Text(""), Text("<a>"), Class("[xy]", "xy"),
              Class("[y-z]", "yz"), Class("[^\\x00-z|~]", "{}"), Class("[^\\t-~]", "")]
    counts = [(0, 1), (0, None), (0, None), (1, None), (2, None), (0, 2), (1, 3), (2, 2), (0, 0)]

    def term(depth):
        roll = generator.random()
        if depth and roll < 0.25:
            return Repeat(term(depth - 1), *generator.choice(counts))
        if depth and roll < 0.45:
            return Group(alternatives(depth - 1))
        return Name(generator.choice(names)) if roll > 0.8 else generator.choice(leaves)

    def alternatives(depth):
        return tuple(tuple(term(depth) for _ in range(generator.choice([0, 1, 1, 2, 2, 3])))
                     for _ in range(generator.randint(1, 3)))

    return Syntax({name: alternatives(2) for name in names})


def random_tree_grammar(generator):
    names = ["A", "B", "C"][:generator.randint(1, 3)]

    def shape(depth):
        count = generator.choice([0, 0, 1, 2, 2, 3]) if depth else 0
        return Shape(generator.choice(["f", "f", "f", "g h", ""]),
                     tuple(child(depth - 1) for _ in range(count)),
                     generator.choice([""] * 9 + ["1"]))

    def child(depth):
        name = generator.choice(names)
        return generator.choice([Name(name), Name(name), run_of(name), shape(depth)])

    return TreeGrammar({name: [Name(generator.choice(names)) if generator.random() < 0.3
                               else shape(2) for _ in range(generator.randint(1, 4))]
                        for name in names})
