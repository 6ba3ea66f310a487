"""The 'phylogram' format, measured as a reader would measure it: against its scale bar."""
import random
import re
from xml.etree import ElementTree

import pytest

import reference
from reference import Node

SVG = "{http://www.w3.org/2000/svg}"


class Picture:
    def __init__(self, db, tree):
        self.svg = ElementTree.fromstring(db.call("tree_to", tree, "phylogram"))
        self.groups = {group.get("class"): group for group in self.svg.iter(SVG + "g")}
        self.edges, self.forks = self.lines("H"), self.lines("V")

    def lines(self, direction):
        """The x and y of each start, and the other end; in preorder."""
        found = (re.fullmatch(rf"M(\S+) (\S+){direction}(\S+)", path.get("d"))
                 for path in self.groups["edges"])
        return [tuple(map(float, match.groups())) for match in found if match]

    def texts(self, group):
        return [(text.text, float(text.get("x")), float(text.get("y")))
                for text in self.groups[group].iter(SVG + "text")]

    def pixels_a_unit(self):
        bar, caption = self.groups["scale"]
        return float(re.search(r"h([\d.]+)", bar.get("d"))[1]) / float(caption.text)


def with_lengths(generator, node, unit):
    return Node(tuple(with_lengths(generator, child, unit) for child in node.children),
                generator.choice(["", "95", "a long name"]), repr(unit * generator.uniform(-.1, 1)))


@pytest.mark.parametrize("unit", [1, 1e-3, 3e-9, 250, 1e12])
def test_edges_are_to_scale_and_joined(db, unit):
    generator = random.Random(unit)
    forest = [with_lengths(generator, tree, unit)
              for tree in reference.random_forest(generator, 60)]
    text = reference.text(*forest)
    picture, nodes = Picture(db, text), list(reference.preorder(*forest))
    scale = picture.pixels_a_unit()
    assert [end - start for start, _, end in picture.edges] == pytest.approx(
        [float(node.edge) * scale for node in nodes], abs=0.1)
    rows = {}
    for (start, y, _), parent in zip(picture.edges, db.column(
            "SELECT parent - 1 FROM tree_nodes(?)", text)):
        assert start == (picture.edges[0][0] if parent is None else picture.edges[parent][2])
        rows.setdefault(parent, []).append(y)
    for (x, top, bottom), parent in zip(picture.forks, sorted(set(rows) - {None}), strict=True):
        assert x == picture.edges[parent][2]
        assert (top, bottom) == pytest.approx((rows[parent][0], rows[parent][-1]), abs=2.1)
    leaves = [(node, edge) for node, edge in zip(nodes, picture.edges) if not node.children]
    assert all(below[1] - above[1] >= 16 for (_, above), (_, below) in zip(leaves, leaves[1:]))
    named = [(node.label, *edge) for node, edge in leaves if node.label]
    for (name, x, y), (label, start, row, end) in zip(picture.texts("names"), named, strict=True):
        assert name == label and 0 < x - max(start, end) < 8 and 0 < y - row < 6
        assert x + 6 * len(name) < float(picture.svg.get("width"))
    assert [name for name, *_ in picture.texts("notes")] == [
        node.label for node in nodes if node.children and node.label]


@pytest.mark.parametrize("length, caption", [
    ("28", "5"), ("4", "1"), ("0.9", "0.2"), ("0.00004", "0.00001"), ("3e-8", "5e-9"),
    ("1000", "200"), ("1e9", "2e8"), ("-1", "0.2")])
def test_the_bar_is_a_round_number(db, length, caption):
    assert Picture(db, f"((a){length})").texts("scale")[0][0] == caption


@pytest.mark.parametrize("edge", ["", "0", "left", "1e999", "1e-999"])
def test_without_lengths_the_leaves_line_up_and_there_is_no_bar(db, edge):
    picture = Picture(db, f"(root(a){edge}(x(b)(y(c)(d){edge})))7")
    assert "scale" not in picture.groups
    assert len({x for _, x, _ in picture.texts("names")}) == 1
    assert all(end - start >= 8 for start, _, end in picture.edges)
    notes = [name for name, *_ in picture.texts("notes")]
    assert notes.count(edge) == (2 if edge in ["left", "1e999"] else 0)


def test_an_edge_with_no_length_is_dashed(db):
    picture = Picture(db, "((a)1(b)(c)x)((d))")
    assert [bool(path.get("stroke-dasharray")) for path in picture.groups["edges"]
            if "H" in path.get("d")] == [False, False, True, True, False, True]


def test_a_label_that_would_cross_a_line_goes_inside_its_fork(db):
    picture = Picture(db, "((a)1((0.90(b)1(c)1)0.01(d)1)0.01)")
    [(_, x, _)] = picture.texts("notes")
    assert x > picture.edges[3][2]


def test_labels_stay_text(db):
    label = "</text><script>&amp;\"]]>"
    picture = Picture(db, reference.text(Node((Node((), label + "\x01", label),), label)))
    assert [text.text for text in picture.svg.iter(SVG + "text")] == [label + "␁", label, label]
    assert {element.tag for element in picture.svg.iter()} == {
        SVG + tag for tag in ["svg", "rect", "g", "path", "text"]}


@pytest.mark.slow
def test_a_deep_tree(db):
    assert db.call("tree_to", "(" * 300_000 + ")1" * 300_000, "phylogram").count("H") == 300_001
