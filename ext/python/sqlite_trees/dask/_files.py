"""One SQLite file for each range of ids."""
from __future__ import annotations

import os
import sqlite3
import uuid
from collections.abc import Mapping
from contextlib import closing
from pathlib import Path

import dask

from ._query import Query, connect, split
from ._running import run

DIGITS = 19  # enough for any id, so names sort in the order of ids
ANY_FILE = f"{'[0-9]' * DIGITS}-{'[0-9]' * DIGITS}.db"

# A file's `provenance` row: table, query, parameters, first id, last id.
Provenance = tuple[str, str, str, int, int]


def write_files(query: str, first: int, last: int, folder: str | os.PathLike[str], *,
                range_size: int, parameters: Mapping[str, object] | None = None,
                table: str = "trees", progress: bool = True) -> list[Path]:
    """Stores the rows of each range in `table` of a file of its own, and returns every path.

    The ids from `first` to `last`, both included, are cut into ranges of `range_size`. A file
    appears only when it is whole, and a rerun makes only those that are missing. A file from
    another query or other ranges is a FileExistsError. All workers must see `folder` at one path.
    """
    ranges, checked = split(first, last, range_size), Query(query, parameters)
    if table.lower() == "provenance":
        raise ValueError("the table name provenance is taken by each file's record of its query")
    folder = Path(folder).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    plan = {folder / f"{ids[0]:0{DIGITS}}-{ids[-1]:0{DIGITS}}.db": ids for ids in ranges}
    present = set(folder.glob(ANY_FILE))
    for path in sorted(present):
        if path not in plan:
            raise _stale(path, "is from a run with other ranges")
        _check_provenance(path, _provenance(checked, plan[path], table))
    write = dask.delayed(_write_file, pure=False)
    run([write(checked, ids, table, path) for path, ids in plan.items() if path not in present],
        progress)
    missing = plan.keys() - set(folder.glob(ANY_FILE))
    if missing:
        raise FileNotFoundError(f"a worker wrote {min(missing)}, but it is not here: the folder "
                                "must be on storage that all the machines share")
    for abandoned in folder.glob(f".{ANY_FILE}.*.partial"):
        abandoned.unlink(missing_ok=True)
    return list(plan)


def _provenance(query: Query, ids: range, table: str) -> Provenance:
    return table, query.sql, repr(query.parameters), ids[0], ids[-1]


def _stale(path: Path, why: str) -> FileExistsError:
    return FileExistsError(f"{path} {why}: remove it, or write to another folder")


def _check_provenance(path: Path, expected: Provenance) -> None:
    try:
        with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as connection:
            found = connection.execute("SELECT * FROM provenance").fetchall()
    except sqlite3.DatabaseError as error:
        raise _stale(path, f"is not a whole file from write_files ({error})") from error
    if found != [expected]:
        raise _stale(path, "is from a run with another query, table or parameters")


def _write_file(query: Query, ids: range, table: str, path: Path) -> None:
    provenance = _provenance(query, ids, table)
    if path.exists():  # Dask repeats the finished tasks of a worker that has died
        return _check_provenance(path, provenance)
    if not path.parent.is_dir():
        raise FileNotFoundError(f"a worker cannot see {path.parent}: the folder must be on "
                                "storage that all the machines share")
    partial = path.with_name(f".{path.name}.{uuid.uuid4().hex}.partial")
    quoted = table.replace('"', '""')
    try:
        with connect(partial) as connection:
            # The rename makes the file atomic, and COMMIT has synced it by then.
            connection.executescript("""
                PRAGMA journal_mode = OFF; PRAGMA synchronous = FULL; BEGIN;
                CREATE TABLE provenance(table_name, query, parameters, first, last)""")
            connection.execute("INSERT INTO provenance VALUES (?, ?, ?, ?, ?)", provenance)
            connection.execute(f'CREATE TABLE "{quoted}" AS {query.sql}', query.bindings(ids))
            connection.execute("COMMIT")
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
