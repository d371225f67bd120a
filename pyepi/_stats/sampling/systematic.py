"""Systematic sampling: every kth subject of a list."""

from collections.abc import Iterable
from dataclasses import dataclass

from pyepi._stats import checks
from pyepi._stats.results import Result
from pyepi._stats.sampling.simple import means_of, moments, simple_variance, variance_ratio


@dataclass(frozen=True, slots=True, repr=False)
class SystematicDesign(Result):
    """`sample_means` has the mean of the sample from each start, and `variance` is theirs.

    `design_effect` is None if a simple sample has no variance.

    >>> import pyepi
    >>> design = pyepi.systematic_design([0, 1, 0, 1, 0, 1], n=3)
    >>> design.sample_means, round(design.design_effect, 1)
    ((0.0, 1.0), 5.0)
    """

    population_mean: float
    population_variance: float
    sample_means: tuple[float, ...]
    expected_mean: float
    variance: float
    simple_variance: float
    design_effect: float | None


def nearest_step(population_size: int, n: int) -> int:
    """N/n to the nearest whole number, halves up."""
    return (2 * population_size + n) // (2 * n)


def systematic_sample(
    *, population_size: int, n: int, step: int | None = None, start: int = 1
) -> range:
    """The subjects numbered `start`, `start + step`… in a list numbered from 1.

    There may not be exactly `n`.

    - `population_size`: the length of the list, N.
    - `n`: the size wanted.
    - `step`: the gap between two subjects taken; by default N/n to the nearest whole number, halves
      up.
    - `start`: the number of the first subject taken.

    >>> members = systematic_sample(population_size=25, n=10, start=3)
    >>> members.step, list(members)
    (3, [3, 6, 9, 12, 15, 18, 21, 24])
    """
    n = checks.count("n", n, minimum=1)
    size = checks.count("population_size", population_size, minimum=n)
    step = nearest_step(size, n) if step is None else checks.count("step", step, minimum=1)
    start = checks.count("start", start, minimum=1)
    if not start <= step <= size:
        raise ValueError(f"start ({start}) ≤ step ({step}) ≤ population_size ({size}) must hold")
    return range(start, size + 1, step)


def systematic_design(
    values: Iterable[float], *, n: int, step: int | None = None
) -> SystematicDesign:
    """Every systematic sample of the list `values`, against simple random samples of `n`.

    Madow and Madow (1944), Ann Math Stat 15:1; Cochran (1977), Sampling Techniques, chapter 8.

    - `values`: the whole population, in the order of the list.
    - `n`: the size of the sample.
    - `step`: the gap between two subjects taken; by default N/n to the nearest whole number, halves
      up.

    >>> design = systematic_design([1, 2, 3, 4, 5, 6], n=3)
    >>> design.sample_means, design.variance
    ((3.0, 4.0), 0.25)
    """
    listed = checks.each(checks.finite, "values", values)
    step = systematic_sample(population_size=len(listed), n=n, step=step).step
    population = moments(listed)
    means = means_of(listed[start::step] for start in range(step))
    expected, variance = moments(means)
    simple = simple_variance(population.variance, int(n), len(listed))
    return SystematicDesign(
        *population, means, expected, variance, simple, variance_ratio(variance, simple)
    )
