"""Runs SQL with sqlite-trees loaded, and writes the rows as CSV.

    python -m sqlite_trees "SELECT id, tree FROM random_trees(50, 2, 42, 1000)" > trees.csv
"""
from __future__ import annotations

import argparse
import io
import re
import signal
import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from typing import Iterable, Iterator

from sqlite_trees import __version__, load

_NEEDS_QUOTES = re.compile(r'[",\r\n]')


def _statements(script: str) -> Iterator[str]:
    start = 0
    for semicolon in re.finditer(";", script):
        if sqlite3.complete_statement(script[start:semicolon.end()]):
            yield script[start:semicolon.end()]
            start = semicolon.end()
    yield script[start:]


def _field(value: object) -> str:
    """As in the sqlite3 shell, NULL is an empty field and empty text is a pair of quotes."""
    if value is None:
        return ""
    text = value.hex() if isinstance(value, bytes) else str(value)
    return '"' + text.replace('"', '""') + '"' if not text or _NEEDS_QUOTES.search(text) else text


def _write_row(values: Iterable[object]) -> None:
    sys.stdout.write(",".join(map(_field, values)) + "\n")


def _run(script: str, database: str, header: bool) -> None:
    unreadable: list[OSError] = []

    def readfile(path: object) -> bytes | None:
        try:
            return None if path is None else Path(str(path)).read_bytes()
        except OSError as error:
            unreadable.append(error)  # sqlite3 would drop the cause
            raise

    with closing(sqlite3.connect(database, isolation_level=None)) as connection:
        load(connection)
        # The views and triggers of a database from elsewhere must not read files.
        connection.execute("PRAGMA trusted_schema = OFF")
        connection.create_function("readfile", 1, readfile)
        try:
            for statement in _statements(script):
                cursor = connection.execute(statement)
                if header and cursor.description:
                    _write_row(column[0] for column in cursor.description)
                for row in cursor:
                    _write_row(row)
        except sqlite3.Error as error:
            raise unreadable[0] if unreadable else error from None


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m sqlite_trees",
        description="Runs SQL with sqlite-trees loaded, and writes the rows as CSV.")
    parser.add_argument("sql", help="one or more statements, or - to read them from standard input")
    parser.add_argument("-d", "--database", default=":memory:", metavar="FILE",
                        help="the database to open or create; by default, an empty one in memory")
    parser.add_argument("--no-header", action="store_true", help="leave out the columns' names")
    parser.add_argument("--version", action="version", version=__version__)
    options = parser.parse_args()
    # Python's own handlers would wait for a long call, and print a traceback after `| head`.
    for name in "SIGINT", "SIGPIPE":
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_DFL)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    try:
        script = sys.stdin.buffer.read().decode("utf-8-sig") if options.sql == "-" else options.sql
        _run(script, options.database, not options.no_header)
        sys.stdout.flush()
    except (sqlite3.Error, OSError, RuntimeError, ValueError, MemoryError) as error:
        sys.exit(f"Error: {str(error) or 'out of memory'}")


if __name__ == "__main__":
    main()
