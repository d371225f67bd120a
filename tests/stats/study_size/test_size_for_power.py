"""Sizes and powers are two readings of one equation, and agree with simulated studies."""

import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import stats

import pyepi

shares = st.integers(1, 999).map(lambda thousandths: thousandths / 1000)
ratios = st.sampled_from([0.1, 0.5, 1, 1.5, 4, 10])
alphas = st.sampled_from([0.001, 0.01, 0.05, 0.1])
powers = st.floats(0.5, 0.999)
sds = st.floats(0.5, 5)
differences = st.floats(0.02, 3)
POOLED = ["fleiss", "fleiss_cc", "kelsey"]


@given(shares, shares, alphas, powers)
def test_one_proportion_gets_the_least_size_that_gives_the_power(p0, p1, alpha, power):
    assume(p0 != p1)
    plan = {"reference": p0, "proportion": p1, "alpha": alpha}
    n = pyepi.size_one_proportion(**plan, power=power).n
    assert pyepi.power_one_proportion(**plan, n=n) >= power - 1e-9
    assert n == 1 or pyepi.power_one_proportion(**plan, n=n - 1) < power


def assert_least_groups(size_of, power_of, plan, ratio, power):
    sizes = size_of(**plan, ratio=ratio, power=power)
    n1, n2 = sizes.group1.n, sizes.group2.n
    assume(min(n1, n2) > 2)
    assert sizes.group1.unrounded == pytest.approx(ratio * sizes.group2.unrounded)
    assert power_of(**plan, n1=n1, n2=n2) >= power - 1e-9
    assert power_of(**plan, n1=n1 - 1, n2=n2 - 1) < power


@pytest.mark.parametrize("method", ["course", *POOLED])
@given(shares, shares, ratios, alphas, powers)
def test_two_proportions_get_the_least_groups_that_give_the_power(
    method, p1, p2, ratio, alpha, power
):
    assume(p1 != p2)
    plan = {"proportion1": p1, "proportion2": p2, "alpha": alpha, "method": method}
    assert_least_groups(pyepi.size_two_proportions, pyepi.power_two_proportions, plan, ratio, power)


@pytest.mark.parametrize("method", ["course", "normal", "t"])
@given(differences, sds, st.none() | sds, ratios, alphas, powers)
def test_two_means_get_the_least_groups_that_give_the_power(
    method, difference, sd1, sd2, ratio, alpha, power
):
    plan = {"difference": difference, "sd1": sd1, "sd2": sd2, "alpha": alpha, "method": method}
    assert_least_groups(pyepi.size_two_means, pyepi.power_two_means, plan, ratio, power)


def two_proportions(p1, p2, method, **options):
    return pyepi.size_two_proportions(proportion1=p1, proportion2=p2, method=method, **options)


@pytest.mark.parametrize("method", POOLED)
@given(shares, shares, ratios)
def test_pooled_sizes_ignore_the_order_of_groups_and_of_outcomes(method, p1, p2, ratio):
    assume(p1 != p2)
    size = two_proportions(p1, p2, method, ratio=ratio).group1.unrounded
    swapped = two_proportions(p2, p1, method, ratio=1 / ratio)
    assert swapped.group2.unrounded == pytest.approx(size)
    opposite = two_proportions(1 - p1, 1 - p2, method, ratio=ratio)
    assert opposite.group1.unrounded == pytest.approx(size)


@given(shares, shares)
def test_in_equal_groups_fleiss_asks_for_less_than_kelsey_or_the_correction(p1, p2):
    assume(p1 != p2)
    fleiss, *others = (two_proportions(p1, p2, method).group1.unrounded for method in POOLED)
    assert fleiss < min(others)


@given(differences, sds, sds, ratios)
def test_means_depend_only_on_the_difference_in_standard_deviations(difference, sd1, sd2, ratio):
    def size(difference, unit=1, method="normal"):
        return pyepi.size_two_means(
            difference=difference * unit, sd1=sd1 * unit, sd2=sd2 * unit, ratio=ratio, method=method
        ).group2.unrounded

    assert size(-difference, unit=1000) == pytest.approx(size(difference))
    assert size(difference / 2) == pytest.approx(4 * size(difference))
    assert size(difference, method="t") > size(difference)


@given(differences, sds, st.integers(2, 200), st.integers(2, 200), alphas)
def test_the_power_of_the_t_test_is_scipys(difference, sd, n1, n2, alpha):
    df, shift = n1 + n2 - 2, difference / (sd * math.sqrt(1 / n1 + 1 / n2))
    power = pyepi.power_two_means(
        difference=difference, sd1=sd, n1=n1, n2=n2, alpha=alpha, method="t"
    )
    assert power == pytest.approx(stats.nct.sf(stats.t.isf(alpha / 2, df), df, shift), abs=1e-8)


def test_simulated_trials_succeed_as_often_as_planned():
    sizes = two_proportions(0.25, 0.15, "fleiss", ratio=4, power=0.9)
    n1, n2 = sizes.group1.n, sizes.group2.n
    draw = np.random.default_rng(1).binomial
    x1, x2 = draw(n1, 0.25, 100_000), draw(n2, 0.15, 100_000)
    pooled = (x1 + x2) / (n1 + n2)
    z = (x1 / n1 - x2 / n2) / np.sqrt(pooled * (1 - pooled) * (1 / n1 + 1 / n2))
    assert np.mean(z > stats.norm.isf(0.025)) == pytest.approx(0.9, abs=0.005)


def test_numpy_numbers_give_plain_results():
    power = pyepi.power_two_means(
        difference=np.float64(1), sd1=np.float32(2), n1=np.int64(20), n2=np.int32(30), method="t"
    )
    assert type(power) is float
    assert power == pyepi.power_two_means(difference=1, sd1=2, n1=20, n2=30, method="t")


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"proportion2": 0.2}, "must differ"),
        ({"proportion2": 1}, "proportion2"),
        ({"power": 0.4}, "power"),
        ({"power": 1}, "power"),
        ({"alpha": math.nan}, "alpha"),
        ({"ratio": 0}, "ratio"),
        ({"method": "arcsine"}, "method"),
    ],
)
def test_a_bad_argument_is_named(change, named):
    plan = {"proportion1": 0.2, "proportion2": 0.3, "method": "fleiss"}
    with pytest.raises(ValueError, match=named):
        pyepi.size_two_proportions(**plan | change)
