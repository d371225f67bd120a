import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support.counts import counts

from pyepi import goodness_of_fit

classes = (
    st.lists(st.tuples(counts(), st.integers(1, 99)), min_size=3, max_size=8)
    .map(lambda rows: np.array(rows).T)
    .filter(lambda columns: columns[0].any())
)


@given(classes, st.integers(0, 1))
def test_agrees_with_scipy(columns, estimated):
    observed, weights = columns
    found = goodness_of_fit(observed, proportions=weights, estimated_parameters=estimated)
    expected = weights / weights.sum() * observed.sum()
    for ours, kind in ((found.pearson, "pearson"), (found.likelihood_ratio, "log-likelihood")):
        theirs = stats.power_divergence(observed, expected, estimated, lambda_=kind)
        assert (ours.stat, ours.p) == pytest.approx(tuple(theirs))


@given(classes)
def test_the_order_of_the_classes_and_the_scale_of_the_proportions_are_irrelevant(columns):
    observed, weights = columns
    found = goodness_of_fit(observed, proportions=weights)
    other = goodness_of_fit(observed[::-1], proportions=weights[::-1] / 700)
    assert other.residuals[::-1] == pytest.approx(found.residuals)
    assert other.pearson.stat == pytest.approx(found.pearson.stat)


def test_a_perfect_fit_gives_exactly_0_and_an_expected_5_is_enough():
    found = goodness_of_fit([5, 7, 29, 59], proportions=[0.05, 0.07, 0.29, 0.59])
    assert (found.pearson.stat, found.likelihood_ratio.p, found.conditions_met) == (0, 1, True)
    assert not goodness_of_fit([4, 5]).conditions_met


@pytest.mark.parametrize(
    ("observed", "options", "reason"),
    [
        ([5], {}, "two classes"),
        ([0, 0], {}, "not all 0"),
        ([1, 2], {"proportions": [1, 0]}, "above 0"),
        ([1, 2], {"proportions": [1, 2, 3]}, "same length"),
        ([1, 2], {"estimated_parameters": 1}, "degree of freedom"),
    ],
)
def test_refusals(observed, options, reason):
    with pytest.raises(ValueError, match=reason):
        goodness_of_fit(observed, **options)
