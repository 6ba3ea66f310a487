"""Times SQL on Python's own connection, where a table has too many cells for a shell each."""
import sqlite3
import sys
import threading
import time

from harness import BUILD

SHORTEST_RUN = 0.01
LONG_ENOUGH_ALONE = 0.2
MOST_ROWS = 200_000

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


def connect(build=BUILD):
    db = sqlite3.connect(":memory:", isolation_level=None, check_same_thread=False)
    db.enable_load_extension(True)
    db.load_extension(str(build / "trees"))
    return db


def seconds_once(db, query, patience=float("inf"), **parameters):
    """Processor time. Past `patience` seconds of it, the query is interrupted and raises."""
    finished, deadline = threading.Event(), time.process_time() + patience

    def watch():
        while not finished.wait(0.1):
            if time.process_time() > deadline:
                db.interrupt()

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        start = time.thread_time()
        db.execute(query, parameters).fetchall()
        return time.thread_time() - start
    finally:
        finished.set()
        watcher.join()


def ns_a_row(db, query, most_rows=MOST_ROWS, runs=3, **parameters):
    """The least of several runs, with :rows large enough to time. A first row pays for set-up."""
    seconds_once(db, query, rows=1, **parameters)
    rows = 1
    while (spent := seconds_once(db, query, rows=rows, **parameters)) < SHORTEST_RUN:
        if rows == most_rows:
            break
        rows = min(rows * 4, most_rows)
    for _ in range(runs if spent < LONG_ENOUGH_ALONE else 0):
        spent = min(spent, seconds_once(db, query, rows=rows, **parameters))
    return 1e9 * spent / rows
