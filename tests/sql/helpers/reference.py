"""Trees in plain Python, written for clarity: the truth that the extension is compared with."""
import re
from functools import lru_cache
from typing import NamedTuple

from hypothesis import strategies

BARE = r"[A-Za-z0-9_.+\-*/<>=^|~@\x80-\U0010ffff]*"
TOKEN = re.compile(rf"([()])('(?:[^']|'')*'|{BARE})")


class Node(NamedTuple):
    children: tuple = ()
    label: str = ""
    edge: str = ""


def spell(label):
    return label if re.fullmatch(BARE, label) else "'" + label.replace("'", "''") + "'"


def text(*forest):
    return "".join(f"({spell(n.label)}{text(*n.children)}){spell(n.edge)}" for n in forest)


def parse(canonical):
    """The forest, as a tuple of nodes."""
    open_nodes = [("", [])]
    for bracket, label in TOKEN.findall(canonical):
        if label.startswith("'"):
            label = label[1:-1].replace("''", "'")
        if bracket == "(":
            open_nodes.append((label, []))
        else:
            name, children = open_nodes.pop()
            open_nodes[-1][1].append(Node(tuple(children), name, label))
    [(_, roots)] = open_nodes
    return tuple(roots)


def preorder(*forest):
    pending = list(reversed(forest))
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(node.children))


def degrees(*forest):
    return [len(node.children) for node in preorder(*forest)]


def height(*forest):
    return max(1 + height(*node.children) if node.children else 0 for node in forest)


@lru_cache(maxsize=None)
def forests(nodes):
    """Every unlabelled forest with this many nodes."""
    if nodes == 0:
        return ((),)
    return tuple((Node(children),) + rest for first in range(1, nodes + 1)
                 for children in forests(first - 1) for rest in forests(nodes - first))


def trees(nodes):
    return [Node(children) for children in forests(nodes - 1)] if nodes else []


@lru_cache(maxsize=None)
def d_ary_forests(internal, d, roots):
    if roots == 0:
        return ((),) if internal == 0 else ()
    return tuple((first,) + rest for size in range(internal + 1) for first in d_ary_trees(size, d)
                 for rest in d_ary_forests(internal - size, d, roots - 1))


def d_ary_trees(internal, d):
    return [Node(children) for children in d_ary_forests(internal - 1, d, d)] if internal else [
        Node()]


def chain(nodes):
    return "(" * nodes + ")" * nodes


AWKWARD_LABELS = strategies.one_of(
    strategies.sampled_from(["", "", "a", "b", "2.5", "x y", "it's", "(", "<&>", "\\", "\n", "é"]),
    strategies.text(strategies.characters(blacklist_categories=["Cs"], min_codepoint=1),
                    max_size=4))


def any_tree(labels=AWKWARD_LABELS):
    """A Hypothesis strategy."""
    return strategies.recursive(
        strategies.builds(Node, strategies.just(()), labels, labels),
        lambda child: strategies.builds(
            Node, strategies.lists(child, max_size=4).map(tuple), labels, labels),
        max_leaves=12)


def any_forest(labels=AWKWARD_LABELS):
    return strategies.lists(any_tree(labels), min_size=1, max_size=3).map(tuple)


def random_forest(generator, nodes):
    children = [[] for _ in range(nodes + 1)]
    for node in range(nodes, 0, -1):
        children[int(node * generator.random() ** 2)].append(Node(tuple(children[node])))
    return tuple(children[0])


def small_forests(most):
    return [forest for nodes in range(1, most + 1) for forest in forests(nodes)]
