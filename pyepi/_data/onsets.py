"""When cases began, and when they were exposed: columns of dates, and of times of day."""

import math
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from pyepi._data.columns import Column, ColumnError, complete_rows
from pyepi._data.dates import (
    DAY,
    HOUR,
    DateError,
    Dates,
    as_datetime,
    date_text,
    has_year,
    moment_of_day,
    read_dates,
    time_of_day,
    written_day,
)
from pyepi._data.errors import InputError, UnreadableError, excerpt
from pyepi._data.yearless import on_one_calendar
from pyepi._language.conventions import SOURCE_LANGUAGE, language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_EARLIEST, _LATEST = moment_of_day(1000, 1, 1), moment_of_day(3000, 1, 1)
_DAWN, _EVENING = 6 * HOUR, 18 * HOUR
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

    def best_known(self) -> dict[int, float]:
        """If any has a time, those with none are left out."""
        return self.timed() if self.has_times else self.moments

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


class Timeline(NamedTuple):
    """The onsets and the exposures, on one calendar. `notes` tell what was guessed.

    `exposure` is common to all. `own` has that of each case for whom it is known, if it was asked.
    """

    onsets: Onsets
    exposure: float | None
    own: Onsets | None
    notes: Sequence[Text]


def _place(column: Column, row: int) -> dict[str, Text]:
    return {
        "row": str(column.row_number(row)),
        "column": excerpt(column.name, 60),
        "text": excerpt(column.text(row)),
    }


def _seconds(times: Column, row: int, field: str) -> float:
    """A whole number is an hour. A spreadsheet may store a time with a date, such as 1899-12-30."""
    number, text = times.numbers[row], times.text(row)
    if number.is_integer() and 0 <= number <= 24:
        return number * HOUR
    written = written_day(text)
    seconds = written.seconds if written else time_of_day(text)
    if seconds is None or math.isnan(seconds):
        message = _(
            "Row {row}, column “{column}”: “{text}” is not a time of day such as 14:30 or 14h30.",
            **_place(times, row),
        )
        raise InputError(field, message)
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
                read[text] = _seconds(times, row, "onset_time")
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
    written = {text: written_day(text) for text in set(texts.values())}
    bare = {text for text, cell in written.items() if cell and cell.seconds is None}
    rows = [row for row, text in texts.items() if text in bare]
    # Workbooks and data frames give midnight as a date alone.
    if 0 < len(rows) <= len(moments) / 2 and all(
        map(_STORED_MOMENT.fullmatch, set(map(dates.text, moments)))
    ):
        return Onsets(moments, (), rows)
    return Onsets(moments, rows, ())


def dates_alone(column: Column, order: str | None, field: str) -> Dates:
    """The dates of a column that comes with no file and no language to settle their order."""
    try:
        return read_dates(column, order, (), (), language(SOURCE_LANGUAGE), needs_year=False)
    except DateError as error:
        raise InputError("date_order" if error.needs_order else field, error.message) from None


def holds_times(column: Column) -> bool:
    """Whether a column of exposures gives times of day, and not dates."""
    text = next(filter(None, map(column.text, range(len(column)))), "")
    # A spreadsheet may store a time of day with the date 1899-12-30.
    return (written := written_day(text)) is None or written.year == 1899


def _check_years(dates: Column, moments: Sequence[float], field: str) -> None:
    for row in complete_rows([dates]):
        if has_year(moments[row]) and not _EARLIEST <= moments[row] < _LATEST:
            message = _(
                "Row {row}, column “{column}”: the year of “{text}” cannot be right. Correct it, "
                "or declare it as a code for a missing value.",
                **_place(dates, row),
            )
            raise InputError(field, message)


def _on_the_day(times: Column, rows: Sequence[int], exposure: float | None) -> tuple[Onsets, Text]:
    """Times of day, on the day of the exposure. An evening may go on past midnight."""
    seconds = {row: _seconds(times, row, "exposed_at") for row in rows}
    if exposure is None:
        message = _(
            "“{column}” has times but no dates. Type the day of the exposure here.",
            column=excerpt(times.name, 60),
        )
        raise InputError("exposure_time", message)
    day, note = exposure - exposure % DAY, None
    if min(seconds.values()) < _DAWN and max(*seconds.values(), exposure % DAY) >= _EVENING:
        seconds = {row: time + DAY * (time < _DAWN) for row, time in seconds.items()}
        note = _(
            "In “{column}”, times before 6 in the morning were taken as the night after {day}.",
            column=excerpt(times.name, 60),
            day=date_text(day),
        )
    return Onsets({row: day + time for row, time in seconds.items()}, (), ()), note


def _exposed_cases(exposed_at: Column, dates: Column) -> Sequence[int]:
    if len(exposed_at) != len(dates):
        raise ColumnError("unequal_lengths", exposed_at.name, argument="exposed_at")
    if rows := complete_rows([dates, exposed_at]):
        return rows
    message = _("Column “{column}” is empty for every case.", column=excerpt(exposed_at.name, 60))
    raise InputError("exposed_at", message)


def read_timeline(
    dates: Column,
    times: Column | None,
    exposed_at: Column | None,
    *,
    read: Callable[[Column, str], Dates],
    exposure: float | None,
    year: int | None,
) -> Timeline:
    """`read` gives the dates of a column, given the name of its input. Raises `InputError`."""
    rows = complete_rows([dates])
    if not rows:
        message = _("Column “{column}” has no date.", column=excerpt(dates.name, 60))
        raise InputError("onset", message)
    moments = read(dates, "onset").moments
    _check_years(dates, moments, "onset")
    exposed = [] if exposed_at is None else _exposed_cases(exposed_at, dates)
    own_days: list[float] = []
    if exposed_at is not None and not holds_times(exposed_at):
        found = read(exposed_at, "exposed_at").moments
        _check_years(exposed_at, found, "exposed_at")
        own_days = [found[row] for row in exposed]
    series = [moments, [] if exposure is None else [exposure], own_days]
    try:
        (placed, common, own_placed), notes = on_one_calendar(series, year)
    except UnreadableError as error:
        raise InputError("year" if year else "onset", error.message) from None
    known, exposure = {row: placed[row] for row in rows}, next(iter(common), None)
    if year and year != (shown := as_datetime(min([*known.values(), *common, *own_placed])).year):
        message = _("The dates give the year {year}. Leave this box empty.", year=str(shown))
        raise InputError("year", message)
    onsets = _with_own_times(dates, known) if times is None else _with_times(dates, known, times)
    if exposed_at is None:
        return Timeline(onsets, exposure, None, notes)
    if own_days:
        own = _with_own_times(exposed_at, dict(zip(exposed, own_placed, strict=True)))
        return Timeline(onsets, exposure, own, notes)
    own, note = _on_the_day(exposed_at, exposed, exposure)
    return Timeline(onsets, exposure, own, [*notes, *filter(None, [note])])
