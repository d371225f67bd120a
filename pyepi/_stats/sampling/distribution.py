"""The distribution of the mean over every simple random sample of a population."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, product

from pyepi._stats import checks
from pyepi._stats.finite_population import finite_population_correction
from pyepi._stats.results import Result
from pyepi._stats.sampling.simple import Moments, count_samples, moments

MOST_LISTED = 5000


@dataclass(frozen=True, slots=True, repr=False)
class SamplingDistribution(Result):
    """The sample mean is unbiased, so `mean` is both the population's mean and its own.

    `samples` is None if infinite or above 1e15. `sample_means`, `distinct_means` and their
    `frequencies` need the population's values, and at most 5,000 samples.

    >>> import pyepi
    >>> means = pyepi.sampling_distribution([1, 2, 3, 4], n=2)
    >>> means.samples, means.distinct_means, means.frequencies
    (6, (1.5, 2.0, 2.5, 3.0, 3.5), (1, 1, 2, 1, 1))
    """

    mean: float
    population_variance: float
    correction: float
    variance: float
    se: float
    samples: int | None
    sample_means: tuple[float, ...] | None = None
    distinct_means: tuple[float, ...] | None = None
    frequencies: tuple[int, ...] | None = None


def every_sample(
    values: Sequence[float], n: int, *, replacement: bool
) -> Iterator[tuple[float, ...]]:
    return product(values, repeat=n) if replacement else combinations(values, n)


def _population(
    values: Sequence[float] | None, mean: float | None, sd: float | None, proportion: float | None
) -> Moments:
    match values, mean, sd, proportion:
        case [_, *_], None, None, None:
            return moments(values)
        case None, None, None, share if share is not None:
            share = checks.proportion("proportion", share)
            return Moments(share, share * (1 - share))
        case None, _, _, None if mean is not None and sd is not None:
            return Moments(checks.finite("mean", mean), checks.non_negative("sd", sd) ** 2)
    raise ValueError("give one value or more, or mean and sd, or proportion")


def _sample_means(values: Sequence[float], n: int, replacement: bool) -> tuple[float, ...]:
    if len(values) == 1:
        return (values[0],)
    samples = every_sample(values, n, replacement=replacement)
    return tuple(math.fsum(sample) / n for sample in samples)


def sampling_distribution(
    values: Iterable[float] | None = None,
    *,
    n: int,
    mean: float | None = None,
    sd: float | None = None,
    proportion: float | None = None,
    population_size: int | None = None,
    replacement: bool = False,
) -> SamplingDistribution:
    """How the mean of `n` subjects varies between simple random samples: its variance is σ² c/n.

    c is (N - n)/(N - 1), or 1 with replacement. Cochran (1977), Sampling Techniques, chapter 2.

    - `values`: the whole population.
    - `n`: the size of the sample.
    - `mean`, `sd`: in place of `values`, the population's mean and standard deviation (divisor N).
    - `proportion`: in place of those, the share of the population with the event.
    - `population_size`: the number of subjects in the population, if it is finite.
    - `replacement`: whether a subject can be drawn again.

    >>> pairs = sampling_distribution([1, 2, 6], n=2)
    >>> pairs.sample_means, round(pairs.variance, 4)
    ((1.5, 3.5, 4.0), 1.1667)
    """
    n = checks.count("n", n, minimum=1)
    listed = None if values is None else checks.each(checks.finite, "values", values)
    centre, spread = _population(listed, mean, sd, proportion)
    size = None if listed is None else len(listed)
    if population_size is not None:
        if listed is not None:
            raise ValueError("give values or population_size, not both")
        size = checks.count("population_size", population_size, minimum=1)
    correction = finite_population_correction(n=n, population_size=None if replacement else size)
    variance = spread / n * correction
    samples = None if size is None else count_samples(size, n, replacement=replacement)
    summary = centre, spread, correction, variance, math.sqrt(variance), samples
    if listed is None or samples is None or samples > MOST_LISTED:
        return SamplingDistribution(*summary)
    means = _sample_means(listed, n, replacement)
    tally = Counter(sorted(float(f"{value:.12g}") for value in means))
    return SamplingDistribution(*summary, means, tuple(tally), tuple(tally.values()))
