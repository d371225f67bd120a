"""When cases began: a column of dates, and perhaps one of times of day."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from pyepi._data.columns import Column, ColumnError, complete_rows
from pyepi._data.dates import (
    DAY,
    HOUR,
    DateError,
    Dates,
    moment_of_day,
    read_dates,
    time_of_day,
    written_date,
)
from pyepi._data.errors import InputError, excerpt
from pyepi._language.conventions import SOURCE_LANGUAGE, language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_EARLIEST, _LATEST = moment_of_day(1000, 1, 1), moment_of_day(3000, 1, 1)
_STORED_MOMENT = re.compile(r"\d{4}-\d\d-\d\d(?: \d\d:\d\d:\d\d[\d.:+-]*)?")


class Onsets(NamedTuple):
    """The moment of each row that has a date, by its position.

    Those that are `untimed` stand at the start of their day. The rows `at_midnight` show no time
    either, but are taken to have that one.
    """

    moments: dict[int, float]
    untimed: Sequence[int]
    at_midnight: Sequence[int]

    @property
    def has_times(self) -> bool:
        return len(self.untimed) < len(self.moments)

    def timed(self) -> dict[int, float]:
        untimed = set(self.untimed)
        return {row: moment for row, moment in self.moments.items() if row not in untimed}

    def without(self, rows: Sequence[int]) -> "Onsets":
        gone = set(rows)
        return Onsets(
            {row: moment for row, moment in self.moments.items() if row not in gone},
            [row for row in self.untimed if row not in gone],
            [row for row in self.at_midnight if row not in gone],
        )


def _place(column: Column, row: int) -> dict[str, Text]:
    return {
        "row": str(column.row_number(row)),
        "column": excerpt(column.name, 60),
        "text": excerpt(column.text(row)),
    }


def _seconds(times: Column, row: int) -> float:
    """A whole number is an hour. A spreadsheet may store a time with a date, such as 1899-12-30."""
    number, text = times.numbers[row], times.text(row)
    if number.is_integer() and 0 <= number <= 24:
        return number * HOUR
    written = written_date(text)
    seconds = written.seconds if written else time_of_day(text)
    if seconds is None or math.isnan(seconds):
        message = _(
            "Row {row}, column “{column}”: “{text}” is not a time of day such as 14:30 or 14h30.",
            **_place(times, row),
        )
        raise InputError("onset_time", message)
    return seconds


def _with_times(dates: Column, moments: dict[int, float], times: Column) -> Onsets:
    if len(times) != len(dates):
        raise ColumnError("unequal_lengths", times.name, argument="onset_time")
    read: dict[str, float] = {}
    untimed = []
    for row, moment in moments.items():
        own = moment % DAY
        if text := times.text(row):
            if text not in read:
                read[text] = _seconds(times, row)
            if own and abs(own - read[text]) >= 60:
                message = _(
                    "Row {row}, column “{column}”: “{text}” is not the time given with the date, "
                    "“{date}”. Correct one of them, or choose no column of times.",
                    **_place(times, row),
                    date=excerpt(dates.text(row)),
                )
                raise InputError("onset_time", message)
            moments[row] = moment - own + read[text]
        elif not own:
            untimed.append(row)
    return Onsets(moments, untimed, ())


def _with_own_times(dates: Column, moments: dict[int, float]) -> Onsets:
    texts = {row: dates.text(row) for row, moment in moments.items() if not moment % DAY}
    written = {text: written_date(text) for text in set(texts.values())}
    bare = {text for text, cell in written.items() if cell and cell.seconds is None}
    rows = [row for row, text in texts.items() if text in bare]
    # Workbooks and data frames give midnight as a date alone.
    if 0 < len(rows) <= len(moments) / 2 and all(
        map(_STORED_MOMENT.fullmatch, set(map(dates.text, moments)))
    ):
        return Onsets(moments, (), rows)
    return Onsets(moments, rows, ())


def dates_alone(column: Column, order: str | None) -> Dates:
    """The dates of a column that comes with no file and no language to settle their order."""
    try:
        return read_dates(column, order, (), (), language(SOURCE_LANGUAGE))
    except DateError as error:
        raise InputError("date_order" if error.needs_order else "onset", error.message) from None


def read_onsets(dates: Column, moments: Sequence[float], times: Column | None) -> Onsets:
    """`moments` are those of `dates`. Raises `InputError`, at `onset` or `onset_time`."""
    known = {row: moments[row] for row in complete_rows([dates])}
    if not known:
        message = _("Column “{column}” has no date.", column=excerpt(dates.name, 60))
        raise InputError("onset", message)
    for row in (row for row, moment in known.items() if not _EARLIEST <= moment < _LATEST):
        message = _(
            "Row {row}, column “{column}”: the year of “{text}” cannot be right. Correct it, or "
            "declare it as a code for a missing value.",
            **_place(dates, row),
        )
        raise InputError("onset", message)
    return _with_own_times(dates, known) if times is None else _with_times(dates, known, times)
