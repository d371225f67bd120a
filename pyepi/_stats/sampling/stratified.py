"""Stratified sampling: sharing a sample between strata, and the precision that follows."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pyepi._stats import checks
from pyepi._stats.results import Result
from pyepi._stats.sampling.simple import (
    count_samples,
    countable_product,
    simple_variance,
    variance_ratio,
)

_SLACK = 1e-9


@dataclass(frozen=True, slots=True, repr=False)
class Allocation(Result):
    """The subjects `taken` in each stratum, and the variance of the mean that they estimate.

    `design_effect` is None if a simple sample has no variance; `samples` is None above 1e15.

    >>> import pyepi
    >>> design = pyepi.stratified_design(sizes=[100, 100], means=[10, 20], sds=[1, 3], n=20)
    >>> design.optimal.taken, design.optimal.variance < design.proportional.variance
    ((5, 15), True)
    """

    taken: tuple[int, ...]
    unrounded: tuple[float, ...]
    variance: float
    design_effect: float | None
    samples: int | None


@dataclass(frozen=True, slots=True, repr=False)
class StratifiedDesign(Result):
    """The population's variance is that `within` strata plus that `between` them.

    >>> import pyepi
    >>> design = pyepi.stratified_design(sizes=[100, 100], means=[10, 20], sds=[1, 3], n=20)
    >>> design.population_mean, design.within, design.between
    (15.0, 5.0, 25.0)
    """

    n: int
    population_mean: float
    population_variance: float
    within: float
    between: float
    simple_variance: float
    simple_samples: int | None
    proportional: Allocation
    optimal: Allocation
    given: Allocation | None


def checked_strata(sizes: Iterable[int], n: int) -> tuple[list[int], int]:
    strata = checks.each(checks.count, "sizes", sizes, minimum=1)
    n = checks.count("n", n, minimum=max(1, len(strata)))
    if n > sum(strata):
        raise ValueError(f"n ({n}) cannot exceed the sum of sizes ({sum(strata)})")
    return strata, n


def proportional_shares(sizes: Sequence[int], n: int) -> list[float]:
    total = sum(sizes)
    return [n * size / total for size in sizes]


def neyman_shares(sizes: Sequence[int], sds: Sequence[float], n: int) -> list[float]:
    """In proportion to Nᵢσᵢ. A stratum that would overflow is taken whole, and the rest shared."""
    shares = [float(size) for size in sizes]
    unfilled = list(range(len(sizes)))
    while unfilled:
        varies = any(sds[i] for i in unfilled)
        weights = {i: sizes[i] * (sds[i] if varies else 1) for i in unfilled}
        total = math.fsum(weights.values())
        for i, weight in weights.items():
            shares[i] = min(n * weight / total, float(sizes[i]))
        full = {i for i, weight in weights.items() if n * weight / total > sizes[i] + _SLACK}
        if not full:
            break
        n -= sum(sizes[i] for i in full)
        unfilled = [i for i in unfilled if i not in full]
    return shares


def apportion(shares: Sequence[float], n: int) -> tuple[int, ...]:
    """Whole numbers that add up to n: by largest remainders, then leaving no stratum empty."""
    taken = [math.floor(share + _SLACK) for share in shares]
    by_remainder = sorted(range(len(shares)), key=lambda i: -round(shares[i] - taken[i], 9))
    for i in by_remainder[: n - sum(taken)]:
        taken[i] += 1
    for i in range(len(taken)):
        if not taken[i]:
            taken[taken.index(max(taken))] -= 1
            taken[i] = 1
    return tuple(taken)


def _means_and_sds(
    proportions: Iterable[float] | None, means: Iterable[float] | None, sds: Iterable[float] | None
) -> tuple[list[float], list[float]]:
    if proportions is not None and means is None and sds is None:
        shares = checks.each(checks.proportion, "proportions", proportions)
        return shares, [math.sqrt(share * (1 - share)) for share in shares]
    if proportions is None and means is not None and sds is not None:
        centres = checks.each(checks.finite, "means", means)
        return centres, checks.each(checks.non_negative, "sds", sds)
    raise ValueError("give proportions, or means and sds")


def stratified_design(
    *,
    sizes: Iterable[int],
    proportions: Iterable[float] | None = None,
    means: Iterable[float] | None = None,
    sds: Iterable[float] | None = None,
    n: int | None = None,
    allocation: Iterable[int] | None = None,
) -> StratifiedDesign:
    """Proportional and optimal allocation of `n` subjects, or of as many as `allocation` takes.

    The variance of the weighted mean is Σ (Nᵢ/N)² σᵢ² cᵢ/nᵢ, at the whole numbers nᵢ.
    Neyman (1934), J R Stat Soc 97:558; Cochran (1977), Sampling Techniques, chapter 5.

    - `sizes`: the number of subjects in each stratum.
    - `proportions`: the share with the event in each stratum.
    - `means`, `sds`: in place of `proportions`, each stratum's mean and standard deviation (divisor
      Nᵢ).
    - `n`: the size of the sample.
    - `allocation`: in place of `n`, the number taken in each stratum.

    >>> design = stratified_design(sizes=[100, 100], means=[10, 20], sds=[1, 3], n=20)
    >>> design.proportional.taken, design.optimal.taken
    ((10, 10), (5, 15))
    """
    if (n is None) == (allocation is None):
        raise ValueError("give n or allocation")
    given = checks.each(
        checks.count, "allocation", () if allocation is None else allocation, minimum=1
    )
    strata, subjects = checked_strata(sizes, sum(given) if n is None else n)
    centres, spreads = _means_and_sds(proportions, means, sds)
    if {len(centres), len(spreads), len(given or strata)} != {len(strata)}:
        raise ValueError("every list must have one entry for each stratum")
    if any(k > size for k, size in zip(given, strata, strict=False)):
        raise ValueError("allocation cannot exceed sizes")
    total = sum(strata)
    weights = [size / total for size in strata]

    def weighted(terms: Iterable[float]) -> float:
        return math.fsum(weight * term for weight, term in zip(weights, terms, strict=True))

    rough = weighted(centres)
    mean = rough + weighted(centre - rough for centre in centres)
    within = weighted(sd**2 for sd in spreads)
    between = weighted((centre - mean) ** 2 for centre in centres)
    simple = simple_variance(within + between, subjects, total)

    def allocate(shares: Sequence[float]) -> Allocation:
        taken = apportion(shares, subjects)
        rows = zip(weights, spreads, taken, strata, strict=True)
        variance = weighted(w * simple_variance(sd**2, k, size) for w, sd, k, size in rows)
        samples = countable_product(map(count_samples, strata, taken))
        return Allocation(taken, tuple(shares), variance, variance_ratio(variance, simple), samples)

    return StratifiedDesign(
        n=subjects,
        population_mean=mean,
        population_variance=within + between,
        within=within,
        between=between,
        simple_variance=simple,
        simple_samples=count_samples(total, subjects),
        proportional=allocate(proportional_shares(strata, subjects)),
        optimal=allocate(neyman_shares(strata, spreads, subjects)),
        given=allocate(given) if given else None,
    )
