"""The product-limit estimate of survival."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import compress
from operator import neg, not_
from typing import Any, NamedTuple, SupportsFloat, TypeAlias

from pyepi._data.columns import Factor
from pyepi._data.objects import as_column
from pyepi._numerics.keeping import NO_KEEPER, Keeper
from pyepi._numerics.lazy_columns import Series, columns_of
from pyepi._stats import on_demand
from pyepi._stats.critical_values import critical_value
from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.fit import Fit
from pyepi._stats.models.rows import Sample, select_rows
from pyepi._stats.results import HypothesisTest, Result
from pyepi._stats.survival.follow_up import chosen_times, event_indicator
from pyepi._stats.survival.life_table import LifeTable, still_followed
from pyepi._stats.survival.log_rank import log_rank
from pyepi._stats.survival.near_times import NearTimes
from pyepi._stats.survival.survival_limits import SurvivalLimits

MAX_GROUPS = 50
_HALF_TOLERANCE = 1e-9
_BEFORE_ANY_EVENT = (1.0, 0.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0)

MedianLimits: TypeAlias = tuple[float | None, float | None]


@dataclass(frozen=True, slots=True, repr=False)
class SurvivalTable(Result):
    """Parallel columns, an item for each time. `low` and `high` are the log-log limits.

    Survival is None after follow-up has ended; its error and limits also where it is 0.

    >>> import pyepi
    >>> curve = pyepi.kaplan_meier(time=[2, 3, 5, 8], status=[1, 0, 1, 0]).curves[0]
    >>> curve.table.time, curve.table.at_risk
    ((2.0, 5.0), (4, 2))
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


@dataclass(frozen=True, slots=True, repr=False)
class MedianSurvival(Result):
    """`first` is the first time with S ≤ 0.5, as read from a graph; None if there is none.

    `estimate` is the same, but the middle of the step where S rests on exactly 0.5.

    >>> import pyepi
    >>> curve = pyepi.kaplan_meier(time=[2, 3, 5, 8], status=[1, 0, 1, 0]).curves[0]
    >>> curve.median.estimate
    5.0
    """

    estimate: float | None
    first: float | None
    ci: MedianLimits
    ci_log: MedianLimits
    ci_plain: MedianLimits


@dataclass(frozen=True, slots=True, repr=False)
class KaplanMeierCurve(Result):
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
        """How many were followed until this time at least.

        - `time`: a length of follow-up.
        """
        return self.subjects - bisect_left(self.times, time)


@dataclass(frozen=True, slots=True, repr=False)
class KaplanMeierFit(Fit):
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

    def predict(self, data: Any = None) -> tuple[float | None, ...]:
        """The probability of surviving beyond each time, read from the curve of its group.

        It is None where a value is missing, and after the group's follow-up has ended.

        - `data`: columns named `time` and, if there are groups, `group`; or with one curve, just
          the times. By default, the rows that were used.

        >>> import pyepi
        >>> fit = pyepi.kaplan_meier(time=[2, 3, 5, 8, 9], status=[1, 0, 1, 1, 0])
        >>> fit.predict([1, 4, 12])
        (1.0, 0.8, None)
        """
        return tuple(on_demand.fits().predict_survival(self, data))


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

    Subjects who miss a value are left out. Times that are equal but for rounding are tied, as in R.

    S(t) = Π (l - d)/l over the event times up to t, with l at risk and d events; a subject censored
    at t is still at risk at t. SE = S sqrt(Σ d/(l (l - d))).
    Kaplan and Meier (1958), JASA 53:457-481; Greenwood (1926); Mantel (1966) for the test.

    - `time`, `status`: for each subject, the length of follow-up and how it ended.
    - `event`: the status that means the event; by default the one that clearly does, such as 1 or
      dead.
    - `group`: each subject's group.
    - `group_order`: the groups to put first; the others are sorted.
    - `at_times`: times at which to read the curves.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> import pyepi
    >>> fit = pyepi.kaplan_meier(time=[2, 3, 5, 8, 9], status=[1, 0, 1, 1, 0])
    >>> [round(survival, 3) for survival in fit.curves[0].table.survival]
    [0.8, 0.533, 0.267]
    >>> fit.curves[0].median.estimate
    8.0
    """
    given = {"time": time, "status": status} | ({} if group is None else {"group": group})
    return product_limit(given, NO_KEEPER, event, group_order, at_times, confidence)


class _KaplanMeierModel(NamedTuple):
    """`fit` still lacks its curves, which depend on the level and on the times asked for."""

    fit: KaplanMeierFit
    groups: list["_Group"]
    near: NearTimes
    sample: Sample


def product_limit(
    given: Mapping[str, Any],
    keeper: Keeper,
    event: object = None,
    group_order: Iterable[object] | None = None,
    at_times: Iterable[SupportsFloat] | None = None,
    confidence: float = 0.95,
) -> KaplanMeierFit:
    """`kaplan_meier` of the columns `given` by role. A kept fit has lazy columns of limits."""
    z, wanted = critical_value(confidence), chosen_times(at_times)
    model = (given, event, group_order)
    fit, groups, _near, sample = keeper.fit(
        (_fit, model), partial(_fit, *model, wanted), lambda kept: kept.near.suits(wanted)
    )
    fit = replace(fit, curves=tuple(each.curve(wanted, z, lazily=keeper.is_on) for each in groups))
    fit._remember(sample, {})
    return fit


def _fit(
    given: Mapping[str, Any],
    event: object,
    group_order: Iterable[object] | None,
    wanted: tuple[float, ...],
) -> _KaplanMeierModel:
    columns = {role: as_column(values, role) for role, values in given.items()}
    sample = select_rows(columns, {role: role for role in columns}, ())
    times = sample.durations("time", "time")
    near = NearTimes(times, wanted)
    times, name = near.tied(times), getattr(given["status"], "name", "")
    outcome = event_indicator(columns["status"], sample.rows, event, name)
    if "group" not in columns:
        groups = [_Group(None, times, outcome.indicator)]
    else:
        factor = columns["group"].factor(sample.rows)
        groups = [
            _Group(
                factor.levels[code],
                [times[row] for row in members],
                [outcome.indicator[row] for row in members],
            )
            for code, members in _members(factor, group_order).items()
        ]
    lives = [group.life for group in groups]
    comparison = log_rank([life.followed for life in lives], [life.failures for life in lives])
    fit = KaplanMeierFit(
        (), *comparison, outcome.event, outcome.others, sample.rows_read, len(times)
    )
    return _KaplanMeierModel(fit, groups, near, sample)


def _members(factor: Factor, order: Iterable[object] | None) -> dict[int, list[int]]:
    if len(factor.levels) > MAX_GROUPS:
        raise ModelDataError("too_many_groups", "group", count=len(factor.levels), limit=MAX_GROUPS)
    first = [] if order is None else [factor.find(label, "group_order") for label in order]
    members: dict[int, list[int]] = {code: [] for code in [*first, *range(len(factor.levels))]}
    for row, code in enumerate(factor.codes):
        members[code].append(row)
    return members


class _Group:
    """All of one group's curve that depends neither on the level nor on the times asked for."""

    def __init__(self, name: str | None, times: Sequence[float], failed: Sequence[float]) -> None:
        life = self.life = LifeTable(times, failed)
        self._name, self._events, self._limits = name, sum(life.events), SurvivalLimits(life)
        self._censored = tuple(compress(life.followed, map(not_, life.failed)))

    def curve(self, wanted: tuple[float, ...], z: float, *, lazily: bool) -> KaplanMeierCurve:
        life, limits, last_time = self.life, self._limits, self.life.followed[-1]
        ends = columns_of(partial(limits.over, z), len(life.time), lazily=lazily)
        columns = [limits.survival, limits.se, *ends]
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
            self._name,
            len(life.followed),
            self._events,
            _median(life, limits.first_below(0.5 + _HALF_TOLERANCE, z)),
            table,
            SurvivalTable(wanted, still_followed(life.followed, wanted), events, *chosen),
            life.followed,
            self._censored,
        )


def _median(life: LifeTable, limits: Sequence[float | None]) -> MedianSurvival:
    def first_below(level: float) -> float | None:
        step = bisect_left(life.survival, -level, key=neg)
        return life.time[step] if step < len(life.time) else None

    first, leaves_half = first_below(0.5 + _HALF_TOLERANCE), first_below(0.5 - _HALF_TOLERANCE)
    step_end = life.followed[-1] if leaves_half is None else leaves_half
    middle = None if first is None else first + (step_end - first) / 2
    return MedianSurvival(middle, first, *zip(limits[::2], limits[1::2], strict=True))
