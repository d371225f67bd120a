"""A data set as a pandas data frame."""

import math
from typing import Any

from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._data.dates import DateError, as_datetime, holds_dates
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_MOST_EXACT = 2**53


def _is_whole(number: float | None) -> bool:
    return number is not None and number.is_integer() and abs(number) <= _MOST_EXACT


def _numbers(numbers: Any) -> list[float]:
    return list(map(int, numbers)) if all(map(_is_whole, numbers)) else list(numbers)


def _series(column: Column, pandas: Any) -> Any:
    if not (column.words or column.is_categorical):
        return pandas.Series(_numbers(column.numbers))
    factor = column.factor()
    if column.is_categorical:
        levels = factor.levels if column.words else _numbers(factor.values)
        return pandas.Categorical.from_codes(factor.codes, levels, ordered=bool(column.order))
    pairs = zip(factor.levels, factor.values, strict=True)
    cells = [*(level if value is None else value for level, value in pairs), None]
    return pandas.Series([cells[code] for code in factor.codes])


def as_frame(data: DataSet, notes: list[Text]) -> Any:
    """Adds to `notes` how dates were read, or why they were left as text."""
    import pandas

    columns = {}
    for name, column in data.items():
        if holds_dates(column) and not column.order:
            try:
                dates = data.read_dates(name)
            except DateError as error:
                notes.append(_("{fault} The column was left as text.", fault=error.message))
            else:
                notes += dates.notes
                times = [None if math.isnan(at) else as_datetime(at) for at in dates.moments]
                columns[name] = pandas.Series(times, dtype="datetime64[ms]")
                continue
        columns[name] = _series(column, pandas)
    return pandas.DataFrame(columns)
