"""The shapes of result that every topic shares."""

import math
from dataclasses import dataclass
from typing import TypeAlias

from pyepi._numerics.continuous import ChiSquare, Normal
from pyepi._numerics.special import exp_or_infinity
from pyepi._stats import on_demand
from pyepi._stats.critical_values import critical_value

Interval: TypeAlias = tuple[float, float]


class Result:
    """A result has a short repr, and shows as a table in Jupyter."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(on_demand.display().summary(self))

    def _repr_html_(self) -> str:
        return str(on_demand.display().as_html(self))


@dataclass(frozen=True, slots=True, repr=False)
class Estimate(Result):
    """A point estimate with its standard error and interval. None means undefined for these data.

    For a ratio, `se` is that of its logarithm.

    >>> import pyepi
    >>> ratio = pyepi.risk_ratio(pyepi.TwoByTwo.from_cells([30, 70, 10, 90]))
    >>> round(ratio.estimate, 2), [round(limit, 2) for limit in ratio.ci]
    (3.0, [1.55, 5.8])
    """

    estimate: float | None
    se: float | None = None
    ci: Interval | None = None


@dataclass(frozen=True, slots=True, repr=False)
class HypothesisTest(Result):
    """A test statistic, its degrees of freedom (a pair for F, None for z) and its p-value.

    >>> import pyepi
    >>> test = pyepi.chi_square_test([[20, 30], [10, 90]]).pearson
    >>> test.stat, test.df, test.p < 0.05
    (18.75, 1, True)
    """

    stat: float
    df: float | tuple[float, float] | None
    p: float


def chi_square_result(stat: float, df: int) -> HypothesisTest:
    return HypothesisTest(stat, df, ChiSquare(df).upper(stat))


def z_result(stat: float) -> HypothesisTest:
    return HypothesisTest(stat, None, Normal().two_sided(stat))


def quotient(numerator: float, denominator: float) -> float | None:
    """Division with nothing added to a zero: x/0 is infinite and 0/0 is undefined."""
    if denominator:
        return numerator / denominator
    return math.copysign(math.inf, numerator) if numerator else None


def log_scale_estimate(ratio: float | None, log_variance: float, confidence: float) -> Estimate:
    """A ratio with the interval ratio × exp(±z SE), where that exists."""
    z = critical_value(confidence)
    if ratio is None or not 0 < ratio < math.inf or not 0 < log_variance < math.inf:
        return Estimate(ratio)
    se = math.sqrt(log_variance)
    return Estimate(ratio, se, (ratio * math.exp(-z * se), ratio * exp_or_infinity(z * se)))


def wald_interval(
    estimate: float, se: float, confidence: float, within: Interval = (-math.inf, math.inf)
) -> Interval:
    """estimate ± z SE, clipped to the possible range."""
    margin = critical_value(confidence) * se
    return max(within[0], estimate - margin), min(within[1], estimate + margin)
