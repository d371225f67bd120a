"""Each estimate is put back into the equation that defines it, summed term by term."""

import math

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy.stats.contingency import odds_ratio

from pyepi._numerics.hypergeometric import conditional_limits, conditional_odds_ratio

COUNTS = st.integers(1, 30) | st.integers(0, 700).map(lambda power: round(10 ** (power / 100)))
TABLES = st.tuples(COUNTS, COUNTS, COUNTS, COUNTS)
BILLIONS = (10**9, 2 * 10**9, 3 * 10**9, 10**9)


def weights_above(a, b, c, d, ratio):
    """The probabilities of a + 1, a + 2 and so on, over that of a."""
    sd = sum(1 / (cell + 1) for cell in (a, b, c, d)) ** -0.5
    k = np.arange(min(b, c, 1000 + int(20 * sd) + min(int(40 * sd), 50_000)), dtype=float)
    return np.cumprod((b - k) * (c - k) / ((a + k + 1) * (d + k + 1)) * ratio)


def upper_tail(a, b, c, d, ratio, share):
    above = weights_above(a, b, c, d, ratio).sum()
    below = weights_above(b, a, d, c, 1 / ratio).sum()
    return (above + share) / (above + below + 1)


def mean_shift(a, b, c, d, ratio):
    above, below = weights_above(a, b, c, d, ratio), weights_above(b, a, d, c, 1 / ratio)
    return sum((side * np.arange(1, len(side) + 1)).sum() for side in (above, -below))


def assert_lower_limit(table, limit, area, share):
    assert upper_tail(*table, limit * (1 - 1e-10), share) < area
    assert upper_tail(*table, limit * (1 + 1e-10), share) > area


@given(TABLES)
@example((6500, 6600, 6700, 6400))
@example(BILLIONS)
def test_the_estimate_makes_the_count_seen_the_mean(table):
    estimate = conditional_odds_ratio(*table)
    assert mean_shift(*table, estimate * (1 - 1e-10)) < 0
    assert mean_shift(*table, estimate * (1 + 1e-10)) > 0


@given(TABLES, st.sampled_from([0.999, 0.5, 0.05, 0.001, 1e-15, 1e-100]), st.booleans())
@example((6500, 6600, 6700, 6400), 0.05, False)
@example((1601, 10**9, 10**9, 10**9), 0.05, True)
@example((10**6, 10**6, 10**6, 10**6), 1e-100, True)
@example(BILLIONS, 0.05, True)
def test_each_limit_leaves_half_of_alpha_in_its_tail(table, alpha, mid_p):
    a, b, c, d = table
    low, high = conditional_limits(*table, alpha, mid_p=mid_p)
    assert_lower_limit(table, low, alpha / 2, 0.5 if mid_p else 1)
    assert_lower_limit((b, a, d, c), 1 / high, alpha / 2, 0.5 if mid_p else 1)


@given(COUNTS, COUNTS, COUNTS, st.booleans(), st.booleans())
def test_a_count_at_the_end_of_its_range_has_one_finite_limit(a, c, d, both_empty, mid_p):
    c = 0 if both_empty else c
    low, high = conditional_limits(a, 0, c, d, 0.05, mid_p=mid_p)
    assert conditional_odds_ratio(a, 0, c, d) == high == math.inf
    assert_lower_limit((a, 0, c, d), low, 0.025, 0.5 if mid_p else 1)
    assert conditional_odds_ratio(0, a, d, c) == 0
    assert conditional_limits(0, a, d, c, 0.05, mid_p=mid_p) == pytest.approx((0, 1 / low))


def test_the_smallest_table_can_be_solved_on_paper():
    # Its two possible tables have probabilities 1 / (1 + ψ) and ψ / (1 + ψ).
    assert conditional_limits(1, 0, 0, 1, 0.05, mid_p=False)[0] == pytest.approx(1 / 39, rel=1e-10)
    assert conditional_limits(1, 0, 0, 1, 0.05, mid_p=True)[0] == pytest.approx(1 / 19, rel=1e-10)


def test_equal_cross_products_give_exactly_one():
    assert conditional_odds_ratio(2, 4, 3, 6) == 1


def test_the_convention_is_that_of_scipy():
    expected = odds_ratio([[10, 125], [21, 449]])
    assert conditional_odds_ratio(10, 125, 21, 449) == pytest.approx(expected.statistic, rel=1e-9)
    limits = conditional_limits(10, 125, 21, 449, 0.05, mid_p=False)
    assert limits == pytest.approx(tuple(expected.confidence_interval()), rel=1e-9)
