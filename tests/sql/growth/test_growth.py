"""grow_sequence."""
import hashlib
import re
import threading
from collections import Counter
from math import comb, pi, sqrt

import pytest

from growth_reference import every_tree, step_law, text_of, words_of
from reference import chain, d_ary_trees, parse, text
from support import ROOT, assert_law, assert_uniform, shell

BINARY = [("marckert", 2), ("shuffle", 2), ("remy", 2), ("lift", 2)]
EVERY_KIND = BINARY + [("marckert", 3), ("shuffle", 3), ("marckert", 5), ("shuffle", 5)]
SEEDS = """WITH RECURSIVE seeds(value) AS
           (SELECT 1 UNION ALL SELECT value + 1 FROM seeds WHERE value < ?1) """


def sequence(db, *arguments):
    return db.column(f"SELECT tree FROM grow_sequence({', '.join('?' * len(arguments))})",
                     *arguments)


def last_trees(db, seeds, n, d, method, start=None, steps=1):
    return db.column(SEEDS + """SELECT tree FROM seeds CROSS JOIN
                     grow_sequence(?2, ?3, value, ?4, ?5) WHERE step > ?2 - ?6""",
                     seeds, n, d, method, start, steps)


def comb_tree(size, d):
    return "(()" * size + "()" + ("()" * (d - 2) + ")") * size


@pytest.mark.slow
@pytest.mark.parametrize("method, d", EVERY_KIND)
def test_each_step_is_uniform(db, method, d):
    for n in range(1, {2: 8, 3: 6, 5: 5}[d]):
        assert_uniform(last_trees(db, 10_000, n, d, method), map(text, d_ary_trees(n, d)))


@pytest.mark.slow
@pytest.mark.parametrize("method, d, size", [
    *((method, 2, 4) for method, _ in BINARY),
    ("marckert", 3, 3), ("shuffle", 3, 3), ("marckert", 4, 2), ("shuffle", 4, 2)])
def test_the_joint_law_of_consecutive_trees(db, method, d, size):
    law = {(text_of(words), following): ways for words in every_tree(size, d)
           for following, ways in step_law(method, words, d).items()}
    trees = last_trees(db, 40_000, size + 1, d, method, steps=2)
    assert_law(zip(trees[::2], trees[1::2]), law)


@pytest.mark.slow
@pytest.mark.parametrize("method, d", EVERY_KIND[:6])
def test_the_step_from_a_start(db, method, d):
    start = sequence(db, 8, d, "start")[-1]
    assert_law(last_trees(db, 20_000, 9, d, method, start),
               step_law(method, words_of(*parse(start)), d))


@pytest.mark.slow
@pytest.mark.parametrize("method, d", EVERY_KIND[:6])
def test_resuming_with_the_same_seed_stays_uniform(db, method, d):
    trees = db.column(SEEDS + """SELECT b.tree FROM seeds
        CROSS JOIN grow_sequence(3, ?2, value, ?3) AS a
        CROSS JOIN grow_sequence(5, ?2, value, ?3, a.tree) AS b WHERE a.step = 3 AND b.step = 5""",
                      10_000, d, method)
    assert_uniform(trees, map(text, d_ary_trees(5, d)))


@pytest.mark.slow
@pytest.mark.parametrize("method, d", EVERY_KIND)
def test_the_law_of_twigs_in_large_trees(db, method, d):
    """A twig is a node whose children are all leaves. Inclusion and exclusion counts the trees
    with k: choosing j twigs is choosing j leaves of a tree with j fewer internal nodes."""
    n = 120
    chosen = [comb(d * m + 1, m) // (d * m + 1) * comb((d - 1) * m + 1, n - m)
              for m in range(n, -1, -1)]
    law = {k: sum((-1) ** (j - k) * comb(j, k) * chosen[j] for j in range(k, n + 1))
           for k in range(n + 1)}
    twig = "(" + "()" * d + ")"
    assert_law((tree.count(twig) for tree in last_trees(db, 2000, n, d, method)), law)


@pytest.mark.parametrize("method, d", EVERY_KIND)
def test_a_row_does_not_depend_on_n_or_on_the_plan(db, method, d):
    for start, first in [(None, 0), (comb_tree(10, d), 10)]:
        call = f"grow_sequence(40, {d}, 7, '{method}', ?)"
        rows = db.rows(f"SELECT step, tree FROM {call}", start)
        assert [(step, len(tree)) for step, tree in rows] == [
            (step, 2 * (d * step + 1)) for step in range(first, 41)]
        assert rows[0][1] == (start or "()")
        assert sequence(db, 100, d, "7", method.upper(), start)[:len(rows)] == [t for _, t in rows]
        assert db.rows(f"SELECT step, tree FROM {call} ORDER BY step DESC", start) == rows[::-1]
        assert db.rows(f"""SELECT step, tree FROM json_each('[30,12,12,41,40,11]') CROSS JOIN {call}
                           WHERE step = value""", start) == [
            rows[step - first] for step in (30, 12, 12, 40, 11)]


def test_defaults(db):
    assert sequence(db, 30, 3, 1) == sequence(db, 30, "3", 1, "marckert", " ( ) ") == sequence(
        db, 30, 3.0, 1, None, None) != sequence(db, 30, 3, 2)
    assert sequence(db, None, 3, 1) == sequence(db, 3, None, 1) == sequence(db, 3, 3, None) == []


@pytest.mark.slow
def test_only_the_trees_that_are_read_are_written(db):
    """A text for each step would be 4 terabytes."""
    assert db.rows("""SELECT step, length(tree) FROM grow_sequence(1000000, 2, 1)
                      WHERE step % 250000 = 0""") == [
        (step, 4 * step + 2) for step in range(0, 10**6 + 1, 250_000)]
    assert db.value("SELECT count(*) FROM grow_sequence(50000000, 2, 1) WHERE step < 5") == 5


@pytest.mark.slow
@pytest.mark.parametrize("method", ["marckert", "shuffle"])
def test_the_smallest_and_the_largest_d(db, method):
    assert sequence(db, 5, 1, 1, method) == [chain(nodes) for nodes in range(1, 7)]
    assert last_trees(db, 1, 10**6, 1, method, chain(500_000)) == [chain(10**6 + 1)]
    for d in (2**31, 2**32, 2**63 - 1):
        assert sequence(db, 0, d, 1, method, "()") == ["()"]
    d = 200_000
    star, trees = "(" + "()" * d + ")", sequence(db, 3, d, 1, method)
    assert trees[1] == star and trees[2].replace(star, "()") == star
    assert Counter(db.column("SELECT degree FROM tree_nodes(?)", trees[3])) == {
        0: 3 * d - 2, d: 3}


def test_a_deep_start(db):
    [tree] = last_trees(db, 1, 400_000, 3, "marckert", comb_tree(300_000, 3))
    assert db.call("tree_leaves", tree) == 800_001


def test_growth_can_be_interrupted(db):
    timer = threading.Timer(0.1, db.interrupt)
    timer.start()
    assert db.error("SELECT tree FROM grow_sequence(2e7, 3, 1) WHERE step = 2e7") == "interrupted"
    timer.join()


@pytest.mark.parametrize("arguments, cause", [
    ("5, 3, 1, 'remy'", "method 'remy' needs d = 2, not 3"),
    ("5, 1, 1, 'lift'", "method 'lift' needs d = 2, not 1"),
    ("5, 2, 1, 'rémy'", "unknown method 'rémy'; use 'marckert', 'shuffle', 'remy' or 'lift'"),
    ("5, 3, 1, NULL, '(()())'", "in start: the tree is not 3-ary: node 1 has 2 children"),
    ("5, 2, 1, NULL, '(a()())'", "in start: the tree has labels; .* tree_shape"),
    ("5, 2, 1, NULL, '()()'", "in start: the text is a forest"),
    ("5, 2, 1, NULL, '(()'", "in start: unbalanced text"),
    ("1, 2, 1, NULL, '(()(()()))'", "start has 2 internal nodes, more than n = 1"),
    ("-1, 2, 1", "n must be a whole number, 0 or more"),
    ("5, 0, 1", "d must be a whole number, 1 or more"),
    ("5, 'plane', 1", "d must be a whole number, 1 or more, not 'plane'"),
    ("5, 2", "missing argument seed"),
    ("125000000, 2, 1", ".* limit of 250000000 nodes"),
    ("1, 4294967298, 1", ".* limit of 250000000 nodes"),
    ("4294967296, 4294967296, 1", ".* limit of 250000000 nodes"),
    ("9223372036854775807, 1, 1", ".* limit of 250000000 nodes"),
    ("30000000, 3, 1", ".* limit of 1 GiB"),
])
def test_bad_input(db, arguments, cause):
    message = db.error(f"SELECT * FROM grow_sequence({arguments})")
    assert re.match(f"grow_sequence: {cause}", message)


@pytest.mark.slow
def test_the_height_example():
    """The mean height tends to sqrt(2 pi d n / (d - 1)) (Flajolet and Odlyzko, 1982)."""
    lines = shell((ROOT / "sql" / "growing_height.sql").read_text()).splitlines()[2:]
    rows = [[float(cell) for cell in line.split()] for line in lines]
    assert [row[0] for row in rows] == [16, 64, 256, 1024, 4096, 16384]
    for n, height, ratio, limit in rows:
        assert ratio == pytest.approx(height / sqrt(n), abs=0.02)
        assert limit == round(sqrt(3 * pi), 2)
    assert [row[2] for row in rows[-2:]] == pytest.approx([sqrt(3 * pi)] * 2, rel=0.1)


def digest(trees):
    return hashlib.sha256(" ".join(trees).encode()).hexdigest()[:12]


@pytest.mark.parametrize("method, d, digests", [
    ("marckert", 2, ["fcd25a9b59b6", "f5264cd64967", "446c741b3339"]),
    ("shuffle", 2, ["53d05ec23bc4", "946754f4e0b2", "95cd70832340"]),
    ("remy", 2, ["c3636137ad5b", "ec8c5f75568a", "5c458e6a5345"]),
    ("lift", 2, ["8ec0cffaee7a", "88d5c2288665", "b48914c7d423"]),
    ("marckert", 3, ["a71aaa3a016b", "c8957bcaecd7", "44a4b2d193df"]),
    ("shuffle", 3, ["6a0d8b722efc", "ea191bc4ba95", "40818a2f8f7e"]),
    ("marckert", 5, ["92f3707e5155", "0f4c9f28068a", "ebae949138c5"]),
    ("shuffle", 5, ["da579b7e7459", "0d5e4813366a", "ce413cb414af"]),
    ("marckert", 1000, ["c24a9c795535", "fb29fdf540be", "0ce3d058bfe1"]),
    ("shuffle", 1000, ["11154b763b6a", "9551ed69ac09", "5b9e2ee5df4b"]),
])
def test_seeded_output_is_frozen(db, method, d, digests):
    """70,000 steps are past the size from which 'marckert' looks ahead."""
    assert [digest(sequence(db, 30, d, 42, method)),
            digest(last_trees(db, 1, 70_000 if d <= 5 else 100, d, method)),
            digest(sequence(db, 20, d, "text", method, comb_tree(7, d)))] == digests
