"""The product-limit estimate of survival."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, compress
from operator import not_
from typing import Any, SupportsFloat, TypeAlias

from pyepi._data.columns import Factor
from pyepi._data.objects import as_column
from pyepi._stats.critical_values import critical_value
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.rows import select_rows
from pyepi._stats.results import HypothesisTest
from pyepi._stats.survival.follow_up import chosen_times, event_indicator, tied
from pyepi._stats.survival.life_table import LifeTable, Series, log_log_limits, still_followed
from pyepi._stats.survival.log_rank import log_rank

MAX_GROUPS = 50
_HALF_TOLERANCE = 1e-9
_BEFORE_ANY_EVENT = (1.0, 0.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0)

MedianLimits: TypeAlias = tuple[float | None, float | None]


@dataclass(frozen=True, slots=True)
class SurvivalTable:
    """Parallel columns, an item for each time. `low` and `high` are the log-log limits.

    Survival is None after follow-up has ended; its error and limits also where it is 0.
    """

    time: tuple[float, ...]
    at_risk: tuple[int, ...]
    events: tuple[int, ...]
    survival: Series
    se: Series
    low: Series
    high: Series
    low_log: Series
    high_log: Series
    low_plain: Series
    high_plain: Series


@dataclass(frozen=True, slots=True)
class MedianSurvival:
    """`first` is the first time with S ≤ 0.5, as read from a graph; None if there is none.

    `estimate` is the same, but the middle of the step where S rests on exactly 0.5.
    """

    estimate: float | None
    first: float | None
    ci: MedianLimits
    ci_log: MedianLimits
    ci_plain: MedianLimits


@dataclass(frozen=True, slots=True)
class KaplanMeierCurve:
    """One group: `table` has a row for each event time, and `at_times` for each time asked for.

    >>> import pyepi
    >>> curve = pyepi.kaplan_meier(time=[2, 3, 5, 8, 9], status=[1, 0, 1, 1, 0]).curves[0]
    >>> curve.subjects, curve.events, curve.median.estimate
    (5, 3, 8.0)
    """

    group: str | None
    subjects: int
    events: int
    median: MedianSurvival
    table: SurvivalTable = field(repr=False)
    at_times: SurvivalTable = field(repr=False)
    times: tuple[float, ...] = field(repr=False)
    censored_times: tuple[float, ...] = field(repr=False)

    def at_risk(self, time: float) -> int:
        """How many were followed until this time at least."""
        return self.subjects - bisect_left(self.times, time)


@dataclass(frozen=True, slots=True)
class KaplanMeierFit:
    """A curve for each group, and the events `expected` in each if all shared one curve.

    `variances` are those of observed minus expected events, which the log-rank test uses.
    `event` is the status that was counted as an event, and `censored_as` are the others.

    >>> import pyepi
    >>> fit = pyepi.kaplan_meier(time=[1, 2, 3, 4], status=[1] * 4, group=["A", "A", "B", "B"])
    >>> [curve.group for curve in fit.curves], round(fit.log_rank.stat, 2)
    (['A', 'B'], 2.88)
    """

    curves: tuple[KaplanMeierCurve, ...]
    log_rank: HypothesisTest | None
    expected: tuple[float, ...] | None
    variances: tuple[float, ...] | None
    event: str
    censored_as: tuple[str, ...]
    rows_read: int
    rows_used: int


def kaplan_meier(
    *,
    time: Any,
    status: Any,
    event: object = None,
    group: Any = None,
    group_order: Iterable[object] | None = None,
    at_times: Iterable[SupportsFloat] | None = None,
    confidence: float = 0.95,
) -> KaplanMeierFit:
    """Survival curves from censored times, with the log-rank test between groups.

    `time`, `status` and `group` have an item for each subject; incomplete ones are left out.
    `event` is the status that means the event: by default the one that clearly does, such as 1
    or dead. Times that are equal but for rounding are tied, as in R.
    Groups are sorted, except that those named in `group_order` come first.

    S(t) = Π (l - d)/l over the event times up to t, with l at risk and d events; a subject
    censored at t is still at risk at t. SE = S sqrt(Σ d/(l (l - d))).
    Kaplan and Meier (1958), JASA 53:457-481; Greenwood (1926); Mantel (1966) for the test.

    >>> import pyepi
    >>> fit = pyepi.kaplan_meier(time=[2, 3, 5, 8, 9], status=[1, 0, 1, 1, 0])
    >>> [round(survival, 3) for survival in fit.curves[0].table.survival]
    [0.8, 0.533, 0.267]
    >>> fit.curves[0].median.estimate
    8.0
    """
    z = critical_value(confidence)
    wanted = chosen_times(at_times)
    given = {"time": time, "status": status} | ({} if group is None else {"group": group})
    columns = {role: as_column(values, role) for role, values in given.items()}
    sample = select_rows(columns, {role: role for role in columns}, ())
    times = tied(sample.durations("time", "time"), wanted)
    outcome = event_indicator(columns["status"], sample.rows, event, getattr(status, "name", ""))
    if group is None:
        curves = [_curve(None, times, outcome.indicator, wanted, z)]
    else:
        factor = columns["group"].factor(sample.rows)
        curves = [
            _curve(
                factor.levels[code],
                [times[row] for row in members],
                [outcome.indicator[row] for row in members],
                wanted,
                z,
            )
            for code, members in _members(factor, group_order).items()
        ]
    comparison = log_rank(
        [curve.times for curve in curves],
        [dict(zip(curve.table.time, curve.table.events, strict=True)) for curve in curves],
    )
    return KaplanMeierFit(
        tuple(curves), *comparison, outcome.event, outcome.others, sample.rows_read, len(times)
    )


def _members(factor: Factor, order: Iterable[object] | None) -> dict[int, list[int]]:
    if len(factor.levels) > MAX_GROUPS:
        raise ModelDataError("too_many_groups", "group", count=len(factor.levels), limit=MAX_GROUPS)
    first = [] if order is None else [factor.find(label, "group_order") for label in order]
    members: dict[int, list[int]] = {code: [] for code in [*first, *range(len(factor.levels))]}
    for row, code in enumerate(factor.codes):
        members[code].append(row)
    return members


def _curve(
    group: str | None,
    times: Sequence[float],
    failed: Sequence[float],
    wanted: tuple[float, ...],
    z: float,
) -> KaplanMeierCurve:
    life = LifeTable(times, failed)
    last_time = life.followed[-1]
    columns = _with_limits(life, z)
    table = SurvivalTable(life.time, life.at_risk, life.events, *columns)

    def read(column: Series, start: float, time: float) -> float | None:
        step = bisect_right(life.time, time)
        if time > last_time and not (step and life.survival[-1] == 0):
            return None
        return column[step - 1] if step else start

    chosen = (
        tuple(read(column, start, time) for time in wanted)
        for column, start in zip(columns, _BEFORE_ANY_EVENT, strict=True)
    )
    events = tuple(life.failures[time] for time in wanted)
    return KaplanMeierCurve(
        group,
        len(times),
        sum(life.events),
        _median(table, last_time),
        table,
        SurvivalTable(wanted, still_followed(life.followed, wanted), events, *chosen),
        life.followed,
        tuple(compress(life.followed, map(not_, life.failed))),
    )


def _with_limits(life: LifeTable, z: float) -> list[Series]:
    """Survival, its standard error, then its log-log, log and plain limits."""
    rises = [d / (n * (n - d)) for n, d in zip(life.at_risk, life.events, strict=True) if n > d]
    columns: list[list[float | None]] = [[] for _ in _BEFORE_ANY_EVENT[1:]]
    errors, low, high, low_log, high_log, low_plain, high_plain = columns
    for survival, log_se in zip(life.survival, map(math.sqrt, accumulate(rises)), strict=False):
        se, spread = survival * log_se, math.exp(z * log_se)
        limits = log_log_limits(-math.log(survival), log_se, z)
        errors.append(se)
        low.append(limits[0])
        high.append(limits[1])
        low_log.append(survival / spread)
        high_log.append(min(1.0, survival * spread))
        low_plain.append(max(0.0, survival - z * se))
        high_plain.append(min(1.0, survival + z * se))
    at_zero = [None] * (len(life.survival) - len(rises))
    return [tuple(life.survival), *(tuple(column + at_zero) for column in columns)]


def _median(table: SurvivalTable, last_time: float) -> MedianSurvival:
    def first_below(values: Series, level: float = 0.5 + _HALF_TOLERANCE) -> float | None:
        steps = zip(table.time, values, strict=True)
        return next((time for time, value in steps if value is not None and value <= level), None)

    first = first_below(table.survival)
    leaves_half = first_below(table.survival, 0.5 - _HALF_TOLERANCE)
    step_end = last_time if leaves_half is None else leaves_half
    return MedianSurvival(
        None if first is None else first + (step_end - first) / 2,
        first,
        (first_below(table.low), first_below(table.high)),
        (first_below(table.low_log), first_below(table.high_log)),
        (first_below(table.low_plain), first_below(table.high_plain)),
    )
