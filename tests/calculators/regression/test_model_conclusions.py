"""A model's answer is in useful units, and follows the method that its report recommends."""

import math
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support.reports import assert_sound, words

import pyepi

RNG = np.random.default_rng(5)
ROWS = 200
X = RNG.normal(3, 1, ROWS).round(2)
DATA = {
    "ill": (RNG.random(ROWS) < 1 / (1 + np.exp(3 - X))) * 1,
    "count": RNG.poisson(np.exp(X / 3)),
    "level": X + RNG.normal(0, 1, ROWS),
    "time": RNG.exponential(np.exp(-X / 2)),
    "set": np.arange(ROWS) // 5,
    "sex": RNG.choice(["f", "m"], ROWS),
}
MODELS = {
    "logistic-regression": {"outcome": "ill"},
    "conditional-logistic": {"outcome": "ill", "matched_set": "set"},
    "poisson-regression": {"outcome": "count"},
    "cox-regression": {"time": "time", "status": "ill"},
    "linear-regression": {"outcome": "level"},
}


def fitted(calculator, unit, predictors="x, sex"):
    inputs = {"data": DATA | {"x": X * unit}, "predictors": predictors, **MODELS[calculator]}
    return pyepi.run(calculator, inputs)


def answer(report):
    return words(report).partition(" The working")[0]


@pytest.mark.parametrize("unit", [1e-9, 1e-3, 1e4, 1e12])
@pytest.mark.parametrize("calculator", MODELS)
def test_an_effect_is_told_for_a_useful_number_of_units(calculator, unit):
    report, slope = fitted(calculator, unit), fitted(calculator, 1).values["coefficient.x"]
    values, is_linear = report.values, calculator == "linear-regression"
    units, effect = values["units.x"], values["scaled_effect.x"]
    assert 0.1 <= round(units / unit, 6) <= 1
    assert (effect if is_linear else math.log(effect)) == approx(slope * units / unit)
    assert values["coefficient.x"] * unit == approx(slope)
    headline, forest = report._findings.answer[0], report._findings.pictures[0]
    assert headline.value.value == forest.rows[0].measure.value == effect
    assert list(forest.rows[0].measure.limits) == values["scaled_effect.x.ci"]
    assert not re.search(r"\b1\.00\b|∞", answer(report))
    assert "For one more unit" not in answer(report)
    assert " x, per " in words(report).partition("Table of terms")[2]
    assert_sound(report)


@pytest.mark.parametrize("calculator", MODELS)
def test_an_ordinary_unit_is_kept(calculator):
    report = fitted(calculator, 1)
    assert "For one more unit of “x”" in answer(report)
    assert not any(key.startswith(("units.", "scaled_effect.")) for key in report.values)


def test_an_interaction_is_told_in_the_units_of_its_parts():
    report = fitted("logistic-regression", 1e4, "x, sex, x:sex")
    values, text = report.values, answer(report)
    assert values["units.x:sex[m]"] == values["units.x"] == 1000
    assert "Odds ratio for “x”, per 1,000 units, when sex = f:" in text
    assert "the ratio for “x” (per 1,000 units) is itself multiplied by" in text
    assert_sound(report)


def test_a_term_that_cannot_be_read_alone_is_no_headline():
    text = answer(fitted("logistic-regression", 1, "x, x:x"))
    assert "cannot be read apart" in text
    assert "Odds ratio for" not in text


@pytest.mark.parametrize(
    ("line", "phrase"),
    [
        (
            "income;0.00002;0.000005",
            "For 10,000 more units of “income”, the odds are multiplied by 1.22 (1.11 to 1.35;",
        ),
        (
            "lead;45;9",
            "For 0.01 unit more of “lead”, the odds are multiplied by 1.57 (1.31 to 1.87;",
        ),
        ("smoker;4;1", "For one more unit of “smoker”, the odds are multiplied by 54.60"),
        ("smoker;0.002;0.3", "For one more unit of “smoker”"),
        ("stage[II];0.002;0.0001", "multiplied by 1.002 (1.002 to 1.002;"),
    ],
)
def test_a_published_effect_is_told_for_a_useful_number_of_units(line, phrase):
    report = pyepi.run("read-model", {"model": "logistic", "table": line})
    assert phrase in answer(report)
    assert report.values[f"odds_ratio.{line.split(';')[0]}"] == approx(
        math.exp(float(line.split(";")[1]))
    )
    assert_sound(report)


def table_fit(cells, **options):
    data = {"x": [1, 1, 0, 0], "y": [1, 0, 1, 0], "n": cells}
    inputs = {"data": data, "outcome": "y", "predictors": "x", "count": "n", **options}
    return pyepi.run("logistic-regression", inputs)


@settings(max_examples=80)
@given(st.lists(st.integers(1, 9), min_size=4, max_size=4), st.sampled_from([0.9, 0.95]))
def test_one_term_is_judged_by_the_likelihood_ratio(cells, confidence):
    report = table_fit(cells, confidence=confidence)
    is_significant = report.values["likelihood_ratio.p"] < 1 - confidence
    assert (": a significant" in answer(report)) == is_significant
    if limits := re.search(r"CI: ([\d.]+) to ([\d,.]+)", answer(report)):
        low, high = (float(limit.replace(",", "")) for limit in limits.groups())
        assert (low > 1 or high < 1) == is_significant


def test_walds_figures_give_way_when_they_mislead():
    report = table_fit([7, 3, 1, 5])
    assert "Odds ratio for “x”: 11.67 (likelihood ratio, p = 0.033)" in answer(report)
    assert "Wald’s test (p = 0.058) and its interval (0.92 to 147.56)" in answer(report)
    assert report.values["coefficient.x.p"] == approx(0.058, abs=5e-4)
    assert_sound(report)


def test_firths_test_is_not_the_last_word_against_the_score_test():
    text = answer(table_fit([5, 0, 2, 4], method="firth"))
    assert "no firm conclusion, since the score test disagrees (p = 0.022)" in text


def test_terms_that_matter_only_together_are_said_to():
    data = DATA | {"x": X, "twin": X + np.random.default_rng(1).normal(0, 0.05, ROWS)}
    inputs = {"data": data, "outcome": "ill", "predictors": "x, twin"}
    assert "Taken together, however" in answer(pyepi.run("logistic-regression", inputs))


def test_overdispersed_counts_are_judged_by_quasi_poisson():
    data = {"y": [2, 30, 5, 1, 12, 40, 3, 25, 9, 14], "x": [0] * 5 + [1] * 5}
    inputs = {"data": data, "outcome": "y", "predictors": "x", "profile": "x=1"}
    plain = pyepi.run("poisson-regression", inputs)
    quasi = pyepi.run("poisson-regression", inputs | {"method": "quasi-poisson"})
    assert plain.values["coefficient.x.p"] < 0.001
    for key in ("coefficient.x.p", "rate_ratio.x.ci", "prediction.ci"):
        assert plain.values[f"{key}.quasi"] == approx(quasi.values[key])
    opening = answer(quasi).partition(" In brackets")[0]
    assert opening.endswith("not significant.")
    assert answer(plain).startswith(opening)
    assert_sound(plain)


def test_a_small_listing_is_judged_by_students_t():
    inputs = {"model": "linear", "table": "dose;2.1;1\nage;5;1", "residual_df": 6}
    report = pyepi.run("read-model", inputs)
    assert report.values["significant"] == ["dose", "age"]
    assert "Significant at the 5% level: “age”." in answer(report)
    assert "2.1 (−0.3469 to 4.547; p = 0.080): not significant" in answer(report)
    assert_sound(report)


def test_rounding_never_contradicts_the_verdict():
    inputs = {"model": "logistic", "table": "x;0.2577;0.1", "confidence": 0.99}
    text = words(pyepi.run("read-model", inputs))
    assert "(1.0001 to 1.67; p = 0.00997): a significant increase" in text
    assert "= 2.577 |Z| exceeds 2.576" in text


def test_a_survival_of_100_percent_has_no_interval():
    text = answer(pyepi.run("kaplan-meier", {"times": "7, 9, 29*", "at_times": [1, 8]}))
    assert "100% to 100%" not in text
    assert "66.7% 5.41% to 94.5%" in text


def test_curves_that_cross_are_not_ranked_in_time():
    early = [*range(1, 11), *(f"{time}*" for time in range(70, 100))]
    times = f"a: {', '.join(map(str, early))}\nb: {', '.join(map(str, range(20, 60)))}"
    text = answer(pyepi.run("kaplan-meier", {"times": times}))
    assert "their order changes with time" in text
    assert "comes soonest" not in text


@pytest.mark.parametrize("column", ["arm", "the treatment that was given at the second visit"])
@pytest.mark.parametrize(
    ("calculator", "role"), [("kaplan-meier", "group"), ("cox-regression", "predictors")]
)
def test_a_legend_names_the_column_and_the_level(calculator, role, column):
    data = {"t": DATA["time"], "s": DATA["ill"], column: ["placebo", "vaccine"] * (ROWS // 2)}
    html = pyepi.run(calculator, {"data": data, "time": "t", "status": "s", role: column}).to_html()
    chart = re.findall(r"<svg.*?</svg>", html)[-1]
    drawn = "".join("".join(re.findall(r">([^<]+)</text>", chart)).split())
    assert drawn.endswith(f"{column}=placebo{column}=vaccine".replace(" ", ""))


@pytest.mark.parametrize(
    ("ties", "is_tied", "name"),
    [("discrete", True, "Odds"), ("discrete", False, "Hazard"), ("exact", True, "Hazard")],
)
def test_a_cox_ratio_is_named_for_what_it_is(ties, is_tied, name):
    times = DATA["time"].round(1) + 1 if is_tied else DATA["time"]
    inputs = {"data": DATA | {"time": times}, "predictors": "sex", "ties": ties}
    text = words(pyepi.run("cox-regression", inputs | MODELS["cox-regression"]))
    assert set(re.findall("(Odds|Hazard) ratio", text)) == {name}
    assert ("the hazard is multiplied" in text) == (name == "Hazard")
