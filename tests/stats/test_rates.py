import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from pyepi import compare_rates, incidence_rate, risk_from_rate

TIMES = st.floats(0.5, 1e4)


def compared(x1, time1, x2, time2):
    return compare_rates(
        exposed_events=x1, exposed_time=time1, unexposed_events=x2, unexposed_time=time2
    )


@pytest.mark.parametrize("events", [1, 2, 9, 140, 10**6])
def test_each_limit_leaves_its_tail(events):
    rate = incidence_rate(events=events, person_time=50, per=100, confidence=0.9)
    low, high = (stats.poisson(limit / 2) for limit in rate.ci)
    assert (low.sf(events - 1), high.cdf(events)) == pytest.approx((0.05, 0.05))
    low, high = (stats.poisson(limit / 2) for limit in rate.ci_mid_p)
    assert low.sf(events) + low.pmf(events) / 2 == pytest.approx(0.05)
    assert high.cdf(events) - high.pmf(events) / 2 == pytest.approx(0.05)


def test_no_events_on_paper():
    rate = incidence_rate(events=0, person_time=10)
    assert rate.ci == pytest.approx((0, math.log(40) / 10))
    assert rate.ci_mid_p == pytest.approx((0, math.log(20) / 10))
    assert rate.ci_wald is None


def test_a_tiny_risk_keeps_its_digits():
    assert risk_from_rate(rate=1e-20, duration=3) == pytest.approx(3e-20, rel=1e-12, abs=0)


@given(st.integers(1, 300), TIMES, st.integers(1, 300), TIMES)
def test_the_ratio_follows_from_scipys_binomial_test(x1, time1, x2, time2):
    ratio = compared(x1, time1, x2, time2).ratio
    wanted = stats.binomtest(x1, x1 + x2, time1 / (time1 + time2))
    assert ratio.exact_p == pytest.approx(wanted.pvalue, rel=1e-9, abs=1e-250)
    assert ratio.ci == pytest.approx([p / (1 - p) * time2 / time1 for p in wanted.proportion_ci()])


@pytest.mark.parametrize("counts", [(7, 2.5, 3, 9), (10**9, 1e20, 1, 1e-3)])
def test_swapping_the_groups_inverts_the_ratio(counts):
    ratio, swapped = compared(*counts).ratio, compared(*counts[2:], *counts[:2]).ratio
    assert [a * b for a, b in zip(ratio.ci, reversed(swapped.ci), strict=True)] == pytest.approx(
        [1, 1]
    )
    assert (ratio.exact_p, ratio.score.stat) == (
        swapped.exact_p,
        pytest.approx(-swapped.score.stat),
    )


def test_three_cases_in_one_group_on_paper():
    ratio = compared(3, 5, 0, 5).ratio
    assert (ratio.estimate, ratio.ci[1], ratio.se) == (math.inf, math.inf, None)
    assert (ratio.exact_p, ratio.mid_p) == pytest.approx((1 / 4, 1 / 8))
    assert compared(0, 5, 0, 5).ratio is None
