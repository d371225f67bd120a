import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from pyepi._stats.models.linear import linear_regression


def test_a_line_that_can_be_solved_on_paper(kernel):
    # Sxx = 5, Sxy = 4 and Syy = 5, about means of 2.5 and 2.5.
    data = {"x": [3, 1, None, 4, 2], "y": [2, 1, 7, 4, 3]}
    fit = linear_regression(data, outcome="y", predictors="x", profile={"x": 5})
    slope, variance, t = fit.coefficients["x"], (5 - 4**2 / 5) / 2, stats.t.ppf(0.975, 2)
    assert (slope.estimate, slope.se) == approx((0.8, math.sqrt(variance / 5)))
    assert fit.residuals == approx((-0.9, -0.3, 0.3, 0.9))
    assert (fit.r_squared, fit.f_test.stat) == approx((0.64, slope.test.stat**2))
    margin = t * math.sqrt(variance * (1 + 1 / 4 + 2.5**2 / 5))
    assert fit.individual_interval == approx((4.5 - margin, 4.5 + margin))


def test_the_residual_view_is_two_regressions_on_the_other_terms(kernel):
    a, b, c, y = np.random.default_rng(1).normal(size=(4, 30)).cumsum(axis=0)
    data = {"a": a, "b": b, "c": c, "y": y}
    fit = linear_regression(data, outcome="y", predictors=["a", "b", "c"], focus="b")
    others, both = np.c_[np.ones(30), a, c], np.c_[b, y]
    left = both - others @ np.linalg.lstsq(others, both, rcond=None)[0]
    assert fit.residual_view.predictor == approx(left[:, 0])
    assert fit.residual_view.outcome == approx(left[:, 1])
    assert fit.residual_view.slope == approx(fit.coefficients["b"].estimate)


def test_powers_of_a_year_keep_their_digits(kernel):
    year = np.arange(1990.0, 2021)
    data = {"year": year, "y": 7 - 3 * year + 0.5 * year**2}
    fit = linear_regression(data, outcome="y", predictors=["year", "year:year"])
    assert [term.estimate for term in fit.coefficients.values()] == approx([7, -3, 0.5], rel=1e-5)
    assert fit.perfect
    assert (fit.f_test, fit.coefficients["year"].se, fit.effects) == (None, None, {})


@pytest.mark.parametrize(("y", "argument"), [([2, 2, 2], "outcome"), ([1, 2, None], "data")])
def test_nothing_to_explain_or_no_error_left_is_refused(y, argument):
    with pytest.raises(ValueError, match=f"^{argument}:"):
        linear_regression({"x": [1, 2, 4], "y": y}, outcome="y", predictors="x")
