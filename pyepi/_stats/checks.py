"""Validation at the door of the statistics. Each check returns a plain Python value."""

import math
from collections.abc import Callable, Iterable
from typing import Any, SupportsFloat, TypeVar

from pyepi._data.objects import plain_items
from pyepi._data.words import as_float
from pyepi._stats import on_demand

_Checked = TypeVar("_Checked")


def finite(name: str, value: SupportsFloat) -> float:
    number = as_float(value)
    if not math.isfinite(number):
        raise ValueError(f"{name} must be a finite number, not {value!r}")
    return number


def positive(name: str, value: SupportsFloat) -> float:
    number = finite(name, value)
    if number <= 0:
        raise ValueError(f"{name} must be above 0, not {value!r}")
    return number


def non_negative(name: str, value: SupportsFloat) -> float:
    number = finite(name, value)
    if number < 0:
        raise ValueError(f"{name} must be 0 or more, not {value!r}")
    return number


def count(name: str, value: SupportsFloat, *, minimum: int = 0) -> int:
    number = finite(name, value)
    if number < minimum or not number.is_integer():
        raise ValueError(f"{name} must be a whole number, {minimum} or more, not {value!r}")
    return int(number)


def proportion(name: str, value: SupportsFloat) -> float:
    number = finite(name, value)
    if not 0 <= number <= 1:
        raise ValueError(f"{name} must be from 0 to 1, not {value!r}")
    return number


def open_proportion(name: str, value: SupportsFloat) -> float:
    number = finite(name, value)
    if not 0 < number < 1:
        raise ValueError(f"{name} must lie strictly between 0 and 1, not {value!r}")
    return number


def _refuse_gaps(name: str, items: Iterable[object]) -> None:
    gaps = sum(item is None or (isinstance(item, float) and math.isnan(item)) for item in items)
    if gaps:
        raise ValueError(
            f"{name} must hold finite numbers, but has missing values ({gaps}). Leave them out "
            "first, as dropna() does in pandas; from paired series, leave out the whole pair"
        ) from None


def each(check: Callable[..., _Checked], name: str, values: Any, **limits: int) -> list[_Checked]:
    """The items of a list, an array or a pandas column, all put through one check."""
    items = plain_items(values, name)
    try:
        return [check(name, value, **limits) for value in items]
    except (TypeError, ValueError):
        _refuse_gaps(name, items)
        raise


def are_plain_rows(table: object) -> bool:
    """Whether it is as the calculators give it, so that there is nothing to convert."""
    return isinstance(table, list | tuple) and all(isinstance(row, list | tuple) for row in table)


def count_rows(name: str, table: Any, *, square: bool = False) -> tuple[tuple[int, ...], ...]:
    """The rows of a rectangular table of counts. A `square` one has the same classes both ways."""
    source = table.rows if hasattr(type(table), "cells") else table
    if not are_plain_rows(source):
        source = on_demand.count_tables().rows_of(table, name, square=square)
    rows = tuple(tuple(count(name, cell) for cell in row) for row in source)
    if len({len(row) for row in rows}) != 1:
        raise ValueError(f"{name} must have one row or more, all of the same length")
    return rows
