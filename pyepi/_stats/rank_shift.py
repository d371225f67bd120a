"""The Hodges-Lehmann shifts that go with the tests on ranks, and their intervals."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate
from operator import sub
from typing import TypeAlias

from pyepi._numerics.continuous import Normal
from pyepi._numerics.progress import report_progress
from pyepi._stats import ranks
from pyepi._stats.checks import open_proportion
from pyepi._stats.critical_values import critical_value
from pyepi._stats.means import paired_differences
from pyepi._stats.results import Interval, Result

# A sum, and its two terms.
_Cell: TypeAlias = tuple[float, float, float]

_SAMPLE, _MARGIN = 4096, 96
_GOLDEN = 0.6180339887498949


@dataclass(frozen=True, slots=True, repr=False)
class Shift(Result):
    """The median of `count` values, with those of rank `depth` from each end as its interval.

    `confidence` is the level asked, unless the data are too few to reach it. It is then the lower
    level that the two extremes give.

    >>> import pyepi
    >>> shift = pyepi.median_shift([12, 15, 19], [8, 9, 11])
    >>> shift.estimate, shift.ci, round(shift.confidence, 2)
    (6.0, (1.0, 11.0), 0.9)
    """

    estimate: float
    ci: Interval
    confidence: float
    count: int
    depth: int


class _PairSums:
    """The table of the sums of two sorted lists, from column `starts[i]` in row i; never written.

    Each row and column rises, so one walk counts the sums under a value. A sample of those still in
    doubt gives two values close around the one sought, and a few rounds leave few enough to sort.
    """

    def __init__(self, rows: list[float], columns: list[float], starts: list[int]) -> None:
        self.rows, self.columns, self.starts = rows, columns, starts

    def _ends_under(self, limit: float, starts: list[int], stops: list[int]) -> list[int]:
        columns, end, ends = self.columns, len(self.columns), []
        for x, start, stop in zip(self.rows, starts, stops, strict=True):
            while end and x + columns[end - 1] >= limit:
                end -= 1
            ends.append(start if end < start else stop if end > stop else end)
        return ends

    def _cells(self, places: Iterable[int], stops: list[int], filled: list[int]) -> list[_Cell]:
        cells = []
        for place in places:
            row = bisect_right(filled, place)
            x, y = self.rows[row], self.columns[stops[row] - (filled[row] - place)]
            cells.append((x + y, x, y))
        return sorted(cells)

    def _cell_at(self, rank: int) -> _Cell:
        starts, stops = self.starts, [len(self.columns)] * len(self.rows)
        rank += sum(starts)
        while True:
            filled = list(accumulate(map(sub, stops, starts)))
            left, wanted = filled[-1], rank - sum(starts) - 1
            if left <= _SAMPLE:
                return self._cells(range(left), stops, filled)[wanted]
            places = (int(turn * _GOLDEN % 1 * left) for turn in range(_SAMPLE))
            sample, at = self._cells(places, stops, filled), wanted * _SAMPLE // left
            for pivot in (sample[max(at - _MARGIN, 0)], sample[min(at + _MARGIN, _SAMPLE - 1)]):
                under = self._ends_under(pivot[0], starts, stops)
                if sum(under) >= rank:
                    stops = under
                    break
                starts = self._ends_under(math.nextafter(pivot[0], math.inf), under, stops)
                if sum(starts) >= rank:
                    return pivot

    def at(self, rank: int) -> float:
        """The sum of this rank, from 1, as it is on paper."""
        _sum, x, y = self._cell_at(rank)
        return paired_differences([x], [-y])[0]


def _exact_depth(law: Sequence[float], confidence: float) -> tuple[int, float]:
    """The rank of the limits, and the chance that the extremes miss on one side."""
    return bisect_left(law, (1 - confidence) / 2 * (1 - 1e-12)), law[0]


def _normal_depth(count: int, sd: float, confidence: float) -> tuple[int, float]:
    reach = (count - 1) / 2
    return math.ceil(reach - critical_value(confidence) * sd), Normal().upper(reach / sd)


def _shift(sums: _PairSums, count: int, depth: int, tail: float, confidence: float) -> Shift:
    if depth < 1:
        depth = 1
        if 1 - 2 * tail < confidence - 1e-12:
            confidence = 1 - 2 * tail
    at, found = cache(sums.at), []
    wanted = (depth, (count + 1) // 2, count // 2 + 1, count + 1 - depth)
    for done, rank in enumerate(wanted):
        report_progress(done / len(wanted))
        found.append(at(rank))
    low, under_middle, over_middle, high = found
    estimate = paired_differences([under_middle], [-over_middle])[0] / 2
    return Shift(estimate, (low, high), confidence, count, depth)


def median_shift(
    first: Iterable[float], second: Iterable[float], *, confidence: float = 0.95
) -> Shift:
    """The median of all the differences between a value of one group and a value of the other.

    The interval holds the shifts that `mann_whitney_test` would not reject, as in R's
    `wilcox.test(conf.int = TRUE)`. Where that is not exact, R searches for the limits to within
    0.0001; these are the differences themselves. Hodges and Lehmann (1963), Ann Math Statist
    34:598-611; Bauer (1972), JASA 67:687-690.

    - `first`, `second`: the values of each group. The second is subtracted from the first.
    - `confidence`: the level of the interval, such as 0.95.

    >>> shift = median_shift([12, 15, 19, 31, 22], [8, 9, 11, 14, 16])
    >>> shift.estimate, shift.ci
    (7.0, (-1.0, 20.0))
    """
    confidence = open_proportion("confidence", confidence)
    xs, ys = sorted(ranks.series("first", first)), ranks.series("second", second)
    n1, n2 = len(xs), len(ys)
    if max(n1, n2) < ranks.EXACT_UNDER and len({*xs, *ys}) == n1 + n2:
        depth, tail = _exact_depth(ranks.mann_whitney_law(n1, n2), confidence)
    else:
        # Once one group is shifted, only the ties within a group are left.
        ties = ranks.tie_sum(Counter(xs)) + ranks.tie_sum(Counter(ys))
        depth, tail = _normal_depth(n1 * n2, ranks.mann_whitney_sd(n1, n2, ties), confidence)
    sums = _PairSums(xs, sorted(-y for y in ys), [0] * n1)
    return _shift(sums, n1 * n2, depth, tail, confidence)


def pseudomedian(differences: Iterable[float], *, confidence: float = 0.95) -> Shift:
    """The median of the means of the differences taken two by two, each also with itself.

    The interval holds the shifts that `signed_rank_test` would not reject. Differences of 0 are
    left out, as in that test and in R's `wilcox.test(conf.int = TRUE)`. Hodges and Lehmann (1963),
    Ann Math Statist 34:598-611.

    - `differences`: one for each pair, not all 0.
    - `confidence`: the level of the interval, such as 0.95.

    >>> shift = pseudomedian([7, -1, 12, 8, 3, 5, 10])
    >>> shift.estimate, shift.ci
    (6.5, (2.0, 10.0))
    """
    confidence = open_proportion("confidence", confidence)
    numbers = ranks.series("differences", differences)
    halves = sorted(number / 2 for number in numbers if number)
    n = len(halves)
    if not n:
        raise ValueError("differences must not all be 0")
    count = n * (n + 1) // 2
    if len(set(map(abs, halves))) == len(numbers) < ranks.EXACT_UNDER:
        depth, tail = _exact_depth(ranks.signed_rank_law(n), confidence)
    else:
        sd = ranks.signed_rank_sd(n, ranks.tie_sum(Counter(halves)))
        depth, tail = _normal_depth(count, sd, confidence)
    return _shift(_PairSums(halves, halves, list(range(n))), count, depth, tail, confidence)
