"""Long calls stop when asked. How soon is measured by the benchmark."""
import signal
import sqlite3
import subprocess
import threading
import time

import pytest

from long_calls import VERY_LONG
from support import EXTENSION, Database


def interrupt(db, sql):
    timer = threading.Timer(0.15, db.interrupt)
    timer.start()
    try:
        with pytest.raises(sqlite3.OperationalError, match="^interrupted$"):
            db.execute(sql).fetchall()
    finally:
        timer.join()


@pytest.mark.parametrize("call", VERY_LONG)
def test_a_long_call_is_interrupted(db, call):
    # SQLite notices an interrupt by itself only after the call; this shows that we did.
    returned = []
    db.create_function("note", 1, lambda value: returned.append(1))
    column, separator, source = call.partition(" FROM ")
    interrupt(db, f"SELECT note({column}){separator}{source}")
    assert not returned
    assert db.call("tree_count", 5, "motzkin") == 9


def test_tables_that_were_being_made_stay_sound(db):
    query = "SELECT tree_unrank(?, 'motzkin', ?)"
    interrupt(db, "SELECT tree_unrank(4000, 'motzkin', 12345)")
    assert db.value(query, 600, str(3**500)) == Database.open().value(query, 600, str(3**500))


def test_an_interrupted_insert_leaves_the_table_as_it_was(db):
    db.execute("CREATE TABLE t AS SELECT 'before' AS value")
    interrupt(db, """INSERT INTO t SELECT tree_count(column1, 'motzkin')
                       FROM (VALUES (5), (6), (1000000))""")
    assert db.column("SELECT value FROM t") == ["before"]


@pytest.mark.unsanitized
def test_ctrl_c_in_the_shell(tmp_path):
    started = tmp_path / "started"
    shell = subprocess.Popen(
        ["sqlite3", "-cmd", f".load {EXTENSION}", ":memory:",
         f"SELECT tree_count(1000000 + 0 * writefile('{started}', 'x'), 'motzkin') IS NULL"],
        stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    while not started.exists() and shell.poll() is None:
        time.sleep(0.01)
    shell.send_signal(signal.SIGINT)
    output, errors = shell.communicate()
    assert "interrupted" in errors and not output
