"""Simple random sampling, the yardstick of every other design."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from pyepi._stats.finite_population import finite_population_correction

MOST_COUNTED = 10**15


class Moments(NamedTuple):
    """A mean, and a variance whose divisor is the number of values."""

    mean: float
    variance: float


def mean_of(values: Sequence[float]) -> float:
    # The second pass makes the mean of equal values that very value, and so their variance zero.
    rough = math.fsum(values) / len(values)
    return rough + math.fsum(value - rough for value in values) / len(values)


def moments(values: Sequence[float]) -> Moments:
    mean = mean_of(values)
    return Moments(mean, math.fsum((value - mean) ** 2 for value in values) / len(values))


def means_of(parts: Iterable[Sequence[float]]) -> tuple[float, ...]:
    """The mean of each part; all the same number if they differ by binary rounding alone."""
    means, largest = [], 0.0
    for part in parts:
        means.append(mean_of(part))
        largest = max(largest, *map(abs, part))
    if max(means) - min(means) <= 2 * math.ulp(largest):
        return (means[0],) * len(means)
    return tuple(means)


def simple_variance(variance: float, n: int, population_size: int) -> float:
    """σ² c/n: the variance of the mean of n subjects drawn without replacement."""
    return variance / n * finite_population_correction(n=n, population_size=population_size)


def variance_ratio(variance: float, reference: float) -> float | None:
    return variance / reference if reference else None


def countable_product(factors: Iterable[int | None]) -> int | None:
    """A count of samples; None once it passes 1e15, or if a factor already has."""
    product = 1
    for factor in factors:
        if factor is None or (product := product * factor) > MOST_COUNTED:
            return None
    return product


def count_samples(population_size: int, n: int, *, replacement: bool = False) -> int | None:
    """Nⁿ ordered draws with replacement, else C(N, n); None above 1e15."""
    # Either count is at least 2 to this power, which spares working out an enormous integer.
    doublings = n * (population_size > 1) if replacement else min(n, population_size - n)
    if doublings >= MOST_COUNTED.bit_length():
        return None
    return countable_product([population_size**n if replacement else math.comb(population_size, n)])
