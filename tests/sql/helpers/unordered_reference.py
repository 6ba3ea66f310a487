"""Unordered and free trees, the slow and plain way. A tree is the text of its brackets."""
import itertools
import json
from functools import lru_cache
from math import comb, inf
from typing import NamedTuple


def children(tree):
    found, depth, start = [], 0, 1
    for at in range(1, len(tree) - 1):
        depth += 1 if tree[at] == "(" else -1
        if depth == 0:
            found.append(tree[start:at + 1])
            start = at + 1
    return found


def node(subtrees):
    return "(" + "".join(sorted(subtrees)) + ")"


@lru_cache(maxsize=None)
def canonical(tree):
    return node(map(canonical, children(tree)))


def rootings(tree):
    """The canonical text from each node."""
    found, waiting = [], [(tree, [])]
    while waiting:
        subtree, above = waiting.pop()
        below = [canonical(child) for child in children(subtree)]
        found.append(node(below + above))
        waiting += [(child, [node(below[:i] + below[i + 1:] + above)])
                    for i, child in enumerate(below)]
    return found


def from_centroid(tree):
    return min(text for text in rootings(tree)
               if all(2 * len(child) <= len(text) for child in children(text)))


def partitions(total, largest):
    if total == 0:
        yield ()
    for part in range(min(total, largest), 0, -1):
        for rest in partitions(total - part, part):
            yield (part, *rest)


class Kind(NamedTuple):
    kind: str = "unordered"
    arities: tuple = None
    min_arity: int = 1
    max_arity: float = inf
    max_height: float = inf
    size: str = "nodes"
    max_degree: float = inf

    @property
    def d(self):
        options = {key: value for key, value in self._asdict().items()
                   if value != self._field_defaults[key]}
        return json.dumps({"kind": self.kind, **options}) if set(options) - {"kind"} else self.kind

    def allows(self, arity):
        return arity == 0 or self.min_arity <= arity <= self.max_arity and (
            self.arities is None or arity in self.arities)

    def size_of(self, tree):
        return tree.count("()") if self.size == "leaves" else len(tree) // 2

    def order(self, tree):
        """A key that sorts the trees of one size as the manual says."""
        subtrees = children(tree)
        if self.kind == "free" and subtrees and 2 * len(subtrees[0]) == len(tree):
            return 0, sorted(map(Kind().order, [subtrees[0], node(subtrees[1:])]), reverse=True)
        if self.size_of(tree) == 1:
            return 0, len(tree)
        rooted = self._replace(kind="unordered")
        groups = itertools.groupby(sorted(subtrees, key=self.size_of, reverse=True), self.size_of)
        keys = [(size, sorted(map(rooted.order, group), reverse=True)) for size, group in groups]
        return 1, [(-size, -len(group), group) for size, group in keys]

    def members(self, n):
        if self.kind == "unordered":
            return sorted(_rooted(self, n), key=self.order)
        free = {from_centroid(tree) for tree in _rooted(Kind(), n)}
        return sorted((tree for tree in free if all(
            len(children(text)) <= self.max_degree for text in rootings(tree))), key=self.order)

    def counts(self, n):
        """For the sizes up to n, by a product with one factor for the trees of each size."""
        if self.kind == "free":
            return _count_free(self.max_degree, n)
        if self.max_height == inf:
            return _count_level(self, None, n)
        level = [0, 1] + [0] * (n - 1)
        for _ in range(self.max_height):
            level = _count_level(self, level, n)
        return level


@lru_cache(maxsize=None)
def _rooted(kind, n):
    found = {"()"} if n == 1 else set()
    if kind.max_height > 0 and n > 0:
        lower = kind._replace(max_height=kind.max_height - 1)
        for sizes in partitions(n - (kind.size == "nodes"), n):
            if sizes and kind.allows(len(sizes)):
                found.update(map(node, itertools.product(*[_rooted(lower, s) for s in sizes])))
    return found


def _add_trees(forests, size, trees):
    """forests[total] maps a number of trees to the forests that have it."""
    for total in range(len(forests) - 1, size - 1, -1):
        for copies in range(1, total // size + 1 if trees else 0):
            ways = comb(trees + copies - 1, copies)
            for arity, count in forests[total - copies * size].items():
                row = forests[total]
                row[arity + copies] = row.get(arity + copies, 0) + ways * count


def _count_level(kind, lower, n):
    forests, level = [{0: 1}] + [{} for _ in range(n)], [0] * (n + 1)
    for size in range(1, n + 1):
        if lower:
            _add_trees(forests, size, lower[size])
        level[size] = (size == 1) + sum(
            count for arity, count in forests[size - (kind.size == "nodes")].items()
            if arity and kind.allows(arity))
        if not lower:
            _add_trees(forests, size, level[size])
    return level


def _count_free(max_degree, n):
    planted = Kind(max_arity=max_degree - 1).counts(n)
    forests, free = [{0: 1}] + [{} for _ in range(n)], [0] * (n + 1)
    for size in range(1, n + 1):
        if size % 2 and size > 1:
            _add_trees(forests, size // 2, planted[size // 2])
        free[size] = sum(count for arity, count in forests[size - 1].items() if arity <= max_degree)
        free[size] += 0 if size % 2 else comb(planted[size // 2] + 1, 2)
    return free
