"""Cases counted by their time of onset, and the incubation period."""

import math
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import Any, Literal, TypeAlias

from pyepi._data.columns import Column, ColumnError
from pyepi._data.dataset import DATE_ORDERS
from pyepi._data.dates import (
    DAY,
    HOUR,
    Dates,
    as_datetime,
    clear_moment,
    has_year,
    iso_moment,
    moment_of_day,
)
from pyepi._data.objects import as_column, plain_items
from pyepi._data.onsets import Onsets, Timeline, dates_alone, read_timeline
from pyepi._stats import checks
from pyepi._stats.results import Interval, Result

# What a bar stands for: a day, a week, a month, or a number of hours.
Width: TypeAlias = str | int

HOURS = (1, 2, 3, 4, 6, 8, 12, 24)
CALENDAR = ("day", "week", "month")
MOST_BARS, MOST_GROUPS = 10_000, 100
FIRST_YEAR, LAST_YEAR = 1000, 2998
_FEWEST_WANTED, _IDEAL, _MOST_WANTED = 10, 14, 40
# 1 January 1970 was a Thursday.
_DAYS_SINCE_MONDAY = 3
_FEWEST_WITH_A_STRAY, _SHORTEST_ODD_GAP = 4, 14 * DAY


class CurveError(ValueError):
    """A curve that cannot be drawn as asked. `argument` is the one to change."""

    def __init__(
        self, reason: Literal["no_times", "many_bars", "many_groups", "no_year"], argument: str
    ) -> None:
        super().__init__(reason, argument)
        self.reason, self.argument = reason, argument

    def __str__(self) -> str:
        return {
            "no_times": "interval is in hours, but no onset has a time of day",
            "no_year": "weeks start on Monday, so dates with no year need year",
            "many_bars": f"the onsets would fill more than {MOST_BARS} intervals",
            "many_groups": f"group must have at most {MOST_GROUPS} values",
        }[self.reason]


@dataclass(frozen=True, slots=True, repr=False)
class Incubation(Result):
    """The hours from an exposure to the onsets of `n` cases.

    `middle` has the two middle values, whose mean is the median.

    >>> import pyepi
    >>> onset = ["2025-06-08 06:00", "2025-06-08 14:00", "2025-06-09 02:00"]
    >>> found = pyepi.epidemic_curve(onset=onset, exposure_time="2025-06-07 20:00").incubation
    >>> found.median, found.range
    (18.0, (10.0, 30.0))
    """

    n: int
    median: float
    range: Interval
    middle: Interval


@dataclass(frozen=True, slots=True, repr=False)
class EpidemicCurve(Result):
    """The number of cases in each interval, from that of the first case to that of the last.

    `starts` are ISO texts, and `peak` is the start of the first of the highest bars. If the
    year is not known, they are written as "--04-19".
    `group_counts` has the counts of each of `groups`, where None stands for no recorded group.

    >>> import pyepi
    >>> onset = ["2024-03-05", "2024-03-07", "2024-03-07"]
    >>> curve = pyepi.epidemic_curve(onset=onset, group=["pupil", "staff", "pupil"])
    >>> curve.groups, curve.group_counts
    (('pupil', 'staff'), ((1, 0, 1), (0, 0, 1)))
    """

    interval: str | int
    cases: int
    peak: str
    starts: tuple[str, ...]
    counts: tuple[int, ...]
    groups: tuple[str | None, ...]
    group_counts: tuple[tuple[int, ...], ...]
    incubation: Incubation | None
    rows_read: int


def bar_of(moment: float, width: Width) -> int:
    """The number of the bar that holds a moment. Those of neighbours differ by 1."""
    if isinstance(width, int):
        return int(moment // (width * HOUR))
    if width == "month":
        day = as_datetime(moment)
        return 12 * day.year + day.month - 1
    days = int(moment // DAY)
    return days if width == "day" else (days + _DAYS_SINCE_MONDAY) // 7


def start_of(bar: int, width: Width) -> float:
    if isinstance(width, int):
        return bar * width * HOUR
    if width == "month":
        return moment_of_day(bar // 12, bar % 12 + 1, 1)
    return DAY * (bar if width == "day" else 7 * bar - _DAYS_SINCE_MONDAY)


def needs_times(width: Width) -> bool:
    return isinstance(width, int) and width < 24


def default_width(onsets: Onsets) -> Width:
    """Hours only if every case has a time, so that none is lost."""
    first, last = min(onsets.moments.values()), max(onsets.moments.values())

    def misfit(width: Width) -> tuple[float, float]:
        bars = bar_of(last, width) - bar_of(first, width) + 1
        return max(_FEWEST_WANTED / bars, bars / _MOST_WANTED, 1), abs(math.log(bars / _IDEAL))

    widths: list[Width] = [*CALENDAR, *(() if onsets.untimed else filter(needs_times, HOURS))]
    return min((each for each in widths if each != "week" or has_year(first)), key=misfit)


def counted(onsets: Onsets, width: Width) -> Mapping[int, float]:
    """The onsets that can be put in a bar of this width."""
    return onsets.timed() if needs_times(width) else onsets.moments


def incubation_hours(timeline: Timeline) -> dict[int, float]:
    """By row, for the cases whose onset and exposure are both known."""
    onsets = timeline.onsets.best_known()
    if timeline.own:
        exposures = timeline.own.best_known()
    else:
        exposures = {} if timeline.exposure is None else dict.fromkeys(onsets, timeline.exposure)
    return {row: (at - exposures[row]) / HOUR for row, at in onsets.items() if row in exposures}


def incubation_of(hours: Collection[float]) -> Incubation:
    ordered, n = sorted(hours), len(hours)
    middle = ordered[(n - 1) // 2], ordered[n // 2]
    return Incubation(n, sum(middle) / 2, (ordered[0], ordered[-1]), middle)


def strays(moments: Mapping[int, float]) -> list[int]:
    """The rows of the few onsets, a tenth at most on each side, that lie far from all the others.

    Far is beyond a gap of two weeks, and of three times the span of those others.
    """
    ordered = sorted(moments.values())
    if len(ordered) < _FEWEST_WITH_A_STRAY:
        return []
    few = max(1, len(ordered) // 10)
    longest = max(_SHORTEST_ODD_GAP, 3 * (ordered[-1 - few] - ordered[few]))

    def edge(outwards: list[float]) -> float:
        before_gaps = (near for near, far in pairwise(outwards) if abs(far - near) > longest)
        return next(before_gaps, outwards[-1])

    low, high = edge(ordered[few::-1]), edge(ordered[-1 - few :])
    return [row for row, moment in moments.items() if not low <= moment <= high]


def _stacked(
    group: Column, bars: Mapping[int, int], span: range
) -> dict[str | None, tuple[int, ...]]:
    factor = group.factor(list(bars))
    if len(factor.levels) > MOST_GROUPS:
        raise CurveError("many_groups", "group")
    found = Counter(zip(factor.codes, bars.values(), strict=True))
    names: dict[int, str | None] = dict(enumerate(factor.levels))
    if -1 in factor.codes:
        names[-1] = None
    return {name: tuple(found[code, bar] for bar in span) for code, name in names.items()}


def curve_of(
    onsets: Onsets,
    rows_read: int,
    width: Width | None = None,
    group: Column | None = None,
    hours: Collection[float] = (),
) -> EpidemicCurve:
    """`hours` are the incubation periods."""
    chosen = width or default_width(onsets)
    moments = counted(onsets, chosen)
    if not moments:
        raise CurveError("no_times", "interval")
    if chosen == "week" and not has_year(min(moments.values())):
        raise CurveError("no_year", "year")
    places = {moment: bar_of(moment, chosen) for moment in set(moments.values())}
    span = range(min(places.values()), max(places.values()) + 1)
    if len(span) > MOST_BARS:
        raise CurveError("many_bars", "onset" if chosen == "month" else "interval")
    bars = {row: places[moment] for row, moment in moments.items()}
    counts = tuple(map(Counter(bars.values()).__getitem__, span))
    cut = len(":00" if isinstance(chosen, int) else "T00:00:00")
    starts = tuple(iso_moment(start_of(bar, chosen))[:-cut] for bar in span)
    groups = {} if group is None else _stacked(group, bars, span)
    return EpidemicCurve(
        chosen,
        len(bars),
        starts[counts.index(max(counts))],
        starts,
        counts,
        tuple(groups),
        tuple(groups.values()),
        incubation_of(hours) if hours else None,
        rows_read,
    )


def _width(interval: object) -> Width | None:
    if interval is None:
        return None
    widths: list[Width] = [*CALENDAR, *HOURS]
    if getattr(interval, "ndim", 0) or interval not in widths:
        raise ValueError('interval must be "day", "week", "month", or hours that divide 24')
    return next(width for width in widths if width == interval)


def _exposure(given: object, order: str | None) -> float:
    moment = clear_moment(str(*plain_items([given])).strip(), order, needs_year=False)
    if moment is None:
        raise ValueError("exposure_time must be a date and time such as 2024-03-25 20:00")
    return moment


def epidemic_curve(
    *,
    onset: Any,
    onset_time: Any = None,
    group: Any = None,
    exposure_time: str | date | None = None,
    interval: str | int | None = None,
    date_order: str | None = None,
    exposed_at: Any = None,
    year: int | None = None,
) -> EpidemicCurve:
    """Count cases by their time of onset. Rows with no onset are left out.

    An interval includes its start, and not its end. A case with no time of day is left out of
    intervals shorter than a day, and of the incubation period if others have one. If none has, each
    onset is taken at the start of its day. An onset before the exposure counts as negative hours.

    Dates with no year are taken to lie within twelve months, and to start after their longest
    pause if it lasts 90 days. With no year given anywhere, February has a 29th only if one of them
    is that day.

    - `onset`: a date for each subject, as text or as a date, with or without a time.
    - `onset_time`: a time of day for each subject, such as "14:30".
    - `group`: a category for each subject, to stack the bars by.
    - `exposure_time`: the date and time of a common exposure, for the incubation period.
    - `interval`: "day", "week" (from Monday), "month", or a number of hours that divides 24. The
      default gives 10 to 40 bars where it can.
    - `date_order`: "dmy" or "mdy", for dates such as 05/03/2024.
    - `exposed_at`: each subject's own exposure: a date, or a time on the day of `exposure_time`.
    - `year`: the year of the first date, if the dates have none.

    >>> curve = epidemic_curve(onset=["2024-03-05", "2024-03-07", None, "7 March 2024"])
    >>> curve.starts, curve.counts, curve.peak
    (('2024-03-05', '2024-03-06', '2024-03-07'), (1, 0, 2), '2024-03-07')
    """
    width = _width(interval)
    if date_order is not None and str(date_order) not in DATE_ORDERS:
        raise ValueError('date_order must be "dmy" or "mdy"')
    dates = as_column(onset, "onset")
    times = None if onset_time is None else as_column(onset_time, "onset_time")
    groups = None if group is None else as_column(group, "group")
    if groups is not None and len(groups) != len(dates):
        raise ColumnError("unequal_lengths", groups.name, argument="group")
    if year is not None and not FIRST_YEAR <= (year := checks.count("year", year)) <= LAST_YEAR:
        raise ValueError(f"year must be from {FIRST_YEAR} to {LAST_YEAR}")
    own = None if exposed_at is None else as_column(exposed_at, "exposed_at")
    order = date_order or dates_alone(dates, None, "onset").order
    exposure = None if exposure_time is None else _exposure(exposure_time, order)

    def read(column: Column, field: str) -> Dates:
        return dates_alone(column, order, field)

    timeline = read_timeline(dates, times, own, read=read, exposure=exposure, year=year)
    return curve_of(timeline.onsets, len(dates), width, groups, incubation_hours(timeline).values())
