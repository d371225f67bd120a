"""What each cell of a column is in a file: a number, a date, a text, or nothing."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime
from typing import TypeAlias

from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._data.dates import DateError, as_datetime, holds_dates

Cell: TypeAlias = float | str | date | datetime | None

# A spreadsheet would drop the zeros of 007, and every digit after the fifteenth.
_CODE = re.compile("0[0-9]+|[0-9]{16,}")


def _holds_codes(column: Column) -> bool:
    known = {number: row for row, number in enumerate(column.numbers) if number == number}
    return all(map(float.is_integer, known)) and any(
        map(_CODE.fullmatch, map(column.text, known.values()))
    )


def _dates(data: DataSet, name: str) -> Sequence[Cell]:
    """With a time of day in every cell, or in none."""
    moments = [as_datetime(moment) if moment == moment else None for moment in data.dates(name)]
    if any(moment and moment.time() != datetime.min.time() for moment in moments):
        return moments
    return [moment and moment.date() for moment in moments]


def cells_of(data: DataSet, name: str) -> Sequence[Cell]:
    column = data[name]
    if holds_dates(column):
        with suppress(DateError):
            return _dates(data, name)
    if _holds_codes(column):
        return [column.text(row) or None for row in range(len(column))]
    return list(column)


def iso_text(moment: date) -> str:
    """The one way of writing a date that spreadsheets read alike in every country."""
    if not isinstance(moment, datetime):
        return moment.isoformat()
    if moment.microsecond:
        return moment.isoformat(" ", "milliseconds")
    return moment.isoformat(" ", "seconds" if moment.second else "minutes")
