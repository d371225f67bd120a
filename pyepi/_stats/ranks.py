"""Tests that use only the order of the values."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain
from operator import add, sub

from pyepi._numerics.continuous import Normal
from pyepi._stats import checks
from pyepi._stats.results import HypothesisTest, Result, chi_square_result

EXACT_UNDER = 50


@dataclass(frozen=True, slots=True, repr=False)
class MannWhitney(Result):
    """`u` counts the pairs in which the first group's value is the larger, ties as a half.

    `superiority` is `u` over the number of pairs. `ties` is the sum of t³ - t over the sets of t
    equal values. `sd` is that of `u` if the groups do not differ. `z` is None if the p-value is
    exact, and `test` is None if all the values are equal.

    >>> import pyepi
    >>> found = pyepi.mann_whitney_test([3, 5, 8], [1, 2, 4])
    >>> found.u, found.rank_sums, found.exact
    (8.0, (14.0, 7.0), True)
    """

    sizes: tuple[int, int]
    rank_sums: tuple[float, float]
    u: float
    superiority: float
    ties: int
    sd: float
    exact: bool
    z: float | None
    test: HypothesisTest | None


@dataclass(frozen=True, slots=True, repr=False)
class SignedRank(Result):
    """The numbers of differences of each sign, and the sums of their ranks.

    `ties` is the sum of t³ - t over the sets of t differences of equal size. `sd` is that of either
    sum if the signs fall by chance. `z` is None if the p-value is exact, and `test` is None if all
    the differences are 0.

    >>> import pyepi
    >>> found = pyepi.signed_rank_test([4, -1, 0, 2])
    >>> found.positive_ranks, found.negative_ranks, found.zeros
    (5.0, 1.0, 1)
    """

    positives: int
    negatives: int
    zeros: int
    positive_ranks: float
    negative_ranks: float
    ties: int
    sd: float
    exact: bool
    z: float | None
    test: HypothesisTest | None


@dataclass(frozen=True, slots=True, repr=False)
class KruskalWallis(Result):
    """`ties` is the sum of t³ - t over the sets of t equal values; `uncorrected` is H without it.

    `test` is None if all the values are equal.

    >>> import pyepi
    >>> found = pyepi.kruskal_wallis_test([[1, 2], [3, 5], [4, 6]])
    >>> found.rank_sums, found.mean_ranks
    ((3.0, 8.0, 10.0), (1.5, 4.0, 5.0))
    """

    sizes: tuple[int, ...]
    rank_sums: tuple[float, ...]
    mean_ranks: tuple[float, ...]
    ties: int
    uncorrected: float
    test: HypothesisTest | None


def series(name: str, values: Iterable[float]) -> list[float]:
    """One finite number or more. A list of floats, however long, is checked at once."""
    if type(values) is list and set(map(type, values)) == {float} and math.isfinite(sum(values)):
        return values
    numbers = checks.each(checks.finite, name, values)
    if not numbers:
        raise ValueError(f"{name} must hold one value or more")
    return numbers


def tie_sum(tally: Mapping[float, int]) -> int:
    return sum(times**3 - times for times in tally.values() if times > 1)


def mid_ranks(tally: Mapping[float, int]) -> dict[float, float]:
    """The rank of each value, from the times that it occurs. Equal values share their mean rank.

    >>> mid_ranks(Counter([7, 3, 7, 9]))
    {3: 1.0, 7: 2.5, 9: 4.0}
    """
    ranks, below = {}, 0
    for value in sorted(tally):
        times = tally[value]
        ranks[value] = below + (times + 1) / 2
        below += times
    return ranks


def _rank_sums(groups: Sequence[Sequence[float]]) -> tuple[tuple[float, ...], int]:
    tally = Counter(chain.from_iterable(groups))
    rank = mid_ranks(tally).__getitem__
    return tuple(sum(map(rank, group)) for group in groups), tie_sum(tally)


def _cumulated(ways: Sequence[int]) -> list[float]:
    total = sum(ways)
    return [so_far / total for so_far in accumulate(ways)]


def mann_whitney_law(n1: int, n2: int) -> list[float]:
    """P(U ≤ u) for each u from 0, with no ties.

    The numbers of orderings are the coefficients of Π (1 - q^(n2 + i)) / (1 - q^i), i ≤ n1.

    >>> [round(6 * p) for p in mann_whitney_law(2, 2)]
    [1, 2, 4, 5, 6]
    """
    ways = [1] + [0] * (n1 * n2)
    for i in range(1, n1 + 1):
        ways[n2 + i :] = map(sub, ways[n2 + i :], ways[:])
        for start in range(i):
            ways[start::i] = accumulate(ways[start::i])
    return _cumulated(ways)


def signed_rank_law(n: int) -> list[float]:
    """P(V ≤ v) for each v from 0, with no ties: each rank is in the sum or not.

    >>> [round(8 * p) for p in signed_rank_law(3)]
    [1, 2, 3, 5, 6, 7, 8]
    """
    ways = [1] + [0] * (n * (n + 1) // 2)
    for rank in range(1, n + 1):
        ways[rank:] = map(add, ways[rank:], ways[:])
    return _cumulated(ways)


def mann_whitney_sd(n1: int, n2: int, ties: int) -> float:
    n = n1 + n2
    return math.sqrt(n1 * n2 * (n**3 - n - ties) / (12 * n * (n - 1)))


def signed_rank_sd(n: int, ties: int) -> float:
    return math.sqrt((2 * n * (n + 1) * (2 * n + 1) - ties) / 48)


def _exact_test(stat: float, law: Sequence[float]) -> HypothesisTest:
    nearer_end = min(round(stat), len(law) - 1 - round(stat))
    return HypothesisTest(stat, None, min(1.0, 2 * law[nearer_end]))


def _normal_test(stat: float, mean: float, sd: float) -> tuple[float | None, HypothesisTest | None]:
    if not sd:
        return None, None
    z = math.copysign(max(abs(stat - mean) - 0.5, 0), stat - mean) / sd + 0.0
    return z, HypothesisTest(stat, None, Normal().two_sided(z))


def mann_whitney_test(first: Iterable[float], second: Iterable[float]) -> MannWhitney:
    """Whether the values of one of two independent groups tend to be the larger.

    As `wilcox.test` in R 4.2, the p-value is exact with no ties and under 50 values in each group.
    Otherwise it is from the normal law, corrected for ties and continuity. Wilcoxon (1945),
    Biometrics Bulletin 1:80-83; Mann and Whitney (1947), Ann Math Statist 18:50-60.

    - `first`, `second`: the values of each group, none of them missing.

    >>> found = mann_whitney_test([12, 15, 19, 31], [8, 9, 11, 14])
    >>> found.test.stat, round(found.test.p, 3), found.superiority
    (15.0, 0.057, 0.9375)
    """
    groups = series("first", first), series("second", second)
    n1, n2 = map(len, groups)
    (sum1, sum2), ties = _rank_sums(groups)
    u, sd = sum1 - n1 * (n1 + 1) / 2, mann_whitney_sd(n1, n2, ties)
    exact = not ties and max(n1, n2) < EXACT_UNDER
    z, test = (
        (None, _exact_test(u, mann_whitney_law(n1, n2)))
        if exact
        else _normal_test(u, n1 * n2 / 2, sd)
    )
    return MannWhitney((n1, n2), (sum1, sum2), u, u / (n1 * n2), ties, sd, exact, z, test)


def signed_rank_test(differences: Iterable[float]) -> SignedRank:
    """Whether the differences within pairs lean to one side of 0. Those equal to 0 are left out.

    As `wilcox.test` in R 4.2, the p-value is exact for under 50 differences with no ties and no
    zeros. Otherwise it is from the normal law, corrected for ties and continuity. Wilcoxon (1945),
    Biometrics Bulletin 1:80-83.

    - `differences`: one for each pair. `paired_differences` keeps equal ones equal, which a plain
      subtraction of decimals may not.

    >>> found = signed_rank_test([7, -1, 12, 8, 3, 5])
    >>> found.test.stat, found.test.p
    (20.0, 0.0625)
    """
    numbers = series("differences", differences)
    above = [number for number in numbers if number > 0]
    below = [-number for number in numbers if number < 0]
    n = len(above) + len(below)
    (plus, minus), ties = _rank_sums([above, below])
    zeros, sd = len(numbers) - n, signed_rank_sd(n, ties)
    exact = not ties and not zeros and n < EXACT_UNDER
    z, test = (
        (None, _exact_test(float(plus), signed_rank_law(n)))
        if exact
        else _normal_test(float(plus), n * (n + 1) / 4, sd)
    )
    return SignedRank(
        len(above), len(below), zeros, float(plus), float(minus), ties, sd, exact, z, test
    )


def kruskal_wallis_test(
    groups: Iterable[Iterable[float]] | Mapping[str, Iterable[float]],
) -> KruskalWallis:
    """Whether the values tend to be larger in some of several independent groups.

    H is corrected for ties and read in the chi-square law, as by R's `kruskal.test`. Kruskal and
    Wallis (1952), JASA 47:583-621. For one row per subject, see `split_by_group`.

    - `groups`: the values of each group; in a list, a mapping or the columns of a data frame.
      A NumPy array is read as a list, with a row for each group.

    >>> test = kruskal_wallis_test({"a": [1, 2, 3], "b": [4, 5, 7], "c": [6, 8, 9]}).test
    >>> round(test.stat, 2), test.df, round(test.p, 3)
    (6.49, 2, 0.039)
    """
    named = [group for _name, group in groups.items()] if hasattr(groups, "items") else groups
    numbers = [series("groups", group) for group in named]
    if len(numbers) < 2:
        raise ValueError("there must be two groups or more")
    sizes = tuple(map(len, numbers))
    n = sum(sizes)
    sums, ties = _rank_sums(numbers)
    means = tuple(total / size for total, size in zip(sums, sizes, strict=True))
    squares = math.fsum(
        size * (mean - (n + 1) / 2) ** 2 for size, mean in zip(sizes, means, strict=True)
    )
    h, untied = 12 * squares / (n * (n + 1)), (n**3 - n - ties) / (n**3 - n)
    test = chi_square_result(h / untied, len(sizes) - 1) if untied else None
    return KruskalWallis(sizes, sums, means, ties, h, test)
