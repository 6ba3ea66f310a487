"""Families whose keys combine, by filtering every labelled forest."""
import itertools
import json
import random
from collections import Counter
from fractions import Fraction
from functools import lru_cache
from math import prod

import reference
from reference import Node, preorder

PATTERNS = ["(())", "((?))", "(??)", "((??)?)", "(?(??))", "(%(?)%)", "(()%)", "(%()())", "(???)",
            "((%)(?%))"]
LABELLED_PATTERNS = ["(f?)", "(f(f%))", "(%(x)%)", "(x)", "(g(x)?)", "((x)%)", "(()1%)", "(a(b))"]


def read_pattern(spelling):
    [pattern] = reference.parse(spelling.replace("?", "('?')").replace("%", "('%')"))
    return pattern


def fits(pattern, node, mode):
    if pattern.label == "?":
        return True
    if pattern.label not in ("", node.label) or pattern.edge not in ("", node.edge):
        return False
    if not pattern.children and mode != "subtree":
        return True
    return all_fit(pattern.children, node.children, mode)


def all_fit(patterns, nodes, mode):
    if not patterns:
        return not nodes
    if patterns[0].label == "%":
        return any(all_fit(patterns[1:], nodes[i:], mode) for i in range(len(nodes) + 1))
    return bool(nodes) and fits(patterns[0], nodes[0], mode) and all_fit(
        patterns[1:], nodes[1:], mode)


def occurrences(spelling, forest, mode="pattern"):
    pattern = read_pattern(spelling)
    return sum(fits(pattern, node, mode)
               for node in (forest if mode == "prefix" else preorder(*forest)))


def labels_for(keys, degree, is_root):
    if "symbols" in keys:
        return [(symbol, "") for symbol, counts in keys["symbols"].items()
                if degree in (counts if isinstance(counts, list) else [counts])]
    if "labels" in keys:
        return [("", "")] if is_root else keys["labels"]
    is_allowed = degree == 0 or (degree in keys.get("arities", [degree]) and keys.get(
        "min_arity", 1) <= degree <= keys.get("max_arity", degree))
    return [("", "")] * is_allowed


def labellings(keys, forest, is_root=True):
    return itertools.product(*[
        [Node(children, *pair) for pair in labels_for(keys, len(node.children), is_root)
         for children in labellings(keys, node.children, False)] for node in forest])


def size(keys, forest):
    leaves = [node for node in preorder(*forest) if not node.children]
    nodes = len(list(preorder(*forest)))
    return {"nodes": nodes, "leaves": len(leaves), "internal": nodes - len(leaves),
            "characters": sum(len(leaf.label) for leaf in leaves)}[keys.get("size", "nodes")]


def is_kept(keys, forest):
    mode, height = keys.get("mode", "pattern"), reference.height(*forest)
    leaves = size({"size": "leaves"}, forest)
    return (keys.get("min_height", 0) <= height <= keys.get("max_height", height)
            and leaves == keys.get("leaves", leaves)
            and not any(occurrences(pattern, forest, mode) for pattern in keys.get("avoid", []))
            and ("occurrences" not in keys
                 or occurrences(keys["pattern"], forest, mode) == keys["occurrences"]))


@lru_cache(maxsize=8)
def _base(spelling, most_nodes):
    keys = json.loads(spelling)
    return [forest for nodes in range(1, most_nodes + 1) for shape in reference.forests(nodes)
            if len(shape) == keys.get("trees", 1) for forest in labellings(keys, shape)]


def base(keys, most_nodes):
    """Every forest of the family's base, with no other key."""
    return _base(json.dumps(keys), most_nodes)


def members(keys, most_nodes):
    """By size: the members that have at most so many nodes."""
    found = {}
    for forest in base(keys, most_nodes):
        if is_kept(keys, forest):
            found.setdefault(size(keys, forest), []).append(forest)
    return found


def weight(keys, forest):
    is_by_label = "symbols" in keys or "labels" in keys
    return prod(Fraction(str(keys["weights"].get(
        node.label if is_by_label else str(len(node.children)), 1))) for node in preorder(*forest))


def distribution(keys, forests, pattern, mode):
    return Counter(occurrences(pattern, forest, mode) for forest in forests)


BASES = [
    ({}, 8), ({"arities": [0, 1, 2]}, 9), ({"arities": [0, 2]}, 9), ({"arities": [0, 2, 3]}, 9),
    ({"min_arity": 2}, 9), ({"min_arity": 2, "max_arity": 4}, 9), ({"max_arity": 3}, 8),
    ({"symbols": {"f": [1, 2], "g": 2, "x": 0, "it's": 0}}, 6),
    ({"symbols": {"f": 1, "g": [0, 2], "x": 0, "éé": 0, "": 3}}, 5),
    ({"labels": [["a", "1"], ["b", ""]]}, 5), ({"labels": [["", ""], ["x", "1"], ["x", "2"]]}, 5)]


def generated(seed):
    """Keys, and the most nodes at which brute force is quick."""
    draw = random.Random(seed)
    keys, most_nodes = draw.choice(BASES)
    keys = dict(keys)
    patterns = PATTERNS + LABELLED_PATTERNS * ("symbols" in keys or "labels" in keys)
    for key, values in [("max_height", range(1, 5)), ("min_height", range(1, 4)),
                        ("trees", [2, 3]), ("size", ["leaves", "internal", "characters"])]:
        if draw.random() < 0.3:
            keys[key] = draw.choice(values)
    keys["min_height"] = min(keys.get("min_height", 0), keys.get("max_height", 9))
    if draw.random() < 0.4:
        keys["avoid"] = draw.sample(patterns, draw.randint(1, 2))
    if draw.random() < 0.3:
        keys.update(pattern=draw.choice(patterns), occurrences=draw.randint(0, 3))
    elif draw.random() < 0.3:
        keys["leaves"] = draw.randint(1, 5)
    if ("avoid" in keys or "pattern" in keys) and draw.random() < 0.5:
        keys["mode"] = draw.choice(["subtree", "prefix"])
    return keys, most_nodes
