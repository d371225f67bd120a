import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chi2_contingency, contingency
from support.counts import counts, reordered, two_by_twos

from pyepi import chi_square_test, phi_coefficient

tables = (
    st.integers(2, 5)
    .flatmap(lambda k: st.lists(st.tuples(*[counts(most=5000)] * k), min_size=2, max_size=5))
    .map(np.array)
    .filter(lambda table: table.any(axis=0).all() and table.any(axis=1).all())
)


def figures(test):
    return test.stat, test.p, test.df


@given(tables)
def test_agrees_with_scipy(table):
    found = chi_square_test(pd.DataFrame(table))
    pearson = chi2_contingency(table, correction=False)
    assert figures(found.pearson) == pytest.approx(pearson[:3])
    assert np.array(found.expected) == pytest.approx(pearson.expected_freq)
    likelihood = chi2_contingency(table, correction=False, lambda_="log-likelihood")
    assert found.likelihood_ratio.stat == pytest.approx(likelihood.statistic, abs=1e-9)
    assert found.cramers_v == pytest.approx(contingency.association(table))
    if table.shape == (2, 2):
        assert figures(found.yates) == pytest.approx(chi2_contingency(table)[:3])
    else:
        assert found.yates is None


@given(tables)
def test_the_layout_is_irrelevant_and_the_statistic_grows_with_the_counts(table):
    found, turned = chi_square_test(table), chi_square_test(table[::-1].T * 100_000)
    assert turned.pearson.stat == pytest.approx(100_000 * found.pearson.stat)
    assert turned.likelihood_ratio.stat == pytest.approx(100_000 * found.likelihood_ratio.stat)
    assert np.sum(np.square(found.residuals)) == pytest.approx(found.pearson.stat)


@given(two_by_twos())
def test_in_a_two_by_two_table_phi_and_the_adjusted_residuals_restate_the_test(table):
    found, phi = chi_square_test(table), phi_coefficient(table)
    z = phi * table.total**0.5
    assert found.pearson.stat == pytest.approx(z**2)
    assert np.ravel(found.adjusted_residuals) == pytest.approx([z, -z, -z, z])
    assert found.yates.stat <= found.pearson.stat
    assert phi_coefficient(reordered(table, "cdab")) == -phi


def test_proportional_rows_give_exactly_0_however_large():
    found = chi_square_test([[333_333_333, 111_111_111], [999_999_993, 333_333_331]])
    assert (
        figures(found.pearson)
        == figures(found.likelihood_ratio)
        == figures(found.yates)
        == (0, 1, 1)
    )


@pytest.mark.parametrize(
    ("table", "met"),
    [([[5, 10], [5, 10]], True), ([[7, 7], [7, 8]], False), ([[4, 50], [5, 50]], False)],
)
def test_the_conditions_are_30_subjects_and_expected_counts_of_5(table, met):
    assert chi_square_test(table).conditions_met is met


def test_an_empty_margin_has_no_test():
    assert chi_square_test([[1, 0, 2], [3, 0, 4]]) is None


@pytest.mark.parametrize("table", [[], [[1, 2]], [[1], [2]], [[1, 2], [3]], [[1, 2], [3, -4]]])
def test_refusals(table):
    with pytest.raises(ValueError, match=r"^table"):
        chi_square_test(table)
