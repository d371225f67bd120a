import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from pyepi import describe

SAMPLES = st.lists(st.integers(-500, 500).map(lambda k: k / 8), min_size=2, max_size=60)


@given(SAMPLES)
def test_agrees_with_numpy(values):
    summary = describe(values)
    assert summary.mean == pytest.approx(np.mean(values))
    assert summary.variance == pytest.approx(np.var(values, ddof=1))
    assert summary.population_sd == pytest.approx(np.std(values))
    assert (summary.median, *summary.quartiles) == pytest.approx(
        np.quantile(values, [0.5, 0.25, 0.75])
    )


@given(st.lists(st.tuples(st.integers(-5, 5), st.integers(0, 9)), max_size=8))
def test_counts_stand_for_repetitions(rows):
    values, counts = zip(*rows, (2, 1), strict=True)
    assert describe(values, counts=counts) == describe(np.repeat(values, counts))


@pytest.mark.parametrize("confidence", [0.8, 0.95, 0.99])
@pytest.mark.parametrize("n", [*range(1, 14), 50, 333])
def test_the_interval_of_the_median_is_scipys(n, confidence):
    values = np.random.default_rng(n).normal(size=n)
    wanted = stats.quantile_test(values).confidence_interval(confidence)
    found = describe(values, confidence=confidence).median_interval
    assert (found and found.limits) == (None if np.isnan(wanted.low) else tuple(wanted))


def test_three_values_enclose_the_median_three_times_in_four():
    interval = describe([9, 1, 4], confidence=0.75).median_interval
    assert (interval.limits, interval.ranks) == ((1, 9), (1, 3))
    assert interval.coverage == pytest.approx(0.75)


def test_equal_values_have_no_variance_even_if_their_sum_is_rounded():
    assert describe(pd.Series([0.1, 0.1, 0.1])).variance == 0


def test_repetitions_are_never_written_out():
    summary = describe([1, 2, 3], counts=[10**9, 1, 10**9])
    assert (summary.median, summary.median_interval.limits) == (2, (1, 3))


@pytest.mark.parametrize(
    ("values", "counts"), [([], None), ([1, np.nan], None), ([1], [0]), ([1], [1, 2]), ([1], [0.5])]
)
def test_refusals(values, counts):
    with pytest.raises(ValueError, match="must"):
        describe(values, counts=counts)
