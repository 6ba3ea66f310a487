"""A query with :first and :last, and the ranges of ids that it runs on."""
from __future__ import annotations

import numbers
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Union

import sqlite_trees

Value = Union[None, int, float, str, bytes]

LARGEST_INTEGER = 2**63 - 1
MAX_RANGES = 1_000_000


def split(first: int, last: int, size: int) -> list[range]:
    for name, value, least in ("first", first, 0), ("last", last, first), ("range_size", size, 1):
        if not isinstance(value, numbers.Integral):
            raise TypeError(f"{name} must be an integer, not {value!r}")
        if not least <= value <= LARGEST_INTEGER:
            raise ValueError(f"{name} must be from {least} to 2^63 - 1, not {value}")
    first, end, size = int(first), int(last) + 1, int(size)  # NumPy's integers would wrap
    if end - first > size * MAX_RANGES:
        raise ValueError(f"this passes the limit of {MAX_RANGES} ranges: raise range_size")
    return [range(start, min(start + size, end)) for start in range(first, end, size)]


@contextmanager
def connect(path: str | Path = ":memory:") -> Iterator[sqlite3.Connection]:
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        sqlite_trees.load(connection)
        yield connection


def _plain(name: str, value: object) -> Value:
    """sqlite3 would bind a NumPy integer as a BLOB, and refuse a big rank."""
    if isinstance(value, numbers.Integral):
        return int(value) if -LARGEST_INTEGER - 1 <= int(value) <= LARGEST_INTEGER else str(value)
    if isinstance(value, numbers.Real):
        return float(value)
    if value is None or isinstance(value, (str, bytes)):
        return value
    raise TypeError(f"parameter {name} must be a number, str, bytes or None, not {value!r}")


class _Unread(dict[str, Value]):
    """Parameters that SQLite takes out as it binds them."""

    def __getitem__(self, name: str) -> Value:
        return self.pop(name)


class Query:
    def __init__(self, sql: str, parameters: Mapping[str, object] | None) -> None:
        self.sql = sql
        self.parameters = {name: _plain(name, value)
                           for name, value in sorted((parameters or {}).items())}
        if self.parameters.keys() & {"first", "last"}:
            raise ValueError("parameters cannot set first or last: each range has its own")
        self._check()

    def bindings(self, ids: range) -> dict[str, Value]:
        return {**self.parameters, "first": ids[0], "last": ids[-1]}

    def _check(self) -> None:
        """Compiles the query as a SELECT, so that a mistake shows before any task starts."""
        unread = _Unread(self.bindings(range(1)))
        with connect() as connection:
            connection.execute(f"EXPLAIN CREATE TABLE result AS {self.sql}", unread)
        if "first" in unread or "last" in unread:
            raise ValueError("the query must use both :first and :last, as in "
                             "WHERE id BETWEEN :first AND :last")
