"""On an old and a new SQLite: what is kept of an argument saves work, and is never stale."""
import mmap
import threading
from pathlib import Path

import pytest

from row_by_row import QUERIES
from support import Database
from test_node import answer_here, node  # noqa: F401

pytestmark = pytest.mark.slow

STATM = Path("/proc/self/statm")


@pytest.fixture(params=["python", pytest.param("node", marks=pytest.mark.unsanitized)])
def answers(request, db):
    """For each statement, which may come with parameters, its rows or its error's message."""
    if request.param == "node":
        yield request.getfixturevalue("node")
        return
    watchdog = threading.Timer(120, db.interrupt)
    watchdog.start()
    yield lambda statements: [answer_here(db, *([s] if isinstance(s, str) else s))
                              for s in statements]
    watchdog.cancel()


@pytest.mark.unsanitized
def test_a_large_tree_is_read_once(answers, db):
    """Reading it for each row would take each query most of an hour."""
    tree = db.call("tree_random", 1_000_000, "plane", 1)
    found = answers([sql.format(t=f"'{tree}'") for pair in QUERIES.values() for sql in pair])
    assert all(isinstance(rows, list) and rows[0][0] for rows in found)
    assert found[::2] == found[1::2]


def twins(nodes):
    """Trees of one length that differ only near their ends."""
    return ["(" + "()" * nodes + tail + ")" for tail in ["((()))", "(()())", "()()()"]]


SOURCES = {
    "a column": "stored",
    "bound values": "(SELECT ? AS t UNION ALL SELECT ? UNION ALL SELECT ?)",
    "literals": "(SELECT '{}' AS t UNION ALL SELECT '{}' UNION ALL SELECT '{}')",
}


@pytest.mark.parametrize("nodes", [2, 600])
def test_a_tree_that_changes_is_read_again(answers, db, nodes):
    """replace() copies each bound value to one address, and SQLite still marks it as bound. So
    that mark, an address and a length do not show that a value is unchanged."""
    trees = twins(nodes)
    statements = ["CREATE TABLE stored(t)", ["INSERT INTO stored VALUES (?), (?), (?)", *trees]]
    expected = [[], []]
    for query, twin in QUERIES.values():
        for source in SOURCES.values():
            inner = query.format(t="replace(x.t, '', '')")
            sql = f"SELECT ({inner}) FROM {source.format(*trees)} x"
            statements.append([sql, *trees * ("?" in source)])
            expected.append([(db.value(twin.format(t="?1"), tree),) for tree in trees])
    statements.append([f"""SELECT degree FROM {SOURCES["bound values"]} x
        CROSS JOIN tree_nodes(replace(x.t, '', '')) WHERE node = {nodes + 2}""", *trees])
    assert answers(statements) == [*expected, [(1,), (2,), (0,)]]


def test_plans_with_different_literals_share_nothing(answers):
    a, b, c = twins(600)
    children = "(SELECT count(*) FROM tree_nodes('{}') WHERE parent = x + 600)"
    assert answers([
        f"""SELECT {children.format(a)}, {children.format(b)}, {children.format(c)}
              FROM (SELECT 2 AS x UNION ALL SELECT 3 UNION ALL SELECT 2)""",
        f"""SELECT sum(degree) FROM tree_nodes WHERE (source = '{a}' AND node = 602)
                OR (source = '{b}' AND node = 602) OR (source = '{c}' AND node = 1)""",
        f"""SELECT tree_subtree('{a}', x), tree_subtree('{b}', x), tree_subtree(
                   iif(x = 602, '{c}', '{a}'), x) FROM (SELECT 602 AS x UNION ALL SELECT 603)""",
    ]) == [[(1, 2, 0), (1, 0, 0), (1, 2, 0)], [(1 + 2 + 603,)],
           [("((()))", "(()())", "()"), ("(())", "()", "(())")]]


def test_a_statement_that_is_run_again_takes_its_new_parameters(db):
    for query, twin in QUERIES.values():
        for tree in twins(600):
            assert db.value(query.format(t="?1"), tree) == db.value(twin.format(t="?1"), tree)


@pytest.mark.parametrize("encoding", ["UTF-16le", "UTF-16be"])
def test_a_database_in_utf_16(answers, db, encoding):
    tree = "(é" + "(ü()())" * 200 + ")"
    queries = [query for query, _ in QUERIES.values()]
    found = answers([f"PRAGMA encoding = '{encoding}'", "CREATE TABLE t(x)",
                     *(query.format(t=f"'{tree}'") for query in queries),
                     *([query.format(t="?").replace("'(??)'", "'(' || char(63, 63) || ')'"),
                        *[tree] * query.count("{t}")] for query in queries)])
    other = Database.open()
    assert found[2:] == 2 * [other.rows(query.format(t="?1"), tree) for query in queries]


def test_a_kept_tree_may_leave_the_cache_between_rows(db):
    tree = twins(600)[0]
    rows = db.execute("SELECT tree_subtree(?1, node) FROM tree_nodes(?1) WHERE node > 598", (tree,))
    subtrees = []
    for [subtree] in rows:
        subtrees.append(subtree)
        db.rows("SELECT tree_count(1, node) FROM tree_nodes(?)", tree)  # 604 families
    assert subtrees == ["()", "()", "()", "((()))", "(())", "()"]


@pytest.mark.unsanitized
@pytest.mark.skipif(not STATM.exists(), reason="needs Linux's /proc")
def test_a_kept_tree_is_freed_when_its_statement_ends(db):
    def megabytes():
        return int(STATM.read_text().split()[1]) * mmap.PAGESIZE / 1e6
    rows = db.execute("""SELECT tree_subtree(tree_random(10000000, 'plane', 1), 10000001 - node)
                           FROM tree_nodes('(()())')""")
    during = megabytes()
    assert len(rows.fetchall()) == 3
    assert megabytes() < during - 100


def test_a_long_pattern_or_family_that_changes(answers):
    patterns = [tree + " " * 1024 for tree in ["(%(?))", "(%(??))", "(%(?))"]]
    families = ['{"leaves":%d}' % leaves + " " * 1024 for leaves in [1, 2, 3]]
    rows = "(SELECT ? AS x UNION ALL SELECT ? UNION ALL SELECT ? LIMIT 9) r"
    rows += " CROSS JOIN tree_nodes('(()())') n"
    assert answers([
        [f"SELECT tree_pattern_count('(()(()()))', x) FROM {rows}", *patterns],
        [f"""SELECT (SELECT count(*) FROM tree_matches(tree_subtree('((()())(()()))', n.node), x))
               FROM {rows}""", *patterns],
        [f"SELECT (SELECT count(*) FROM all_trees(3 + n.node, x)) FROM {rows}", *families],
    ]) == [[(count,) for count in counts] for counts in [
        [0, 0, 0, 1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 0, 0, 0, 0, 0], [1, 1, 1, 3, 6, 10, 1, 6, 20]]]


# A bare name inside a call means the function's own hidden column, as the reference warns.

@pytest.mark.parametrize("name, value, call, rows", [
    ("d", 2, "all_trees(4, {})", 14), ("start", 1, "all_trees(4, 2, {})", 13),
    ("count", 3, "all_trees(4, 2, 0, {})", 3),
    ("mode", "'prefix'", "tree_matches('()', '?', {})", 1),
    ("method", "'remy'", "grow_sequence(2, 2, 1, {})", 3)])
def test_an_optional_argument_needs_its_table(answers, name, value, call, rows):
    query = f"SELECT (SELECT count(*) FROM {call}) FROM (SELECT {value} AS {name}) t"
    assert answers([query.format(f"t.{name}"), query.format(name)]) == [[(rows,)], [(0,)]]


def test_the_bare_name_cannot_be_told_from_a_query_that_works(answers):
    """SQLite compiles the two alike, and an argument that was left out has always read as NULL."""
    bare, working, rows = answers(["EXPLAIN SELECT count(*) FROM all_trees(4, d)",
                                   "EXPLAIN SELECT count(*) FROM all_trees(4) WHERE d = +d",
                                   "SELECT d = d FROM all_trees(2)"])
    assert bare == working and len(bare) > 9
    assert rows == [(None,)]


def test_a_required_argument_says_so(answers):
    warning = (". Inside the call, a bare name means the function's own column or argument, if it "
               "has one of that name; write yours as table.column")
    assert answers(["SELECT (SELECT count(*) FROM all_trees(n)) FROM (SELECT 4 AS n)",
                    "SELECT (SELECT count(*) FROM tree_split(tree)) FROM (SELECT '()' AS tree)"
                    ]) == [
        "all_trees: missing argument n; the call is all_trees(n [, d [, start [, count]]])"
        + warning,
        "tree_split: missing argument source; the call is tree_split(source)" + warning]
