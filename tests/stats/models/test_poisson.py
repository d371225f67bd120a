import math

import pytest
from pytest import approx
from scipy import stats

from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.models.poisson import poisson_regression


def fit(cases, years, **options):
    data = {"x": [0, 1] * (len(cases) // 2), "cases": cases, "years": years}
    return poisson_regression(data, outcome="cases", predictors="x", person_time="years", **options)


@pytest.mark.parametrize(("low", "high"), [(20, 45), (1, 10**9)])
def test_two_rows_give_the_crude_rate_ratio(kernel, low, high):
    model = fit([low, high], [4000, 3000], profile={"x": 1})
    assert model.coefficients["x"].ratio == approx(high / 3000 / (low / 4000))
    assert model.coefficients["x"].se == approx(math.sqrt(1 / low + 1 / high))
    assert model.prediction.estimate == approx(high / 3000)
    assert (model.deviance, model.dispersion) == (None, None)


def test_likelihood_and_dispersion_follow_from_the_group_means(kernel):
    cases, means = [0, 9, 4, 1], [2, 5, 2, 5]
    plain, quasi = fit(cases, [1] * 4), fit(cases, [1] * 4, method="quasi-poisson")
    log_likelihood = stats.poisson.logpmf(cases, means).sum()
    assert plain.criteria.minus_2_log_likelihood == approx(-2 * log_likelihood)
    assert plain.dispersion == approx((2 * 4 / 2 + 2 * 16 / 5) / 2)
    assert quasi.coefficients["x"].se == approx(plain.coefficients["x"].se * math.sqrt(5.2))
    assert (quasi.f_test.df, quasi.wald, quasi.null) == ((1, 2), None, None)


def test_a_level_without_events_has_no_estimate(kernel):
    model = fit([0, 9, 0, 1], [1] * 4)
    assert (model.monotone_likelihood, model.separating, model.coefficients) == (True, ("x",), {})


def test_a_row_without_time_is_left_out_unless_it_has_events():
    assert fit([0, 9, 4, 1], [0, 1, 1, 1]).design.rows_used == 3
    with pytest.raises(ModelDataError) as refusal:
        fit([0, 9, 4, 1], [0, 1, 0, 1])
    assert (refusal.value.argument, refusal.value.details["row"]) == ("person_time", 3)


def test_quasi_poisson_needs_residual_degrees_of_freedom():
    with pytest.raises(ModelDataError, match=r"^method"):
        fit([3, 9], [1, 1], method="quasi-poisson")
