"""Columns from Python's own objects: lists, NumPy arrays and pandas columns."""

import math
from array import array
from collections.abc import Iterable
from typing import Any

from pyepi._data.columns import Column, ColumnError
from pyepi._data.words import matching, plain_number, spell_number

_SECONDS_IN_A_DAY = 86_400


def is_table(values: Any) -> bool:
    """A data frame, even of one column, or an array of more than one dimension."""
    return bool(getattr(values, "ndim", 1) > 1 or hasattr(values, "columns"))


def _plain(value: Any) -> Any:
    """A duration in days, a date as ISO text, and None for pandas' missing values."""
    kind = type(value).__name__
    if kind in ("timedelta64", "datetime64"):
        value = value.astype(f"{kind}[us]").item()
    elif kind in ("NAType", "NaTType"):
        return None
    if hasattr(value, "total_seconds"):
        return value.total_seconds() / _SECONDS_IN_A_DAY
    return str(value).removesuffix(" 00:00:00") if hasattr(value, "isoformat") else value


def plain_items(values: Any, name: str = "") -> list[Any]:
    """The items of one column. Iterating over a data frame would give the names of its columns."""
    if is_table(values):
        raise ValueError(f"{name or 'a column'} must be a flat sequence of values, not a table")
    if hasattr(values, "to_numpy"):
        values = values.to_numpy()
    if hasattr(values, "mask"):
        values = values.tolist()
    return [value if type(value) in (float, int, str) else _plain(value) for value in values]


def _cell(value: Any) -> tuple[float, str]:
    """The number in a value, or else NaN with its word."""
    if value is None:
        return math.nan, ""
    if not isinstance(value, str | bytes):
        try:
            number = float(value)
        except (TypeError, ValueError, OverflowError):
            pass
        else:
            return (math.nan, str(number)) if math.isinf(number) else (number, "")
    text = str(value).strip()
    spelt = plain_number(text)
    return (math.nan, text) if spelt is None else (spelt, "")


def _numbers_alone(values: Any) -> "array[float] | None":
    """An array of finite numbers is copied whole."""
    if not hasattr(values, "dtype") or hasattr(values, "mask") or values.dtype.kind not in "biuf":
        return None
    return None if (abs(values) == math.inf).any() else array("d", values.astype("=f8").tobytes())


def as_column(values: Any, name: str = "") -> Column:
    """A column from a list, a NumPy array or a pandas column. None and NaN are missing."""
    if isinstance(values, Column):
        return values
    if isinstance(values, str | bytes) or is_table(values) or getattr(values, "ndim", 1) != 1:
        raise ValueError(f"{name or 'a column'} must be a flat sequence of values")
    is_categorical = str(getattr(values, "dtype", "")) == "category"
    if hasattr(values, "to_numpy"):
        values = values.to_numpy()
    if (alone := _numbers_alone(values)) is not None:
        return Column(name, alone, is_categorical=is_categorical)
    cells = plain_items(values, name)
    read = list(map(_cell, cells))
    numbers = array("d", [number for number, _word in read])

    def spelling(row: int) -> str:
        return cells[row].strip() if isinstance(cells[row], str) else spell_number(numbers[row])

    words = [word for _number, word in read]
    return Column(name, numbers, words, spelling, is_categorical=is_categorical)


def key_of(data: Iterable[Any], name: str) -> str | None:
    """The key of a mapping or a data frame that a name stands for, in any letter case."""
    return name if name in data else matching(str(name), (k for k in data if isinstance(k, str)))


def column_of(data: Any, name: str, argument: str = "") -> Column:
    """A named column of a mapping, a data frame or a data set read from a file."""
    key = key_of(data, name)
    if key is None:
        raise ColumnError("unknown_column", name, "", None, [str(key) for key in data], argument)
    return as_column(data[key], name)
