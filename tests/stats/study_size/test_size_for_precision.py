import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import pyepi

populations = st.none() | st.integers(2, 100_000)


@given(st.floats(0.5, 20), st.floats(0.1, 5), populations, st.sampled_from([0.01, 0.05, 0.1]))
def test_the_size_is_the_least_that_gives_the_margin(sd, precision, population, alpha):
    def margin(n):
        correction = 1 if population is None else (population - n) / (population - 1)
        return stats.norm.isf(alpha / 2) * sd * math.sqrt(correction / n)

    n = pyepi.size_mean(sd=sd, precision=precision, population_size=population, alpha=alpha).n
    assert margin(n) <= precision * (1 + 1e-9)
    assert n == 1 or margin(n - 1) > precision


@given(st.floats(0.001, 0.999), populations)
def test_a_proportion_needs_as_many_as_its_complement_and_no_more_than_a_half(share, population):
    def size(share):
        return pyepi.size_proportion(
            proportion=share, precision=0.03, population_size=population
        ).unrounded

    assert size(share) == pytest.approx(size(1 - share))
    assert size(share) <= size(0.5) * (1 + 1e-12)


def test_the_design_effect_multiplies_the_size_but_never_beyond_the_population():
    def size(**options):
        return pyepi.size_proportion(proportion=0.3, precision=0.04, **options).unrounded

    assert size(design_effect=2.5) == pytest.approx(2.5 * size())
    assert size(design_effect=1000, population_size=300) <= 300


@pytest.mark.parametrize(("unrounded", "n"), [(0.07 * 100, 7), (7.000001, 8), (0, 1)])
def test_rounding_up_ignores_the_dust_of_floating_point(unrounded, n):
    assert pyepi.SampleSize(unrounded).n == n


@pytest.mark.parametrize("spread", [{}, {"sd": 2, "variance": 4}])
def test_the_spread_is_given_exactly_once(spread):
    with pytest.raises(ValueError, match="either sd or variance"):
        pyepi.size_mean(precision=1, **spread)
