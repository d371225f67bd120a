"""Fisher's test for a table of any size: exact where that is quick, and otherwise estimated."""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, repeat
from operator import add, mul, sub
from random import Random

from pyepi._numerics.progress import report_progress
from pyepi._stats.checks import count, count_rows
from pyepi._stats.proportions import wilson_limits
from pyepi._stats.results import Result
from pyepi._stats.tables.exact import fisher_exact
from pyepi._stats.tables.two_by_two import TwoByTwo

Counts = Sequence[Sequence[int]]
# The subjects left in each column, and for each likelihood so far the probability of getting there.
_Left = tuple[int, ...]
_Law = dict[float, float]
_Paths = dict[_Left, _Law]

# A page waits for this test at each keystroke. A unit of work is about one addition in a loop.
# A table of many subjects or cells gets less, since more would seldom be enough.
_MOST_WORK, _MOST_WORK_IF_LARGE = 1_500_000, 300_000
_MANY_SUBJECTS, _MANY_CELLS = 600, 36
_WORK_OF_A_DEAL, _WORK_OF_A_RUN, _WORK_IN_A_LIST = 4, 8, 0.5
_FIRST_FEW = 12
_MOST_CELLS_DRAWN, _FEWEST_DRAWS, _SEED = 40_000, 200, 1951
_REPORTS = 50
# Beyond this total, the logarithms of factorials are too coarse to tell which tables tie.
_MOST_SUBJECTS = 1_000_000
_TIE = 1e-7
# Taking this away and adding it back rounds to about 1e-9, several times faster than `round`.
_COARSE = 2.0**22


@dataclass(frozen=True, slots=True, repr=False)
class FreemanHaltonTest(Result):
    """`p` is exact, or else estimated from `draws` random tables, within `margin` 19 times in 20.

    >>> import pyepi
    >>> test = pyepi.freeman_halton_test([[4, 0, 2], [1, 6, 3]])
    >>> round(test.p, 4), test.margin, test.draws
    (0.0229, None, None)
    """

    p: float
    margin: float | None = None
    draws: int | None = None


class _TooMuchWorkError(Exception):
    pass


def log_choose(n: int, k: int) -> float:
    return math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1)


def _likeliest(sizes: Sequence[int], left: _Left) -> float:
    """A close upper bound on the log probability of a table with these margins.

    The table's law is that of independent Poisson cells, given their margins, and no cell is
    likelier than its mode.
    """
    total = sum(left)
    found = _log_factorials([sizes, left]) - math.lgamma(total + 1)
    for mean in [size * n / total for size in sizes for n in left if size and n]:
        found -= math.lgamma(int(mean) + 1) + mean % 1 * math.log(mean)
    return found


class _Dealer:
    """Deals the subjects out a row at a time, and keeps count of its work.

    A path is followed no further once none of its tables can be likelier than `seen`: its whole
    probability goes to `p`. Mehta and Patel (1983), JASA 78:427-434.
    """

    def __init__(self, seen: float, most_work: int) -> None:
        self.p, self._seen, self._work, self._most_work = 0.0, seen, 0.0, most_work
        self._ways: dict[tuple[int, int, int], list[float]] = {}

    def _spend(self, work: float) -> None:
        self._work += work
        if self._work > self._most_work:
            raise _TooMuchWorkError

    def _choices(self, n: int, low: int, high: int) -> list[float]:
        if (n, low, high) not in self._ways:
            self._spend(_WORK_IN_A_LIST * (high - low))
            drawn = map(math.lgamma, range(low + 1, high + 2))
            others = map(math.lgamma, range(n - low + 1, n - high, -1))
            whole = repeat(math.lgamma(n + 1))
            self._ways[n, low, high] = list(map(sub, whole, map(add, drawn, others)))
        return self._ways[n, low, high]

    def _runs(
        self, size: int, left: _Left, law: _Law
    ) -> Iterator[tuple[_Left, int, int, list[float]]]:
        """The deals of a row that are left open, in runs that differ only in the last two columns.

        A run has those left in the other columns, those that the last two give together, the fewest
        that the first of them gives, and the logarithm of the probability of each deal.
        """
        total, (one, other) = sum(left), left[-2:]
        least, settled = self._seen - max(law), 0.0
        lows = [max(0, size - (total - n)) for n in left]
        ways = [self._choices(n, low, min(size, n)) for n, low in zip(left, lows, strict=True)]
        starts: list[tuple[_Left, int, float]] = [((), size, -log_choose(total, size))]
        for n, low, own in zip(left[:-2], lows, ways, strict=False):
            total -= n
            before, starts, fewest = starts, [], max(0, size - (sum(left) - total))
            others = self._choices(total, fewest, min(size, total))
            for kept, rest, chance in before:
                drawn = range(max(0, rest - total), min(rest, n) + 1)
                self._spend(len(drawn) * 2)
                for k in drawn:
                    so_far = chance + own[k - low]
                    if (together := so_far + others[rest - k - fewest]) > least:
                        starts.append(((*kept, n - k), rest - k, so_far))
                    else:
                        settled += math.exp(together)
        for kept, rest, chance in starts:
            low, high = max(0, rest - other), min(rest, one)
            mode = (rest + 1) * (one + 1) // (total + 2)
            if chance + ways[-2][mode - lows[-2]] + ways[-1][rest - mode - lows[-1]] <= least:
                self._spend(_WORK_OF_A_DEAL)
                settled += math.exp(chance + log_choose(total, rest))
                continue
            self._spend(_WORK_OF_A_RUN + _WORK_IN_A_LIST * (high - low))
            firsts = ways[-2][low - lows[-2] : high - lows[-2] + 1]
            seconds = ways[-1][rest - high - lows[-1] : rest - low - lows[-1] + 1]
            yield kept, rest, low, list(map(add, map(add, firsts, seconds[::-1]), repeat(chance)))
        self.p += settled * sum(law.values())

    def _each(self, paths: _Paths) -> Iterator[tuple[_Left, _Law]]:
        """Gives up early if a few, taken from all over, show that the rest is out of reach."""
        start, every = self._work, list(paths.items())
        stride = len(every) // _FIRST_FEW + 1
        spread = (path for first in range(stride) for path in every[first::stride])
        for done, path in enumerate(spread, 1):
            yield path
            foreseen = start + (self._work - start) / done * len(every)
            if foreseen > self._most_work * (1 + (_FIRST_FEW / done) ** 2):
                raise _TooMuchWorkError

    def deal(self, paths: _Paths, size: int, later: Sequence[int]) -> _Paths:
        """Deals that leave the same numbers, in whatever columns, are merged."""
        after: _Paths = defaultdict(lambda: defaultdict(float))

        @cache
        def least_for(left: _Left) -> float:
            self._spend(_WORK_OF_A_RUN + 2 * len(later) * len(left))
            return self._seen - _likeliest(later, left)

        for left, law in self._each(paths):
            ranked, likelihoods = sorted(law.items()), sorted(law)
            below = [0.0, *accumulate(p for _likelihood, p in ranked)]
            for kept, rest, low, chances in self._runs(size, left, law):
                carried = 0
                for k, log_chance in enumerate(chances, low):
                    chance, at = math.exp(log_chance), len(ranked)
                    if likelihoods[-1] + log_chance > self._seen:
                        then = tuple(sorted((*kept, left[-2] - k, left[-1] - rest + k)))
                        at = bisect_right(likelihoods, least_for(then) - log_chance)
                        carried += _WORK_OF_A_DEAL + len(ranked) - at
                        for likelihood, p in ranked[at:]:
                            after[then][likelihood + log_chance - _COARSE + _COARSE] += p * chance
                    self.p += below[at] * chance
                self._spend(len(chances) + carried)
        return after

    def finish(self, paths: _Paths, size: int) -> None:
        """The deal of one more row settles the table, as the last takes whoever is left."""
        for left, law in self._each(paths):
            chances: list[float] = []
            for run in self._runs(size, left, law):
                chances += run[-1]
            chances.sort()
            below = [0.0, *accumulate(map(math.exp, chances))]
            self._spend(len(law))
            shares = [below[bisect_right(chances, self._seen - likelihood)] for likelihood in law]
            self.p += sum(map(mul, shares, law.values()))


def _log_factorials(counts: Counts) -> float:
    return math.fsum(math.lgamma(cell + 1) for row in counts for cell in row)


def _margins(counts: Counts) -> tuple[list[int], list[int]]:
    """The longer, then the shorter, each in rising order."""
    rows, columns = sorted(map(sum, counts)), sorted(map(sum, zip(*counts, strict=True)))
    return (rows, columns) if len(rows) >= len(columns) else (columns, rows)


def exact_p(counts: Counts) -> float | None:
    """None if there are too many tables to go through at once."""
    if min(len(counts), len(counts[0])) < 2:
        raise ValueError("table must have two rows and two columns, or more")
    if len(counts) == len(counts[0]) == 2:
        return fisher_exact(TwoByTwo.from_cells([*counts[0], *counts[1]])).p
    sizes, columns = _margins(counts)
    if sum(sizes) > _MOST_SUBJECTS:
        return None
    seen = _log_factorials([sizes, columns]) - _log_factorials([*counts, [sum(sizes)]])
    is_large = sum(sizes) > _MANY_SUBJECTS or len(sizes) * len(columns) > _MANY_CELLS
    most_work = _MOST_WORK_IF_LARGE if is_large else _MOST_WORK
    dealer, paths = _Dealer(seen + _TIE, most_work), {tuple(columns): {0.0: 1.0}}
    try:
        for done, size in enumerate(sizes[:-2], 1):
            paths = dealer.deal(paths, size, sizes[done:])
        dealer.finish(paths, sizes[-2])
    except _TooMuchWorkError:
        return None
    return min(1.0, dealer.p)


def _hypergeometric(uniform: Callable[[], float], marked: int, total: int, size: int) -> int:
    """The number of marked subjects in a random sample.

    By the ratio of uniforms: Stadlober (1990), J Comput Appl Math 31:181-189.
    """
    if 2 * size > total:
        return marked - _hypergeometric(uniform, marked, total, total - size)
    if 2 * marked > total:
        return size - _hypergeometric(uniform, total - marked, total, size)
    if not (marked and size):
        return 0
    lgamma, mean, rest = math.lgamma, size * marked / total, total - marked - size + 1
    variance = mean * (1 - marked / total) * (total - size) / (total - 1)
    width = 1.7155277699214135 * math.sqrt(variance + 0.5) + 0.8989161620588988
    k, end = (size + 1) * (marked + 1) // (total + 2), min(size, marked) + 1
    peak = lgamma(k + 1) + lgamma(marked - k + 1) + lgamma(size - k + 1) + lgamma(rest + k)
    while True:
        u = 1 - uniform()
        x = mean + 0.5 + width * (uniform() - 0.5) / u
        if 0 <= x < end:
            k = int(x)
            own = lgamma(k + 1) + lgamma(marked - k + 1) + lgamma(size - k + 1) + lgamma(rest + k)
            if u * u <= math.exp(peak - own):
                return k


def _drawn(uniform: Callable[[], float], sizes: Sequence[int], columns: Sequence[int]) -> float:
    """The sum of the logarithms of the factorials of a random table with these margins."""
    left, everyone, found = list(columns), sum(columns), 0.0
    for size in sizes[:-1]:
        total, everyone = everyone, everyone - size
        for at, marked in enumerate(left):
            cell = size if marked == total else _hypergeometric(uniform, marked, total, size)
            found += math.lgamma(cell + 1)
            left[at], total, size = marked - cell, total - marked, size - cell
            if not size:
                break
    return found + sum(math.lgamma(cell + 1) for cell in left)


def freeman_halton_test(
    table: TwoByTwo | Iterable[Iterable[int]], *, draws: int = 10_000
) -> FreemanHaltonTest:
    """Fisher's two-sided test for a table of any size, as R's `fisher.test`.

    p sums the tables with these margins that are no likelier than this one. Where they are too many
    to go through at once, it is their share of random tables, this one included. The seed is fixed,
    so the estimate is always the same. Freeman and Halton (1951), Biometrika 38:141-149.

    - `table`: rows of counts, as lists, an array, a `TwoByTwo` or a crosstab.
    - `draws`: the most tables to draw. A large table gets fewer: 40,000 over its degrees of
      freedom, but at least 200.

    >>> test = freeman_halton_test([[40, 35, 30, 44]] * 3 + [[30, 44, 41, 35]] * 2)
    >>> round(test.p, 1), round(test.margin, 2), test.draws
    (0.4, 0.02, 3333)
    """
    counts, most = count_rows("table", table), count("draws", draws, minimum=1)
    if (p := exact_p(counts)) is not None:
        return FreemanHaltonTest(p)
    sizes, columns = _margins(counts)
    df = (len(sizes) - 1) * (len(columns) - 1)
    draws = min(most, max(_FEWEST_DRAWS, _MOST_CELLS_DRAWN // df))
    seen, uniform = _log_factorials(counts), Random(_SEED).random
    least = seen - max(_TIE, 4 * math.ulp(seen))
    no_likelier = 1
    for done in range(draws):
        if done % (1 + draws // _REPORTS) == 0:
            report_progress(done / draws)
        no_likelier += _drawn(uniform, sizes, columns) >= least
    p = no_likelier / (draws + 1)
    low, high = wilson_limits(p, draws, 0.95)
    return FreemanHaltonTest(p, max(p - low, high - p), draws)
