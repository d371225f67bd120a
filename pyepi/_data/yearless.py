"""Dates with no year, such as 19/04: putting them in order, and in a year if one is known."""

import math
from array import array
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from pyepi._data.dates import DAY, STAND_IN_YEAR, as_datetime, date_text, has_year, moment_of_day
from pyepi._data.errors import UnreadableError
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

# A month, and a day of it.
_Day = tuple[int, int]

_LEAP_DAY = (2, 29)
# With no longer pause than this, dates are spread over the year, and do not show where they start.
_SHORTEST_PAUSE = 90
_FEW_YEARS = 6


class Placed(NamedTuple):
    """The moments of each series on one calendar. `notes` tell what was guessed."""

    series: Sequence[Sequence[float]]
    notes: Sequence[Text]


def _day(midnight: float) -> _Day:
    found = as_datetime(midnight)
    return found.month, found.day


def _first_day(days: Collection[_Day]) -> _Day:
    """The day after the longest pause, going round the calendar."""
    ordered = sorted(days)
    numbers = [date(STAND_IN_YEAR, *day).toordinal() for day in ordered]
    pauses = [numbers[0] + 366 - numbers[-1], *(b - a for a, b in pairwise(numbers))]
    longest = max(pauses)
    return ordered[pauses.index(longest) if longest >= _SHORTEST_PAUSE else 0]


def _first_year(days: Mapping[float, _Day], first: _Day, given: int | None) -> int:
    shown = {as_datetime(at).year - (day < first) for at, day in days.items() if has_year(at)}
    if len(shown) > 1 or not all(1000 <= year < 3000 for year in shown):
        raise UnreadableError(
            _(
                "Some dates have no year, and the others do not show which it is. Check their "
                "years, or write the year in every date."
            )
        )
    if known := next(iter(shown), given):
        return known
    # Two years on, neither that year nor the next has a 29 February.
    return STAND_IN_YEAR + (-(first > _LEAP_DAY) if _LEAP_DAY in days.values() else 2)


def _notes(placed: Collection[float], *, is_year_shown: bool) -> Iterator[Text]:
    first, last = min(placed), max(placed)
    start, end = as_datetime(first), as_datetime(last)
    ends = {"first": date_text(first), "last": date_text(last)}
    if is_year_shown:
        yield _(
            "The dates with no year took theirs from those that have one. The dates thus run from "
            "{first} to {last}.",
            **ends,
        )
    elif start.year == end.year and has_year(first):
        return
    elif start.year == end.year:
        yield _("The dates have no year. They were read as running from {first} to {last}.", **ends)
    else:
        yield _(
            "The dates have no year. They were read as running across New Year, from {first} to "
            "{last}.",
            **ends,
        )
    passes_february = any(first < moment_of_day(at.year, 3, 1) <= last for at in (start, end))
    if passes_february and not has_year(first) and _LEAP_DAY not in map(_day, placed):
        yield _(
            "February was taken to have 28 days. In a leap year, any period that includes its "
            "end is a day longer."
        )


def _doubt_of_months(days: Collection[_Day]) -> Iterator[Text]:
    """Several months whose days are all alike may be 03/24, 04/24 and 01/25."""
    months, numbers = {month for month, _number in days}, {number for _month, number in days}
    if len(months) >= 3 and min(numbers) > 12 and max(numbers) - min(numbers) < _FEW_YEARS:
        yield _(
            "Check the dates: they were read as days and months, but may be months and years, "
            "such as 03/24 for March 2024. If so, write each in full, such as 2024-03-01."
        )


def on_one_calendar(series: Sequence[Sequence[float]], year: int | None = None) -> Placed:
    """Dates with no year are taken to lie within twelve months of all the others.

    `year` is that of the first. With none, and none among the dates, `has_year` stays false of the
    results. Raises `UnreadableError`.
    """
    midnights = {at - at % DAY for each in series for at in set(each) if at == at}
    if all(map(has_year, midnights)):
        return Placed(series, ())
    days = {at: _day(at) for at in midnights}
    first = _first_day(set(days.values()))
    first_year = _first_year(days, first, year)
    placed = {}
    for at, day in days.items():
        own_year = first_year + (day < first)
        try:
            placed[at] = moment_of_day(own_year, *day)
        except ValueError:
            raise UnreadableError(
                _(
                    "One date is 29 February, but {year} had no such day. Correct that date, or "
                    "the year.",
                    year=str(own_year),
                )
            ) from None
    moved = [
        array("d", [placed[at - at % DAY] + at % DAY if at == at else math.nan for at in each])
        for each in series
    ]
    notes = _notes(placed.values(), is_year_shown=any(map(has_year, midnights)))
    return Placed(moved, [*_doubt_of_months(days.values()), *notes])
