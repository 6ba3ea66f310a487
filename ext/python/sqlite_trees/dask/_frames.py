"""A Dask DataFrame with a partition for each range of ids."""
from __future__ import annotations

from collections.abc import Mapping
from functools import partial

import dask
import dask.dataframe
import pandas

from ._columns import DTYPES, Dtype, guess_dtype, make_column
from ._query import Query, Value, connect, split
from ._running import run

SAMPLE_IDS = 4  # at each end
SAMPLE_ROWS = 1000


def read_query(query: str, first: int, last: int, *, range_size: int,
               parameters: Mapping[str, object] | None = None,
               dtypes: Mapping[str, Dtype] | None = None,
               progress: bool = False) -> dask.dataframe.DataFrame:
    """The query's rows, with a partition for each range.

    The ids from `first` to `last`, both included, are cut into ranges of `range_size`. A column
    that `dtypes` leaves out gets its type from the rows of the first and last few ids; a value
    that does not fit its column is a ValueError, never rounded. The frame is lazy, unless
    `progress` asks to compute it now, with a progress bar.
    """
    ranges, checked = split(first, last, range_size), Query(query, parameters)
    schema = _schema(checked, ranges, dtypes or {})
    # Newer Dask would turn every object column into strings.
    with dask.config.set({"dataframe.convert-string": False}):
        frame = dask.dataframe.from_map(partial(_read_range, checked, schema), ranges,
                                        meta=_frame(schema, []), label="sqlite-trees")
    return run([frame], progress)[0] if progress else frame


def _schema(query: Query, ranges: list[range], given: Mapping[str, Dtype]) -> dict[str, Dtype]:
    rows = []
    with connect() as connection:
        for ids in ranges[0][:SAMPLE_IDS], ranges[-1][-SAMPLE_IDS:]:
            cursor = connection.execute(query.sql, query.bindings(ids))
            rows += cursor.fetchmany(SAMPLE_ROWS)
        names = [column[0] for column in cursor.description]
    for name in names:
        if names.count(name) > 1:
            raise ValueError(f"the query has two columns named {name}: rename one with AS")
    for name, dtype in given.items():
        if name not in names:
            raise ValueError(f"dtypes names {name}, but the columns are {', '.join(names)}")
        if dtype not in DTYPES:
            raise ValueError(f"the dtype of {name} must be one of {DTYPES}, not {dtype!r}")
    return {name: given.get(name) or guess_dtype([row[i] for row in rows])
            for i, name in enumerate(names)}


def _read_range(query: Query, schema: dict[str, Dtype], ids: range) -> pandas.DataFrame:
    with connect() as connection:
        return _frame(schema, connection.execute(query.sql, query.bindings(ids)).fetchall())


def _frame(schema: dict[str, Dtype], rows: list[tuple[Value, ...]]) -> pandas.DataFrame:
    return pandas.DataFrame({name: make_column(name, dtype, [row[i] for row in rows])
                             for i, (name, dtype) in enumerate(schema.items())})
