import math

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy import stats

from pyepi._numerics.continuous import Normal, StudentT
from pyepi._numerics.noncentral_t import noncentral_t_upper

DF = st.floats(1, 5) | st.integers(0, 500).map(lambda power: 10 ** (power / 100))


def close_to(expected):
    return pytest.approx(expected, rel=0, abs=1e-10)


@given(st.floats(0.01, 8) | st.floats(8, 1000), DF, st.floats(-4, 4))
@example(636.6, 1.0, -0.9)
@example(12.0, 1.3, -1.0)
def test_matches_scipy(x, df, z):
    noncentrality = max(0.0, x + z * math.sqrt(1 + x * x / (2 * df)))
    expected = stats.nct.sf(x, df, noncentrality)
    assert noncentral_t_upper(x, df, noncentrality) == close_to(expected)
    assert noncentral_t_upper(-x, df, -noncentrality) == close_to(1 - expected)


@given(st.floats(-10, 10) | st.floats(allow_nan=False), DF | st.floats(1, 1e300))
@example(-1.0, 1.4375)
def test_without_noncentrality_it_is_students_law(x, df):
    assert noncentral_t_upper(x, df, 0) == close_to(StudentT(df).upper(x))


@given(st.floats(-10, 10), st.floats(1e14, 1e300), st.floats(-10, 10))
def test_at_huge_df_it_is_the_normal_law(x, df, noncentrality):
    assert noncentral_t_upper(x, df, noncentrality) == close_to(Normal(noncentrality).upper(x))


@given(DF, st.floats(0.01, 3))
def test_at_huge_noncentrality_only_the_denominator_varies(df, ratio):
    expected = stats.chi2.cdf(df * ratio**2, df)
    assert noncentral_t_upper(1e12, df, 1e12 * ratio) == close_to(expected)
