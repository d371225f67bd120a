"""The test for a trend in proportions across ordered levels."""

import math
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from pyepi._stats.checks import count, each, finite
from pyepi._stats.results import HypothesisTest, Result, chi_square_result


@dataclass(frozen=True, slots=True, repr=False)
class TrendTest(Result):
    """`excess` is Σ score × (cases − expected cases), and `variance` its variance with no trend.

    >>> import pyepi
    >>> trend = pyepi.trend_test(cases=[30, 20, 10], non_cases=[70, 80, 90])
    >>> trend.direction, round(trend.excess, 1)
    ('decreasing', -20.0)
    """

    test: HypothesisTest
    direction: Literal["increasing", "decreasing", "none"]
    excess: float
    variance: float
    mean_score: float


def trend_test(
    *, cases: Iterable[int], non_cases: Iterable[int], scores: Iterable[float] | None = None
) -> TrendTest:
    """The Cochran-Armitage test on 1 df, as R's `prop.trend.test`.

    χ² = [Σ x(cases − n p)]² / [p(1 − p) Σ n(x − x̄)²], where x is a level's score, n its size and p
    the overall proportion of cases. Armitage (1955), Biometrics 11:375-386.

    - `cases`, `non_cases`: the counts at each level, in order.
    - `scores`: a number for each level; by default 0, 1, 2, …

    >>> trend = trend_test(cases=[10, 20, 30], non_cases=[90, 80, 70])
    >>> round(trend.test.stat, 2), trend.direction
    (12.5, 'increasing')
    """
    ill = each(count, "cases", cases)
    well = each(count, "non_cases", non_cases)
    doses = each(finite, "scores", range(len(ill)) if scores is None else scores)
    if not len(ill) == len(well) == len(doses):
        raise ValueError("cases, non_cases and scores must be of the same length")
    if not (any(ill) and any(well)):
        raise ValueError("there must be both cases and non-cases")
    sizes = [a + b for a, b in zip(ill, well, strict=True)]
    if 0 in sizes or len(set(doses)) < 2:
        raise ValueError("there must be two different scores or more, and no empty level")
    n, all_ill = sum(sizes), sum(ill)
    # Measured from the largest level's score, so that scores far from 0 keep their differences.
    origin = doses[sizes.index(max(sizes))]
    shifted = [x - origin for x in doses]
    mean = math.fsum(x * size for x, size in zip(shifted, sizes, strict=True)) / n
    gaps = [(a * n - size * all_ill) / n for a, size in zip(ill, sizes, strict=True)]
    terms = [x * gap for x, gap in zip(shifted, gaps, strict=True)]
    excess = math.fsum(terms)
    if abs(excess) <= 16 * sys.float_info.epsilon * math.fsum(map(abs, terms)):
        excess = 0.0
    spread = math.fsum(size * (x - mean) ** 2 for x, size in zip(shifted, sizes, strict=True))
    variance = all_ill * (n - all_ill) / n**2 * spread
    return TrendTest(
        test=chi_square_result(excess**2 / variance, 1),
        direction="increasing" if excess > 0 else "decreasing" if excess < 0 else "none",
        excess=excess,
        variance=variance,
        mean_score=origin + mean,
    )
