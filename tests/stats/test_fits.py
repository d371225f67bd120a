"""Predictions and data frames of fits. The figures are from R's `predict`, on invented data."""

import copy
import dataclasses
import json
import math
import sys

import pandas as pd
import pytest
from support.public import through_pickle

import pyepi

DATA = {
    "age": [34, 51, 47, 62, 29, 55, None, 41, 68, 38, 59, 44, 50, 36, 64, 57],
    "herd": list("abcabcabcabcabca"),
    "ill": [0, 1, 0, 1, 1, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0],
    "cases": [2, 5, 1, 7, 3, 4, 2, 0, 9, 1, 6, 3, 2, 2, 8, 4],
    "time": [5, 3, 9, 2, 7, 11, 4, 8, 1, 6, 10, 3, 12, 7, 4, 9],
    "pair": [1, 2, 3, 4] * 4,
}
NEW = {"age": [40, 60], "herd": ["c", "a"]}
MAIN, CROSSED = ["age", "herd"], ["age", "herd", "age:herd"]
# The two new rows, then the last row fitted.
MODELS = {
    "linear_regression": (
        {"outcome": "cases", "predictors": CROSSED},
        [0.2105263158, 5.180305132, 4.676837725],
    ),
    "logistic_regression": (
        {"outcome": "ill", "predictors": CROSSED},
        [0.2622289893, 0.4743046561, 0.4546550418],
    ),
    "poisson_regression": (
        {"outcome": "cases", "predictors": MAIN, "person_time": "time"},
        [0.2307912533, 1.027319915, 0.7871949015],
    ),
    "cox_regression": (
        {"time": "time", "status": "ill", "predictors": MAIN, "strata": "pair"},
        [11.52391592, 15.22871323, 13.29015506],
    ),
    "conditional_logistic_regression": (
        {"outcome": "ill", "matched_set": "pair", "predictors": MAIN},
        [7.905593833, 5.157712123, 4.7515384],
    ),
}


def fitted(name, data=DATA, **options):
    return getattr(pyepi, name)(data, **MODELS[name][0] | options)


def curves():
    return pyepi.kaplan_meier(time=DATA["time"], status=DATA["ill"], group=DATA["herd"])


@pytest.mark.parametrize("form", [dict, pd.DataFrame, pyepi.read_data])
@pytest.mark.parametrize("name", MODELS)
def test_predictions_are_those_of_r(name, form):
    fit = fitted(name, form(DATA))
    own = fit.predict()
    assert [*fit.predict(form(NEW)), own[-1]] == pytest.approx(MODELS[name][1], rel=1e-8)
    assert fit.predict(form(DATA)) == (*own[:6], None, *own[6:])


def test_predictions_agree_with_the_other_figures_of_a_fit():
    person = {"age": 40, "herd": "C"}
    for name in ("linear_regression", "logistic_regression", "poisson_regression"):
        fit = fitted(name, profile=person, reference={"herd": "b"})
        assert fit.predict(person) == pytest.approx([fit.prediction.estimate])
        assert fit.predict(person, scale="link") == pytest.approx([fit.prediction.linear_predictor])
    linear = fitted("linear_regression", focus="age")
    assert linear.predict() == pytest.approx(linear.fitted)
    cox = fitted("cox_regression", profile=person | {"pair": 1})
    assert cox.predict(person) == pytest.approx([math.exp(cox.prediction.linear_predictor)])


def test_new_rows_are_read_as_the_rows_fitted_were():
    text = "dose;y\n0,5;1\n0,5;3\n1,5;6\n1,5;8\n"
    data = pyepi.read_data(text, lang="fr")
    fit = pyepi.linear_regression(data, outcome="y", predictors="dose", categorical="dose")
    assert fit.predict({"Dose": [1.5, 0.5, None]}) == pytest.approx((7, 2, None))
    assert fit.predict({"dose": []}) == ()
    mixed = fitted("linear_regression").predict({"age": [40, 41], "herd": "c"})
    assert mixed[0] == pytest.approx(MODELS["linear_regression"][1][0])


def test_the_rows_fitted_do_not_follow_later_edits_of_the_data():
    frame = pd.DataFrame(DATA)
    fit = fitted("logistic_regression", frame)
    frame.loc[:, "age"] = 0.0
    assert fit.predict() == fitted("logistic_regression").predict()


@pytest.mark.parametrize(
    "rows",
    [{"age": [40]}, {"age": [40], "herd": ["z"]}, {"age": ["old"], "herd": ["a"]}, [40, "a"]],
)
def test_rows_that_cannot_be_predicted_are_refused(rows):
    with pytest.raises(pyepi.InputError) as caught:
        fitted("logistic_regression").predict(rows)
    assert caught.value.field == "data"


def test_a_fit_with_no_estimate_predicts_nothing():
    fit = pyepi.logistic_regression(
        {"x": [1, 2, 3, 4], "y": [0, 0, 1, 1]}, outcome="y", predictors="x"
    )
    with pytest.raises(pyepi.InputError, match="no finite estimate"):
        fit.predict()
    assert fit.to_frame().empty and through_pickle(fit) == fit
    assert "no finite estimate" in repr(fit) and "complete" in fit._repr_html_()


def test_survival_is_read_from_each_rows_curve():
    rows = {"time": [3, 6.5] * 3, "group": list("aabbcc")}
    assert curves().predict(rows) == pytest.approx([5 / 6, 4 / 9, 0.8, 0.8, 0.6, 0.4])
    assert curves().predict() == curves().predict({"time": DATA["time"], "group": DATA["herd"]})


@pytest.mark.parametrize("status", [[1, 1, 0], [1, 0, 1]])
def test_survival_is_what_at_times_gives(status):
    times = [0, 0.3, 1, 2, 9]
    fit = pyepi.kaplan_meier(time=[0.1 + 0.2, 1, 2], status=status, at_times=times)
    assert fit.predict(pd.Series(times)) == fit.curves[0].at_times.survival


@pytest.mark.parametrize("name", [*MODELS, "kaplan_meier"])
def test_a_copy_still_predicts_and_the_rows_are_not_a_field(name):
    fit = fitted(name) if name in MODELS else curves()
    for other in (through_pickle(fit), copy.deepcopy(fit), through_pickle(copy.copy(fit))):
        assert other == fit and other.predict() == fit.predict()
        assert name not in MODELS or other.predict(NEW) == fit.predict(NEW)
    assert not any(key.startswith("_") for key in dataclasses.asdict(fit))
    assert name != "linear_regression" or json.dumps(dataclasses.asdict(fit))


@pytest.mark.parametrize("name", MODELS)
def test_a_frame_has_a_row_for_each_term(name):
    fit = fitted(name)
    frame, age = fit.to_frame(), fit.coefficients["age"]
    expected = [age.estimate, age.se, *age.ci, age.test.stat, age.test.p]
    expected += [] if name == "linear_regression" else [age.ratio, *age.ratio_ci]
    assert list(frame.index) == list(fit.coefficients)
    assert list(frame.loc["age"]) == expected


def test_a_frame_of_curves_has_a_row_for_each_event_time():
    frame, first = curves().to_frame(), curves().curves[0].table
    assert tuple(frame[frame.group == "a"].survival) == first.survival
    assert frame.events.sum() == sum(DATA["ill"])


def test_without_pandas_the_message_says_what_to_do(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    with pytest.raises(ImportError, match="needs pandas: install it"):
        curves().to_frame()
