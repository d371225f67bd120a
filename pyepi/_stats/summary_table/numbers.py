"""The centre, spread and shape of sorted values, quickly enough for many long columns."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from pyepi._numerics.continuous import FisherF
from pyepi._stats.results import HypothesisTest, Interval, Result


@dataclass(frozen=True, slots=True, repr=False)
class NumericSummary(Result):
    """The `n` known values of one group. With none, the figures are None; so is `sd` with one.

    >>> import pyepi
    >>> age = pyepi.summary_table({"age": [31, 35, None, 39]}).variables["age"].overall
    >>> age.n, age.missing, age.mean, age.sd, age.quartiles
    (3, 1, 35.0, 4.0, (33.0, 37.0))
    """

    n: int
    missing: int
    mean: float | None = None
    sd: float | None = None
    median: float | None = None
    quartiles: Interval | None = None
    range: Interval | None = None


class VarianceAnalysis(NamedTuple):
    mean: float
    between: float
    within: float
    test: HypothesisTest


def _quartile(ordered: Sequence[float], which: int) -> float:
    whole, quarters = divmod((len(ordered) - 1) * which, 4)
    below = ordered[whole]
    return below + (ordered[whole + 1] - below) * quarters / 4 if quarters else below


def summarise(ordered: Sequence[float], missing: int) -> NumericSummary:
    """Of values in rising order. Quartiles are of type 7, as those of `describe`."""
    n = len(ordered)
    if not n:
        return NumericSummary(0, missing)
    low, high = ordered[0], ordered[-1]
    # Rounding must not move the mean of equal values off them, which would give them a spread.
    mean = min(max(math.fsum(ordered) / n, low), high)
    sd = math.dist(ordered, [mean] * n) / math.sqrt(n - 1) if n > 1 else None
    first, median, third = (_quartile(ordered, which) for which in (1, 2, 3))
    return NumericSummary(n, missing, mean, sd, median, (first, third), (low, high))


def skewness(values: Sequence[float], summary: NumericSummary) -> float | None:
    """m₃ / m₂^1.5, where mₖ is the mean of (x − x̄)ᵏ. None if the values do not vary."""
    n, mean = summary.n, summary.mean
    if mean is None or not summary.sd:
        return None
    unit = summary.sd * math.sqrt((n - 1) / n)
    return math.fsum([(z := (value - mean) / unit) * z * z for value in values]) / n


def variance_analysis(groups: Sequence[NumericSummary]) -> VarianceAnalysis:
    """One-way, with equal variances. Unlike `compare_means`, it takes groups of one subject."""
    n, k = sum(group.n for group in groups), len(groups)
    origin = groups[0].mean or 0
    gaps = [(group.n, (group.mean or 0) - origin) for group in groups]
    centre = math.fsum(size * gap for size, gap in gaps) / n
    between = math.fsum(size * (gap - centre) ** 2 for size, gap in gaps) / (k - 1)
    within = math.fsum((group.n - 1) * (group.sd or 0) ** 2 for group in groups) / (n - k)
    stat = between / within
    test = HypothesisTest(stat, (k - 1, n - k), FisherF(k - 1, n - k).upper(stat))
    return VarianceAnalysis(origin + centre, between, within, test)
