"""Long calls stop when asked. How soon is measured by the benchmark."""
import signal
import sqlite3
import subprocess
import sys
import threading
import time

import pytest

from long_calls import VERY_LONG
from support import EXTENSION, ROOT, Database, shell


def interrupt(db, sql):
    timer = threading.Timer(0.15, db.interrupt)
    timer.start()
    try:
        with pytest.raises(sqlite3.OperationalError, match="^interrupted$"):
            db.execute(sql).fetchall()
    finally:
        timer.join()


@pytest.mark.slow
@pytest.mark.parametrize("call", VERY_LONG)
def test_a_long_call_is_interrupted(db, call):
    # SQLite notices an interrupt by itself only after the call; this shows that we did.
    returned = []
    db.create_function("note", 1, lambda value: returned.append(1))
    column, separator, source = call.partition(" FROM ")
    interrupt(db, f"SELECT note({column}){separator}{source}")
    assert not returned
    assert db.call("tree_count", 5, "motzkin") == 9


@pytest.mark.slow
@pytest.mark.parametrize("call", [
    "taxa FROM tree_subtrees(replace(tree_random(2000000, 2, 1), '()', '(x)')) WHERE node = 1",
    "distance FROM tree_subtrees(replace(tree_random(2000000, 'plane', 1), ')', ')1e-40')) LIMIT 1",
    "tree_canonical(tree_random(10000000, 'plane', 1))",
    "tree_colless(tree_random(30000000, 2, 1))"])
def test_reading_a_huge_tree_is_interrupted(db, call):
    """The timer starts once the tree is made."""
    timer, returned = threading.Timer(0.02, db.interrupt), []
    db.create_function("started", 0, lambda: timer.start() or "")
    db.create_function("note", 1, lambda value: returned.append(1))
    name, _, rest = call.partition("(")
    tree, _, tail = rest.rpartition(")")
    column, separator, source = f"{name}({tree} || started()){tail}".partition(" FROM ")
    assert db.error(f"SELECT note({column}){separator}{source}") == "interrupted"
    assert not returned


def test_tables_that_were_being_made_stay_sound(db):
    query = "SELECT tree_unrank(?, 'motzkin', ?)"
    interrupt(db, """SELECT count(tree_unrank(n, d, tree_rank(tree, d)))
                       FROM random_trees(4000, 'motzkin', 1)""")
    assert db.value(query, 600, str(3**500)) == Database.open().value(query, 600, str(3**500))


def test_an_interrupted_insert_leaves_the_table_as_it_was(db):
    db.execute("CREATE TABLE t AS SELECT 'before' AS value")
    interrupt(db, """INSERT INTO t SELECT tree_count(column1, 'motzkin')
                       FROM (VALUES (5), (6), (10000000))""")
    assert db.column("SELECT value FROM t") == ["before"]


@pytest.mark.unsanitized
def test_ctrl_c_in_the_shell(tmp_path):
    started = tmp_path / "started"
    process = subprocess.Popen(
        ["sqlite3", "-cmd", f".load {EXTENSION}", ":memory:",
         f"SELECT tree_count(10000000 + 0 * writefile('{started}', 'x'), 'motzkin') IS NULL"],
        stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    while not started.exists() and process.poll() is None:
        time.sleep(0.01)
    process.send_signal(signal.SIGINT)
    output, errors = process.communicate()
    assert "interrupted" in errors and not output


@pytest.mark.slow
@pytest.mark.parametrize("start, kept", [("", ["earlier"]), ("INSERT INTO t ", [])])
def test_an_interrupted_write_rolls_back_the_whole_transaction(db, start, kept):
    db.executescript("CREATE TABLE t(value); BEGIN; INSERT INTO t VALUES ('earlier')")
    interrupt(db, f"{start}SELECT {VERY_LONG[0]}")
    assert db.in_transaction == bool(kept)
    assert db.column("SELECT value FROM t") == kept


@pytest.mark.slow
def test_the_manuals_timer_stops_a_call(db, capsys):
    page = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    exec(page.split("```python")[1].split("```")[0],
         {"db": db, "threading": threading, "sqlite3": sqlite3})
    assert capsys.readouterr().out == "interrupted\n"


CTRL_C_IN_PYTHON = """
import os, signal, sqlite3, sys, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
db = sqlite3.connect(":memory:", isolation_level=None)
db.enable_load_extension(True)
db.load_extension(sys.argv[1])
db.set_trace_callback(lambda _: threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT]).start())
try:
    db.execute("CREATE TABLE t AS SELECT tree_rank(tree_random(500000, 'plane', 1)) IS NULL")
except KeyboardInterrupt:
    db.set_trace_callback(None)
    print(db.execute("SELECT count(*) FROM t").fetchall())
"""


@pytest.mark.slow
@pytest.mark.unsanitized
def test_ctrl_c_in_python_waits_for_the_call_to_end():
    assert subprocess.check_output([sys.executable, "-c", CTRL_C_IN_PYTHON, EXTENSION]) == (
        b"[(1,)]\n")


def test_a_progress_handler_does_not_run_during_a_call(db):
    def steps(n):
        seen = []
        db.set_progress_handler(lambda: seen.append(1), 1)
        db.value(f"SELECT length(tree_random({n}, 3, 1))")
        return len(seen)
    assert steps(2_000_000) == steps(2) > 0


@pytest.mark.slow
@pytest.mark.unsanitized
def test_sqlites_heap_limit_does_not_bound_a_call():
    limit = "PRAGMA hard_heap_limit = 4000000;"
    assert shell(f"{limit} SELECT tree_size(tree_shape(tree_random(5000000, 'plane', 1)));"
                 ).split() == ["4000000", "5000000"]
    with pytest.raises(AssertionError, match="out of memory"):
        shell(f"{limit} SELECT length(randomblob(10000000));")
