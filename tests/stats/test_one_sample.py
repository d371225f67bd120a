import numpy as np
import pytest
from scipy import stats

from pyepi import describe, estimate_mean, estimate_proportion, proportion_z_test


@pytest.mark.parametrize("n", [2, 3, 17, 400])
def test_the_t_interval_is_scipys(n):
    values = np.random.default_rng(n).normal(50, 4, n)
    sample = describe(values)
    found = estimate_mean(mean=sample.mean, sd=sample.sd, n=n, confidence=0.9)
    assert found.ci_t == pytest.approx(stats.ttest_1samp(values, 0).confidence_interval(0.9))
    assert found.ci == pytest.approx(stats.norm.interval(0.9, values.mean(), stats.sem(values)))


@pytest.mark.parametrize(("size", "marked", "n"), [(10, 3, 4), (200, 120, 150), (50, 1, 1)])
def test_the_error_of_a_proportion_is_that_of_the_hypergeometric_law(size, marked, n):
    found = estimate_proportion(proportion=marked / size, n=n, population_size=size)
    assert found.se == pytest.approx(stats.hypergeom(size, marked, n).std() / n)


def test_the_z_test_is_the_root_of_a_chi_square_test():
    test = proportion_z_test(proportion=13 / 40, n=40, reference=0.45)
    wanted = stats.chisquare([13, 27], [18, 22])
    assert (test.stat, test.p) == pytest.approx((-(wanted.statistic**0.5), wanted.pvalue))


def test_a_census_has_no_error_and_no_test():
    assert estimate_mean(mean=3, sd=2, n=9, population_size=9).ci_t == (3, 3)
    assert proportion_z_test(proportion=0.2, n=5, reference=0.5, population_size=5) is None


def test_one_subject_gives_no_interval_for_a_mean():
    with pytest.raises(ValueError, match="2 or more"):
        estimate_mean(mean=3, sd=2, n=1)
