"""Sampling without replacement from a population of known size. None stands for an infinite one."""

from pyepi._stats.checks import count, positive


def finite_population_correction(*, n: int, population_size: int | None) -> float:
    """(N - n)/(N - 1), by which the variance of a sample's mean or proportion is multiplied.

    It is 1 for an infinite population and 0 for a census. Cochran (1977), Sampling Techniques, 2.5.

    >>> finite_population_correction(n=21, population_size=101)
    0.8
    """
    n = count("n", n, minimum=1)
    if population_size is None:
        return 1.0
    size = count("population_size", population_size, minimum=1)
    if n > size:
        raise ValueError(f"n ({n}) cannot exceed population_size ({size})")
    return 0.0 if n == size else (size - n) / (size - 1)


def corrected_size(uncorrected: float, population_size: int | None) -> float:
    """n0 N/(N - 1 + n0): the sample as precise as one of n0 from an infinite population.

    >>> corrected_size(100, 901)
    90.1
    """
    n0 = positive("uncorrected", uncorrected)
    if population_size is None:
        return n0
    size = count("population_size", population_size, minimum=1)
    return min(float(size), n0 * size / (size - 1 + n0))
