"""SQLite's values as pandas columns, with no digit lost."""
from __future__ import annotations

import re
import reprlib
from decimal import Decimal
from typing import Callable, Literal, get_args

import pandas

from ._query import Value

Dtype = Literal["Int64", "float64", "bigint", "object"]
DTYPES = get_args(Dtype)


def _is_small_integer(value: Value) -> bool:
    return isinstance(value, int) and abs(value) <= 2**53


_FITS: dict[Dtype, Callable[[Value], object]] = {
    "Int64": lambda value: isinstance(value, int),
    "float64": lambda value: isinstance(value, float) or _is_small_integer(value),
    "bigint": lambda value: (isinstance(value, int)
                             or isinstance(value, str) and re.fullmatch("-?[0-9]+", value)),
}


def guess_dtype(sample: list[Value]) -> Dtype:
    """Integers past 2^53 are taken for ranks or counts, which may be TEXT in other rows."""
    values = [value for value in sample if value is not None]
    if not values or not all(map(_FITS["float64"], values)):
        return "object"
    return "Int64" if all(map(_is_small_integer, values)) else "float64"


def make_column(name: str, dtype: Dtype, values: list[Value]) -> pandas.Series:
    if dtype != "object":
        fits = _FITS[dtype]
        for value in values:
            if value is not None and not fits(value):
                raise ValueError(f"column {name} is {dtype}, which cannot hold "
                                 f"{reprlib.repr(value)}: pass dtypes={{{name!r}: 'object'}}")
    if dtype == "bigint":
        # By way of Decimal, for int() refuses text of more than 4300 digits.
        values = [int(Decimal(value)) if isinstance(value, str) else value for value in values]
    return pandas.Series(values, dtype="object" if dtype == "bigint" else dtype)
