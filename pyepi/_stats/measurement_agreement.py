"""How far two measurements of the same quantity agree."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pyepi._numerics.continuous import FisherF
from pyepi._stats.checks import open_proportion
from pyepi._stats.correlation import CorrelationCoefficient, coefficient, paired_series, ranks_of
from pyepi._stats.critical_values import critical_value
from pyepi._stats.means import GroupSummary, paired_differences
from pyepi._stats.one_sample import t_interval
from pyepi._stats.results import Estimate, Interval, Result

_FEWEST_DF = 1e-3


@dataclass(frozen=True, slots=True, repr=False)
class IntraclassCorrelation(Result):
    """ICC(2,1), from the mean squares `subjects`, `methods` and `residual`.

    `df` is Satterthwaite's approximation, which the interval uses. `estimate` is None if all the
    values are equal; `ci` is None if the two series are, or if `df` is all but 0.

    >>> import pyepi
    >>> icc = pyepi.measurement_agreement([10, 14, 18], [11, 14, 20]).icc
    >>> round(icc.estimate, 3), icc.methods, icc.residual
    (0.956, 1.5, 0.5)
    """

    estimate: float | None
    ci: Interval | None
    df: float | None
    subjects: float
    methods: float
    residual: float


@dataclass(frozen=True, slots=True, repr=False)
class MeasurementAgreement(Result):
    """`differences` (first less second) and `means` have an entry for each subject.

    `bias` is the mean difference, and `sd` their standard deviation. `limit_intervals` are those of
    the two `limits`, whose standard error is `limit_se`. `outside` counts the differences beyond
    the limits.

    `trend` is Pearson's correlation of the differences with the means, and `spread_trend`
    Spearman's of their distances from the bias. Each is None if one of its series does not vary.

    >>> import pyepi
    >>> found = pyepi.measurement_agreement([10, 14, 18], [11, 14, 20])
    >>> found.differences, found.sd, found.outside
    ((-1.0, 0.0, -2.0), 1.0, 0)
    """

    n: int
    bias: Estimate
    sd: float
    limits: Interval
    limit_se: float
    limit_intervals: tuple[Interval, Interval]
    outside: int
    icc: IntraclassCorrelation
    trend: CorrelationCoefficient | None
    spread_trend: CorrelationCoefficient | None
    differences: tuple[float, ...]
    means: tuple[float, ...]


def _intraclass(
    means: GroupSummary, differences: GroupSummary, confidence: float
) -> IntraclassCorrelation:
    """With two measurements, the mean squares follow from the pairs' means and differences."""
    n = means.n
    methods, residual = n * differences.mean**2 / 2, differences.sd**2 / 2
    subjects = 2 * means.sd**2
    if math.isclose(subjects, residual, rel_tol=1e-12):
        subjects = residual
    squares = subjects, methods, residual
    others = 2 * methods + (n - 2) * residual

    def at(f: float) -> float:
        return n * (f * subjects - residual) / (others + n * f * subjects)

    if not others:
        return IntraclassCorrelation(1.0 if subjects else None, None, None, *squares)
    icc = at(1)
    a, b = 2 * icc * methods, (n + (n - 2) * icc) * residual
    size = math.hypot(a, b / math.sqrt(n - 1))
    df = ((a + b) / size) ** 2 if size else 0.0
    if df < _FEWEST_DF:
        return IntraclassCorrelation(icc, None, None, *squares)
    law, tail = FisherF(df, n - 1), (1 - confidence) / 2
    ci = at(law.lower_quantile(tail)), at(law.upper_quantile(tail))
    return IntraclassCorrelation(icc, ci, df, *squares)


def _trend(xs: Sequence[float], ys: Sequence[float]) -> CorrelationCoefficient | None:
    return coefficient(xs, ys) if min(xs) < max(xs) and min(ys) < max(ys) else None


def measurement_agreement(
    first: Iterable[float], second: Iterable[float], *, confidence: float = 0.95
) -> MeasurementAgreement:
    """Bland and Altman's bias and limits of agreement, and the intraclass correlation.

    The limits are bias ± z SD, and the intervals of the bias and the limits use Student's t. The
    intraclass correlation is two-way, for the absolute agreement of single measurements, as ICC2
    of `ICC` in R's psych. Bland and Altman (1986), Lancet 1:307-310, and (1999), Stat Methods Med
    Res 8:135-160; Shrout and Fleiss (1979), Psychol Bull 86:420-428.

    - `first`, `second`: the two measurements of three subjects or more, in the same order and the
      same unit. None may be missing.
    - `confidence`: the level of the intervals, and the share of differences within the limits.

    >>> found = measurement_agreement([120, 135, 142, 118, 160], [124, 134, 149, 121, 162])
    >>> found.bias.estimate, [round(limit, 1) for limit in found.limits]
    (-3.0, [-8.7, 2.7])
    """
    confidence = open_proportion("confidence", confidence)
    z = critical_value(confidence)
    xs, ys = paired_series(first, second)
    differences = paired_differences(xs, ys)
    means = [total / 2 for total in paired_differences(xs, [-y for y in ys])]
    summary = GroupSummary.of(differences)
    bias, sd, n = summary.mean, summary.sd, summary.n
    se, limit_se = sd / math.sqrt(n), sd * math.sqrt(1 / n + z * z / (2 * (n - 1)))
    low, high = bias - z * sd, bias + z * sd
    return MeasurementAgreement(
        n=n,
        bias=Estimate(bias, se, t_interval(bias, se, n - 1, confidence) if sd else None),
        sd=sd,
        limits=(low, high),
        limit_se=limit_se,
        limit_intervals=(
            t_interval(low, limit_se, n - 1, confidence),
            t_interval(high, limit_se, n - 1, confidence),
        ),
        outside=sum(not low <= difference <= high for difference in differences),
        icc=_intraclass(GroupSummary.of(means), summary, confidence),
        trend=_trend(means, differences),
        spread_trend=_trend(ranks_of(means), ranks_of([abs(d - bias) for d in differences])),
        differences=tuple(differences),
        means=tuple(means),
    )
