"""Exact tests for small counts, by going through every way in which they could have fallen."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeAlias

from pyepi._numerics.discrete import Binomial
from pyepi._stats.checks import count, count_rows, each, finite, positive
from pyepi._stats.tables.freeman_halton import exact_p, log_choose
from pyepi._stats.tables.two_by_two import TwoByTwo

# Subjects are dealt out a row at a time. A deal gives those left in each column, what it adds to
# the test's statistic, and the logarithm of its probability.
_Left: TypeAlias = tuple[int, ...]
_Deals: TypeAlias = Iterator[tuple[_Left, float, float]]

# A page waits for these tests at each keystroke, so they give up after this many additions.
_MOST_WORK, _WORK_OF_A_CELL = 200_000, 5
# Beyond this total, the logarithms of factorials are too coarse to tell which tables tie.
_MOST_SUBJECTS = 1_000_000
_TIE, _DIGITS = 1e-7, 9


def _draws(size: int, left: _Left) -> Iterator[tuple[_Left, float]]:
    """Each way to draw `size` of those left: who remains, and the logarithm of its frequency."""
    if len(left) == 1:
        yield (left[0] - size,), log_choose(left[0], size)
        return
    first, others = left[0], left[1:]
    for drawn in range(max(0, size - sum(others)), min(size, first) + 1):
        ways = log_choose(first, drawn)
        for remaining, other_ways in _draws(size - drawn, others):
            yield (first - drawn, *remaining), ways + other_ways


def _tail(
    start: _Left,
    rows: int,
    deal: Callable[[int, _Left], _Deals],
    is_extreme: Callable[[float], bool],
) -> float | None:
    """The probability of an extreme statistic. Deals that leave the same subjects are merged."""
    if sum(start) > _MOST_SUBJECTS:
        return None
    laws: dict[_Left, dict[float, float]] = {start: {0.0: 1.0}}
    work = 0
    for row in range(rows):
        before, laws = laws, defaultdict(lambda: defaultdict(float))
        for left, law in before.items():
            for remaining, term, log_chance in deal(row, left):
                work += len(law) + _WORK_OF_A_CELL * len(left)
                if work > _MOST_WORK:
                    return None
                merged, chance = laws[remaining], math.exp(log_chance)
                for statistic, p in law.items():
                    merged[round(statistic + term, _DIGITS)] += p * chance
    tail = (p for law in laws.values() for statistic, p in law.items() if is_extreme(statistic))
    return min(1.0, math.fsum(tail))


def exact_independence_p(table: TwoByTwo | Iterable[Iterable[int]]) -> float | None:
    """Fisher's two-sided p for a table of any size, as R's `fisher.test`.

    It sums the tables with these margins that are no likelier than this one. None if there are too
    many to go through at once. Freeman and Halton (1951), Biometrika 38:141-149.

    - `table`: rows of counts, as lists, an array, a `TwoByTwo` or a crosstab, whose margins are
      left out.

    >>> round(exact_independence_p([[4, 0, 2], [1, 6, 3]]), 4)
    0.0229
    """
    return exact_p(count_rows("table", table))


def exact_goodness_of_fit_p(
    observed: Iterable[int], *, proportions: Iterable[float] | None = None
) -> float | None:
    """The exact multinomial test: the probability of counts no likelier than those observed.

    With two classes this is R's `binom.test`. None if there are too many ways to go through.

    - `observed`: the count in each class.
    - `proportions`: as in `goodness_of_fit`. They must not have been estimated from these counts.

    >>> round(exact_goodness_of_fit_p([6, 0, 0]), 4)
    0.0041
    """
    counts = each(count, "observed", observed)
    given = [1.0] * len(counts) if proportions is None else proportions
    weights = each(positive, "proportions", given)
    if len(counts) < 2 or len(weights) != len(counts) or not any(counts):
        raise ValueError(
            "observed must have two classes or more, not all 0, each with a proportion"
        )
    # The rarest class first, so that no share below is rounded to 1.
    counts = [x for _weight, x in sorted(zip(weights, counts, strict=True))]
    weights.sort()
    n, total = sum(counts), math.fsum(weights)
    if len(counts) == 2:
        return min(1.0, Binomial(n, weights[0] / total).no_likelier(counts[0]))
    seen = math.lgamma(n + 1) + math.fsum(
        x * math.log(weight / total) - math.lgamma(x + 1)
        for x, weight in zip(counts, weights, strict=True)
    )

    def deal(row: int, left: _Left) -> _Deals:
        share = weights[row] / math.fsum(weights[row:])
        for x in range(left[0] + 1):
            others = left[0] - x
            chance = log_choose(left[0], x) + x * math.log(share) + others * math.log1p(-share)
            yield (others,), chance, chance

    return _tail((n,), len(counts) - 1, deal, lambda chance: chance <= seen + _TIE)


def _centred(scores: Sequence[float], sizes: Sequence[int]) -> list[float]:
    """Scores of range 1 whose mean over the subjects is 0."""
    low, span = min(scores), max(scores) - min(scores)
    scaled = [(score - low) / span for score in scores]
    mean = math.fsum(x * size for x, size in zip(scaled, sizes, strict=True)) / sum(sizes)
    return [x - mean for x in scaled]


def exact_trend_p(
    *, cases: Iterable[int], non_cases: Iterable[int], scores: Iterable[float] | None = None
) -> float | None:
    """The exact two-sided p of `trend_test`, given the size of each level and the total of cases.

    It sums the tables whose statistic is at least this one's. None if there are too many.

    - `cases`, `non_cases`: the counts at each level, in order.
    - `scores`: a number for each level; by default 0, 1, 2, …

    >>> round(exact_trend_p(cases=[0, 1, 3], non_cases=[3, 2, 0]), 4)
    0.0476
    """
    ill, well = each(count, "cases", cases), each(count, "non_cases", non_cases)
    doses = each(finite, "scores", range(len(ill)) if scores is None else scores)
    if not len(ill) == len(well) == len(doses) or len(set(doses)) < 2 or not any(ill + well):
        raise ValueError("cases, non_cases and scores must be of one length, with two scores")
    sizes = [a + b for a, b in zip(ill, well, strict=True)]
    centred = _centred(doses, sizes)
    seen = abs(math.fsum(x * a for x, a in zip(centred, ill, strict=True)))

    def deal(row: int, left: _Left) -> _Deals:
        every_way = log_choose(sum(left), sizes[row])
        for remaining, ways in _draws(sizes[row], left):
            yield remaining, centred[row] * (left[0] - remaining[0]), ways - every_way

    return _tail((sum(ill), sum(well)), len(sizes), deal, lambda excess: abs(excess) >= seen - _TIE)
