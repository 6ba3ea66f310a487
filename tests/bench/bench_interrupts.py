"""The longest stretch of a long call in which an interrupt would go unnoticed.

Before SQLite 3.41, the extension looks for an interrupt by running a statement. A trace shows it.
"""
import sqlite3
import sys
import time
from pathlib import Path

from harness import BUILD, at_most, table

sys.path.append(str(Path(__file__).resolve().parents[1] / "sql" / "helpers"))
from long_calls import LONG, VERY_LONG  # noqa: E402

WATCHED_SECONDS = 5


def longest_gap(call):
    db = sqlite3.connect(":memory:")
    db.enable_load_extension(True)
    db.load_extension(f"{BUILD}/trees")
    polls = [time.process_time()]

    def note(*_):
        polls.append(time.process_time())
        if polls[-1] - polls[0] > WATCHED_SECONDS:
            db.interrupt()

    db.set_trace_callback(note)
    db.set_progress_handler(note, 100_000)
    try:
        column, separator, source = call.partition(" FROM ")
        db.execute(f"SELECT typeof({column}){separator}{source}").fetchall()
    except sqlite3.OperationalError as error:
        if str(error) != "interrupted":
            raise
    note()
    db.close()
    return max(after - before for before, after in zip(polls, polls[1:]))


def run():
    if sqlite3.sqlite_version_info >= (3, 41):
        print("\nInterrupts are measured only on SQLite 3.40 or older.")
        return
    gaps = sorted(((longest_gap(call), call) for call in VERY_LONG + LONG), reverse=True)
    table(f"The longest waits for an interrupt, of {len(gaps)} calls",
          ["call", "seconds", "target"],
          ([f"`{call[:70]}`", *at_most(gap, 1)] for gap, call in gaps[:8]))
