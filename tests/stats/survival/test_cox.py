import math
from itertools import permutations

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.survival.conditional_logistic import conditional_logistic_regression
from pyepi._stats.survival.cox import cox_regression
from pyepi._stats.survival.partial_likelihood import TIES

SIX = {"t": [9, 1, 1, 6, 6, 8, None], "d": [1, 1, 0, 1, 1, 0, 1], "x": [0, 1, 1, 1, 0, 0, 1]}


def fit(data, **options):
    predictors = [name for name in data if name.startswith("x")]
    return cox_regression(data, time="t", status="d", predictors=predictors, **options)


def test_breslow_fit_worked_on_paper(kernel):
    """L = r/(3r + 3) × r/(r + 3)², which is greatest at r = (3 + √33)/2."""
    r = (3 + math.sqrt(33)) / 2
    model = fit(SIX, ties="breslow", profile={"x": 1}, at_times=[0.5, 7, 10])
    information = r / (r + 1) ** 2 + 6 * r / (r + 3) ** 2
    assert model.coefficients["x"].ratio == pytest.approx(r, rel=1e-10)
    assert model.coefficients["x"].se == pytest.approx(information**-0.5, rel=1e-9)
    assert model.score.stat == pytest.approx(1.6)
    hazard = np.cumsum([1 / (3 * r + 3), 2 / (r + 3), 1])
    assert model.baselines[0].cumulative_hazard == pytest.approx(list(hazard))
    assert model.prediction.survival == (1, pytest.approx(math.exp(-r * hazard[1])), None)
    assert (model.events, model.censored, model.tied_events) == (4, 2, 2)


@pytest.mark.parametrize("ties", ["exact", "discrete"])
def test_those_who_fail_together_are_not_ranked_by_the_exact_methods(kernel, ties):
    model = fit(SIX, ties=ties)
    assert (model.monotone_likelihood, model.separating) == (True, ("x",))
    assert not model.coefficients


def test_a_finite_estimate_whose_risks_span_more_than_a_float(kernel):
    """Deaths come in the order of x but for one swap, so x'b runs over a range of 1 500."""
    x = list(range(300, 0, -1))
    x[10], x[11] = x[11], x[10]
    model = fit({"t": range(300), "d": [1] * 300, "x": x}, profile={"x": 150})
    b, gaps = model.coefficients["x"].estimate, [np.array(x[i:]) - max(x[i:]) for i in range(300)]
    score = sum(gap[0] - np.average(gap, weights=np.exp(b * gap)) for gap in gaps)
    assert b > 5
    assert score == pytest.approx(0, abs=1e-7)
    assert all(0 <= survival <= 1 for survival in model.prediction.survival)


def test_a_stratum_without_events_predicts_certain_survival():
    data = {name: [*column, 5] for name, column in SIX.items()} | {"s": ["a"] * 7 + ["b"]}
    data["d"][-1] = 0
    model = fit(data, strata="s", profile={"x": 1, "s": "b"}, at_times=[4, 6])
    assert model.prediction.survival == (1, None)
    assert [baseline.stratum for baseline in model.baselines] == ["a"]


def test_one_event_time_allows_no_test_of_proportional_hazards():
    model = fit({"t": [1, 1, 2, 2], "d": [1, 1, 0, 0], "x": [1, 3, 2, 4]})
    assert model.coefficients
    assert model.proportional_hazards is None


def rises_for_ever(rows, terms, ties):
    """The definition, on every pair of a failure and someone at risk."""
    gaps = [
        [a[3 + term] - b[3 + term] for term in terms]
        for a, b in permutations(rows, 2)
        if a[1] and a[2] == b[2] and b[0] >= a[0]
        if ties in ("efron", "breslow") or not (b[1] and b[0] == a[0])
    ]
    gaps = np.array(gaps, float)
    return linprog(-gaps.sum(0), -gaps, np.zeros(len(gaps)), bounds=(-1, 1)).fun < -1e-7


small = st.integers(0, 3)
row = st.tuples(small, st.booleans(), st.booleans(), small, small)


@pytest.mark.parametrize("ties", TIES)
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(row, min_size=4, max_size=14))
def test_monotone_likelihood_is_found_exactly(kernel, ties, rows):
    data = dict(zip(["t", "d", "s", "x0", "x1"], zip(*rows, strict=True), strict=True))
    try:
        model = fit(data, strata="s", ties=ties)
    except ModelDataError as error:
        assert error.reason in ("no_event", "nothing_varies", "nobody_survives")
        return
    terms = [int(term.name[1]) for term in model.design.terms]
    assert model.monotone_likelihood == rises_for_ever(rows, terms, ties)


def test_matched_pairs_give_mcnemar(kernel):
    pairs = [(1, 0)] * 15 + [(0, 1)] * 6 + [(1, 1)] * 4 + [(0, 0)] * 9 + [(1, None)]
    data = {
        "pair": [number for number in range(len(pairs)) for _ in "ab"],
        "case": [1, 0] * len(pairs),
        "x": [exposed for pair in pairs for exposed in pair],
    }
    model = conditional_logistic_regression(
        data, outcome="case", matched_set="pair", predictors="x"
    )
    assert model.coefficients["x"].ratio == pytest.approx(15 / 6)
    assert model.coefficients["x"].se == pytest.approx(math.sqrt(1 / 15 + 1 / 6))
    assert model.score.stat == pytest.approx((15 - 6) ** 2 / 21)
    assert model.compositions == {(1, 0): 1, (1, 1): 34}
