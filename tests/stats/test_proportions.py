import pytest
from hypothesis import example, given
from scipy import stats
from support.counts import LEVELS, assert_nested, counts

from pyepi import exact_proportion_interval, proportion

samples = counts(1).flatmap(lambda n: counts(0).map(lambda x: (x % (n + 1), n)))
METHODS = {
    "wilson": lambda x, n, level: proportion(x, n, confidence=level).ci,
    "wald": lambda x, n, level: proportion(x, n, confidence=level).ci_wald,
    "exact": lambda x, n, level: exact_proportion_interval(x, n, confidence=level),
    "mid-p": lambda x, n, level: exact_proportion_interval(x, n, confidence=level, mid_p=True),
}


@given(samples)
@example((3, 900_000_000))
@example((4_000_000, 9_000_000))
def test_wilson_and_exact_limits_agree_with_scipy(sample):
    x, n = sample
    wilson = stats.binomtest(x, n).proportion_ci(0.9, "wilson")
    assert METHODS["wilson"](x, n, 0.9) == pytest.approx(tuple(wilson), rel=1e-9, abs=0)
    low = stats.beta.ppf(0.05, x, n - x + 1) if x else 0
    high = stats.beta.isf(0.05, x + 1, n - x) if x < n else 1
    assert METHODS["exact"](x, n, 0.9) == pytest.approx((low, high), rel=1e-7, abs=0)


@given(samples)
def test_mid_p_limits_leave_half_the_count_seen_in_each_tail(sample):
    x, n = sample
    low, high = METHODS["mid-p"](x, n, 0.95)
    assert_nested([(low, high), METHODS["exact"](x, n, 0.95)])
    above = stats.binom.sf(x, n, low) + stats.binom.pmf(x, n, low) / 2
    below = stats.binom.cdf(x - 1, n, high) + stats.binom.pmf(x, n, high) / 2
    assert above == pytest.approx(0.025) if x else low == 0
    assert below == pytest.approx(0.025) if x < n else high == 1


@pytest.mark.parametrize("method", METHODS)
@given(samples)
def test_intervals_hold_the_estimate_and_nest_within_0_and_1(method, sample):
    x, n = sample
    assert_nested([(x / n, x / n), *(METHODS[method](x, n, level) for level in LEVELS), (0, 1)])


@pytest.mark.parametrize("method", METHODS)
@given(samples)
def test_counting_the_non_events_mirrors_the_interval(method, sample):
    x, n = sample
    low, high = METHODS[method](x, n, 0.95)
    assert METHODS[method](n - x, n, 0.95) == pytest.approx((1 - high, 1 - low), abs=1e-12)


@pytest.mark.parametrize("function", [proportion, exact_proportion_interval])
@pytest.mark.parametrize(
    ("x", "n", "confidence", "named"),
    [(6, 5, 0.95, "events"), (0.5, 5, 0.95, "events"), (0, 0, 0.95, "total"), (1, 5, 95, "confid")],
)
def test_refusals(function, x, n, confidence, named):
    with pytest.raises(ValueError, match=named):
        function(x, n, confidence=confidence)
