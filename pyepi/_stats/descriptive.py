"""The centre and spread of one quantitative variable."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate

from pyepi._numerics.discrete import Binomial
from pyepi._numerics.roots import least_integer
from pyepi._stats.checks import count, each, finite, open_proportion
from pyepi._stats.results import Interval, Result


@dataclass(frozen=True, slots=True, repr=False)
class MedianInterval(Result):
    """Two values of the sample, their ranks from 1, and the confidence that they really give.

    >>> import pyepi
    >>> interval = pyepi.describe([3, 5, 6, 8, 9, 12, 13, 17, 20, 31]).median_interval
    >>> interval.limits, interval.ranks, round(interval.coverage, 3)
    ((5.0, 20.0), (2, 9), 0.979)
    """

    limits: Interval
    ranks: tuple[int, int]
    coverage: float


@dataclass(frozen=True, slots=True, repr=False)
class Description(Result):
    """The centre and the spread of a series.

    `variance` has divisor n - 1 (None for one value), and `population_variance` divisor n.
    `median_interval` is None if the sample is too small for the confidence asked.

    >>> import pyepi
    >>> summary = pyepi.describe([2, 4, 9])
    >>> summary.median, summary.variance, summary.median_interval
    (4.0, 13.0, None)
    """

    n: int
    sum: float
    mean: float
    variance: float | None
    sd: float | None
    population_variance: float
    population_sd: float
    median: float
    median_interval: MedianInterval | None
    quartiles: Interval
    minimum: float
    maximum: float


class Ranking:
    """Values in rising order, each with its number of repetitions, never written out in full."""

    def __init__(self, values: Iterable[float], counts: Iterable[int] | None = None) -> None:
        numbers = each(finite, "values", values)
        tally = Counter(numbers if counts is None else ())
        if counts is not None:
            repetitions = each(count, "counts", counts)
            if len(repetitions) != len(numbers):
                raise ValueError("values and counts must have the same length")
            for number, times in zip(numbers, repetitions, strict=True):
                tally[number] += times
        self.values: Sequence[float] = sorted(+tally)
        if not self.values:
            raise ValueError("values must hold at least one observation")
        self.counts: Sequence[int] = [tally[value] for value in self.values]
        self._last_ranks = list(accumulate(self.counts))
        self.n = self._last_ranks[-1]

    def at(self, rank: int) -> float:
        """The value of this rank, the smallest having rank 1."""
        return self.values[bisect_left(self._last_ranks, rank)]

    def quartile(self, which: int) -> float:
        """The value at rank 1 + (n - 1) which/4, interpolated: type 7 of R's `quantile`."""
        whole, quarters = divmod((self.n - 1) * which, 4)
        below, above = self.at(whole + 1), self.at(min(whole + 2, self.n))
        return below + (above - below) * quarters / 4


def _median_interval(ranking: Ranking, confidence: float) -> MedianInterval | None:
    tail = (1 - open_proportion("confidence", confidence)) / 2
    below_median = Binomial(ranking.n, 0.5)
    # The slack keeps a tail of exactly 1/8 from being lost to rounding at a confidence of 75%.
    rank = least_integer(lambda k: below_median.lower(k) > tail * (1 + 1e-12), 0, ranking.n // 2)
    if rank == 0:
        return None
    ranks = rank, ranking.n + 1 - rank
    coverage = 1 - 2 * below_median.lower(rank - 1)
    return MedianInterval((ranking.at(ranks[0]), ranking.at(ranks[1])), ranks, coverage)


def describe(
    values: Iterable[float], *, counts: Iterable[int] | None = None, confidence: float = 0.95
) -> Description:
    """Mean, variance and quartiles of `values`, each repeated `counts` times if that is given.

    Values are centred before they are squared. Quartiles are type 7 of Hyndman and Fan (1996),
    American Statistician 50:361-365. The median's interval is the narrowest symmetric pair of
    order statistics that reaches `confidence`: Thompson (1936), Ann Math Statist 7:122-128.

    - `values`: the measurements, none of them missing.
    - `counts`: how many times each value occurs; by default once.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> summary = describe([48, 49, 53, 55, 60])
    >>> summary.mean, summary.variance, summary.quartiles
    (53.0, 23.5, (49.0, 55.0))
    """
    ranking = Ranking(values, counts)
    n, minimum, maximum = ranking.n, ranking.values[0], ranking.values[-1]
    pairs = list(zip(ranking.values, ranking.counts, strict=True))
    total = math.fsum(value * times for value, times in pairs)
    # Rounding must not move the mean of equal values off them, which would give them a variance.
    mean = min(max(total / n, minimum), maximum)
    squares = math.fsum(times * (value - mean) ** 2 for value, times in pairs)
    variance = squares / (n - 1) if n > 1 else None
    return Description(
        n=n,
        sum=total,
        mean=mean,
        variance=variance,
        sd=None if variance is None else math.sqrt(variance),
        population_variance=squares / n,
        population_sd=math.sqrt(squares / n),
        median=ranking.quartile(2),
        median_interval=_median_interval(ranking, confidence),
        quartiles=(ranking.quartile(1), ranking.quartile(3)),
        minimum=minimum,
        maximum=maximum,
    )
