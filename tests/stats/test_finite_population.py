from itertools import combinations
from statistics import fmean, pvariance

import pytest

from pyepi._stats.finite_population import corrected_size, finite_population_correction


@pytest.mark.parametrize("n", range(1, 7))
def test_the_correction_gives_the_variance_of_all_possible_means(n):
    population = [3, 14, 1, 5, 9, 2]
    means = [fmean(sample) for sample in combinations(population, n)]
    correction = finite_population_correction(n=n, population_size=6)
    assert pvariance(population) / n * correction == pytest.approx(pvariance(means))


def test_the_ends_of_the_correction():
    assert finite_population_correction(n=5, population_size=None) == 1
    assert finite_population_correction(n=1, population_size=1) == 0
    with pytest.raises(ValueError, match="cannot exceed"):
        finite_population_correction(n=7, population_size=6)


def test_the_corrected_size_is_as_precise_as_the_uncorrected_one():
    n = corrected_size(384, 1000)
    assert (1000 - n) / 999 / n == pytest.approx(1 / 384)
    assert corrected_size(384, None) == 384
    assert corrected_size(1e60, 50) == 50
