"""The curves of a fitted Cox model, as R's `survfit.coxph` gives them.

H rises by 1/A at each event, A being its Breslow or Efron denominator. For a person x,
var H = w² (Σ 1/A² + q'Vq) with q = Σ (x - m)/A. Tsiatis (1981), Annals of Statistics 9:93-108.
"""

import math
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, groupby

from pyepi._numerics.keeping import Keeper
from pyepi._numerics.kernel import Vector
from pyepi._numerics.lazy_columns import Series, columns_of
from pyepi._numerics.linear_algebra import Cholesky, dot, transpose
from pyepi._numerics.special import exp_or_infinity
from pyepi._stats.critical_values import critical_value
from pyepi._stats.models.design import term_values
from pyepi._stats.models.generalised import Summit
from pyepi._stats.results import Result
from pyepi._stats.survival.life_table import log_log_limits
from pyepi._stats.survival.risk_sets import RiskSets
from pyepi._stats.survival.ties_efron import Denominators


@dataclass(frozen=True, slots=True, repr=False)
class CoxBaseline(Result):
    """One stratum's curve with every term at zero: an item for each of its event times.

    >>> import pyepi
    >>> data = {"days": [2, 3, 5, 8, 9], "died": [1, 1, 0, 1, 1], "x": [1, 0, 1, 1, 0]}
    >>> fit = pyepi.cox_regression(data, time="days", status="died", predictors="x")
    >>> fit.baselines[0].time
    (2.0, 3.0, 8.0, 9.0)
    """

    stratum: str | None
    last_time: float
    time: tuple[float, ...] = field(repr=False)
    log_cumulative_hazard: tuple[float, ...] = field(repr=False)

    @property
    def cumulative_hazard(self) -> tuple[float, ...]:
        return tuple(map(exp_or_infinity, self.log_cumulative_hazard))

    @property
    def survival(self) -> tuple[float, ...]:
        return self.survival_for(0.0)

    def survival_for(self, linear_predictor: float) -> tuple[float, ...]:
        """S0(t) raised to the power exp(x'b), safely even where S0 itself rounds to 0 or 1.

        - `linear_predictor`: x'b, the sum of each term times its coefficient.
        """
        logs = self.log_cumulative_hazard
        return tuple([math.exp(-exp_or_infinity(log + linear_predictor)) for log in logs])


@dataclass(frozen=True, slots=True, repr=False)
class CoxPrediction(Result):
    """The survival of a `profile`, with log-log limits; None once follow-up has ended.

    >>> import pyepi
    >>> data = {"days": [2, 3, 5, 8, 9], "died": [1, 1, 0, 1, 1], "x": [1, 0, 1, 1, 0]}
    >>> roles = {"time": "days", "status": "died", "predictors": "x"}
    >>> fit = pyepi.cox_regression(data, **roles, profile={"x": 1}, at_times=[4])
    >>> round(fit.prediction.survival[0], 2)
    0.57
    """

    profile: Mapping[str, float | str]
    stratum: str | None
    term_values: tuple[float, ...]
    linear_predictor: float
    time: tuple[float, ...] = field(repr=False)
    survival: Series = field(repr=False)
    se: Series = field(repr=False)
    low: Series = field(repr=False)
    high: Series = field(repr=False)


class CumulativeHazards:
    """Sums over the events of each stratum, from its earliest to its latest."""

    def __init__(
        self, sets: RiskSets, below: Denominators, summit: Summit, last_times: Sequence[float]
    ) -> None:
        kernel = self.kernel = sets.kernel
        self.means, self.last_times = below.means, last_times
        self.summit = summit._replace(basis=summit.basis.without_rows())
        self.time = sets.time[::-1]
        ends = list(accumulate(reversed(sets.events)))
        self.steps = kernel.positions([end - 1 for end in ends])
        self.spans: dict[int, slice] = {}
        continues, start = [1.0] * ends[-1], 0
        for stratum, own in groupby(reversed(sets.stratum)):
            self.spans[stratum] = slice(start, start + len(list(own)))
            continues[ends[start - 1] if start else 0] = 0.0
            start = self.spans[stratum].stop
        self.continues = kernel.vector(continues)
        self.forwards = kernel.positions(range(ends[-1] - 1, -1, -1))
        self.log_rises = -kernel.take(below.logs, self.forwards)
        self.logs = kernel.running_log_sums(self.log_rises, self.continues)

    def baselines(self, labels: Sequence[str | None]) -> tuple[CoxBaseline, ...]:
        basis, top = self.summit
        logs = self.kernel.take(self.logs, self.steps).tolist()
        zeros, baselines = [0.0] * len(top.coefficients), []
        for stratum, span in reversed(self.spans.items()):
            shift = dot(basis.coordinates(zeros, stratum), top.coefficients)
            hazard = tuple([log + shift for log in logs[span]])
            baselines.append(
                CoxBaseline(
                    labels[stratum], self.last_times[stratum], tuple(self.time[span]), hazard
                )
            )
        return tuple(baselines)

    def predict(
        self,
        person: Mapping[str, float | str],
        stratum: tuple[int, str | None],
        at_times: tuple[float, ...],
        confidence: float,
        keeper: Keeper,
    ) -> CoxPrediction:
        (basis, top), (code, label), z = self.summit, stratum, critical_value(confidence)
        span = self.spans.get(code, slice(0))
        event_times = tuple(self.time[span])
        logs: Sequence[float] = ()
        variances: Sequence[float] = ()
        if event_times:
            logs, variances = keeper.result(self._hazard, basis.locate(person, code), span)

        def at(time: float) -> Series:
            if time > self.last_times[code]:
                return (None,) * 4
            step = bisect_right(event_times, time)
            return _step(logs[step - 1], variances[step - 1], z) if step else (1.0, 0.0, 1.0, 1.0)

        def make(part: slice) -> list[Series]:
            if at_times:
                rows = list(map(at, at_times[part]))
            else:
                rows = [_step(*pair, z) for pair in zip(logs[part], variances[part], strict=True)]
            return [tuple([row[column] for row in rows]) for column in range(4)]

        wanted = at_times or event_times
        values = term_values(basis.design.terms, person)
        slopes = [dot(row, top.coefficients) for row in basis.back()]
        columns = columns_of(make, len(wanted), lazily=keeper.is_on)
        return CoxPrediction(person, label, tuple(values), dot(values, slopes), wanted, *columns)

    @cached_property
    def _for_anyone(self) -> tuple[list[Vector], Vector]:
        """At each event time, the means of the columns so far, and the variance that all share."""
        kernel = self.kernel
        shares = kernel.exp(self.log_rises - self.logs)
        means = (kernel.take(mean, self.forwards) for mean in self.means)
        so_far = [kernel.take(kernel.running_means(mean, shares), self.steps) for mean in means]
        squares = kernel.running_log_sums(2 * self.log_rises, self.continues)
        return so_far, kernel.exp(kernel.take(squares - 2 * self.logs, self.steps))

    def _hazard(self, place: Sequence[float], span: slice) -> tuple[list[float], list[float]]:
        """At each event time of a stratum, ln H for a person at `place`, and its variance."""
        kernel, top, (means, variance) = self.kernel, self.summit.maximum, self._for_anyone
        gaps = kernel.matrix(own - mean for own, mean in zip(place, means, strict=True))
        lower = Cholesky(top.covariance).lower
        for axis in transpose([row + [0.0] * (len(lower) - len(row)) for row in lower]):
            part = kernel.combine(gaps, axis)
            variance = variance + part * part
        logs = kernel.take(self.logs, self.steps) + dot(place, top.coefficients)
        return logs.tolist()[span], variance.tolist()[span]


def _step(log_hazard: float, variance: float, z: float) -> Series:
    hazard = exp_or_infinity(log_hazard)
    survival = math.exp(-hazard)
    if not survival:
        return 0.0, None, None, None
    se = hazard * math.sqrt(variance)
    return survival, survival * se, *log_log_limits(hazard, se, z)
