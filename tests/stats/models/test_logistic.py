import math

import numpy as np
import pytest
from pytest import approx

from pyepi._numerics.progress import listening
from pyepi._stats.models import separation
from pyepi._stats.models.logistic import logistic_regression

DOSES = {
    "x": list(range(20)),
    "y": [0, 0, 0, 1, 0, 0, 1, 0, 0, 1, 1, 0, 1, 1, 0, 1, 1, 1, 1, 1],
}


def fit(data, predictors="x", **options):
    return logistic_regression(data, outcome="y", predictors=predictors, **options)


def table(a, b, c, d, **options):
    return fit({"x": [1, 1, 0, 0], "y": [1, 0, 1, 0], "n": [a, b, c, d]}, count="n", **options)


def test_one_binary_predictor_gives_the_tables_own_figures(kernel):
    model = table(8, 2, 3, 7)
    assert model.coefficients["x"].ratio == approx(8 * 7 / (2 * 3))
    assert model.coefficients["x"].se == approx(math.sqrt(1 / 8 + 1 / 2 + 1 / 3 + 1 / 7))
    assert model.score.stat == approx(20 * (8 * 7 - 2 * 3) ** 2 / (10 * 10 * 11 * 9))
    assert model.c_statistic == approx((8 * 7 + (8 * 2 + 3 * 7) / 2) / (11 * 9))
    assert model.hosmer_lemeshow is None


def test_firth_adds_a_half_to_each_cell_of_a_table(kernel):
    model = table(8, 0, 3, 7, method="firth")
    assert model.separation == "quasi-complete"
    assert model.coefficients["x"].ratio == approx(8.5 * 7.5 / (0.5 * 3.5))
    assert (model.criteria, model.likelihood_ratio) == (None, None)


def test_counts_agree_with_one_row_for_each_person(kernel):
    counts = np.random.default_rng(2).integers(0, 6, 20)
    grouped = fit(DOSES | {"n": counts}, count="n")
    single = fit({name: np.repeat(column, counts) for name, column in DOSES.items()})
    assert grouped.coefficients["x"].ci == approx(single.coefficients["x"].ci)
    assert grouped.criteria.bic == approx(single.criteria.bic)
    assert grouped.c_statistic == approx(single.c_statistic)
    assert grouped.hosmer_lemeshow.stat == approx(single.hosmer_lemeshow.stat)


@pytest.mark.parametrize("outlier", [1e3, 1e6, 1e8])
def test_a_far_outlier_that_agrees_is_not_separation_and_costs_no_digits(kernel, outlier):
    model = fit({"x": [*DOSES["x"], outlier], "y": [*DOSES["y"], 1]})
    assert model.separation == "none"
    assert model.coefficients["x"].ci == approx(fit(DOSES).coefficients["x"].ci, rel=1e-7)


def test_separation_in_a_large_model_names_all_the_predictors():
    columns = np.random.default_rng(3).normal(size=(32, 40))
    data = {f"x{number}": column for number, column in enumerate(columns[1:])}
    model = fit({**data, "y": columns[0] > 0}, list(data))
    assert (model.separation, model.separating) == ("complete", tuple(data))


def test_separation_names_the_predictors_that_cause_it_together(kernel):
    a, b, c = np.random.default_rng(3).normal(size=(3, 300))
    model = fit({"a": a, "b": b, "c": c, "y": a > c}, ["a", "b", "c"])
    assert (model.separation, model.separating) == ("complete", ("a", "c"))
    assert (model.coefficients, model.wald, model.c_statistic) == ({}, None, None)
    assert model.score.p < 1e-10


def test_an_ordinary_fit_reports_progress_and_runs_no_linear_programme(kernel, monkeypatch):
    monkeypatch.delattr(separation, "can_escape")
    heard = []
    with listening(heard.append):
        assert fit(DOSES).separation == "none"
    assert heard[0] < 0.5 < heard[-1]


def test_the_score_is_zero_at_the_estimate_despite_skewed_predictors(kernel):
    random = np.random.default_rng(4)
    for _ in range(20):
        columns = np.exp(3 * random.normal(size=(2, 60)))
        y = random.logistic(size=60) < np.log(columns[0]) / 2 - 2
        model = fit({"a": columns[0], "b": columns[1], "y": y}, ["a", "b"])
        matrix = np.c_[np.ones(60), columns.T]
        logits = matrix @ [term.estimate for term in model.coefficients.values()]
        score = (y - np.exp(-np.logaddexp(0, -logits))) @ (matrix / matrix.max(axis=0))
        assert score == approx([0, 0, 0], abs=1e-9)
