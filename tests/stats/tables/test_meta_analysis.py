import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import pyepi

quick = settings(max_examples=60, derandomize=True, deadline=None)
counts = st.integers(1, 60) | st.integers(1, 10**6)
studies = st.lists(st.tuples(st.just(0) | counts, counts, counts, counts), min_size=2, max_size=6)
measures = st.sampled_from(["odds-ratio", "risk-ratio", "risk-difference"])


@quick
@given(studies, measures, st.randoms(use_true_random=False))
def test_the_order_of_studies_is_irrelevant(tables, measure, random):
    first = pyepi.meta_analysis(tables, measure=measure)
    second = pyepi.meta_analysis(random.sample(tables, len(tables)), measure=measure)
    assert (first.fixed.ci, first.random.ci) == (second.fixed.ci, second.random.ci)
    assert first.heterogeneity == second.heterogeneity


@quick
@given(studies, measures)
def test_swapping_the_arms_reverses_the_effect(tables, measure):
    first = pyepi.meta_analysis(tables, measure=measure)
    second = pyepi.meta_analysis([(c, d, a, b) for a, b, c, d in tables], measure=measure)
    assert (second.fixed.y, second.random.y) == (-first.fixed.y, -first.random.y)
    assert second.tau_squared == first.tau_squared


@quick
@given(studies, measures)
def test_intervals_nest_and_weights_add_up(tables, measure):
    narrow, wide = (
        pyepi.meta_analysis(tables, measure=measure, confidence=level) for level in (0.9, 0.99)
    )
    for inner, outer in ((narrow.fixed, wide.fixed), (narrow.random, wide.random)):
        assert outer.ci[0] < inner.ci[0] < inner.estimate < inner.ci[1] < outer.ci[1]
        assert sum(inner.weights) == approx(1)
    assert narrow.random.se >= narrow.fixed.se


def test_two_opposite_studies_solved_by_hand():
    result = pyepi.meta_analysis(np.array([[3, 1, 1, 3], [0, 5, 0, 5], [1, 3, 3, 1]]))
    y, v = math.log(9), 8 / 3
    assert result.random.weights == approx((0.5, None, 0.5))
    assert result.heterogeneity.stat == approx(2 * y**2 / v)
    assert result.tau_squared == approx(2 * y**2 - v)
    assert (result.random.estimate, result.random.se) == approx((1, y))


def test_a_study_that_dwarfs_the_other_keeps_the_variance_between_them():
    tables = [[1, 10**9, 1, 10**9], [9, 1, 1, 9]]
    result = pyepi.meta_analysis(tables, measure="risk-difference")
    assert result.tau_squared == approx((0.8**2 - 2 * 0.009) / 2)


@pytest.mark.parametrize("tables", [[[1, 2, 3, 4], [0, 0, 3, 4]], [[1, 2, 3, 4], [0, 2, 0, 4]]])
def test_unusable_studies_are_refused(tables):
    with pytest.raises(ValueError, match="tables"):
        pyepi.meta_analysis(tables)
