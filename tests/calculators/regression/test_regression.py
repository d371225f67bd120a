"""What the regression reports say, their symmetries, and what they do with awkward input."""

import math
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import reports
from support.cases import ACCEPTED
from support.reports import words

import pyepi
from pyepi._publish.cases import run_case

FITTED = ["linear-regression", "logistic-regression", "poisson-regression"]
PEOPLE = {
    "y": [0, 1, 0, 1, 1, 0, 0, 1, 1, 0, 1, 0],
    "age": [31, 58, 44, 39, 67, 52, 28, 61, 47, 63, 55, 36],
    "smoker": ["no", "yes", "no", "no", "yes", "yes"] * 2,
}
MODEL = {"outcome": "y", "predictors": ["age", "smoker"]}


def told(case_id):
    return words(run_case(next(case for case in ACCEPTED if case["id"] == case_id)))


@pytest.mark.parametrize(
    ("case_id", "phrase"),
    [
        ("stent-table", "(32 × 1,559) / (331 × 80) = 1.88"),
        ("stent-table", "The event is complication = 1, as against 0"),
        ("logistic-factors", "left out, so the model rests on"),
        ("logistic-redundant", "for collinearity: “months”"),
        ("logistic-complete-separation", "Separation is complete"),
        ("logistic-quasi-separation", "The cause lies in “region”"),
        ("logistic-quasi-separation", "choose Firth’s method"),
        ("logistic-quasi-separation-firth", "Firth’s estimates are finite"),
        ("linear-perfect-fit", "there is no test or interval"),
        (
            "linear-residual-view",
            "residuals of “weight” and of “pressure”, each regressed on the other terms",
        ),
        ("poisson-overdispersed", "The counts vary more than the model allows"),
        ("poisson-saturated", "cannot be tested"),
        ("poisson-no-case-in-level", "no finite estimate"),
        ("infant-allergy", "multiplied by 0.38 (0.16 to 0.88; p = 0.024): a significant decrease"),
        ("angiography-complications", "With stent = 1 rather than 0, the odds are multiplied"),
        ("pressure-age-weight", "= 61.8 + 0.653 × 40 + 0.248 × 155.66 = 126.5"),
        ("citalopram", "= 25 + 4 + 1 = 30"),
        ("citalopram", "71.84 on the original scale: a geometric mean"),
        ("read-log10", "Z and t disagree on “dose”"),
        ("read-some-errors-missing", "no test or interval for “age”"),
        ("read-some-errors-missing", "The table omits the intercept"),
    ],
)
def test_the_report_explains(case_id, phrase):
    assert phrase in told(case_id)


def test_a_model_without_fault_is_not_blamed():
    assert "vary more" not in told("poisson-quasi")
    assert "disagree" not in told("citalopram")


@pytest.mark.parametrize("calculator", FITTED)
def test_the_equation_says_how_a_category_is_coded(calculator):
    inputs = {"data": PEOPLE, **MODEL}
    assert "“smoker[yes]” is 1 when smoker = yes" in words(pyepi.run(calculator, inputs))
    assert "is 1 when" not in words(pyepi.run(calculator, inputs | {"predictors": "age"}))


def test_a_fitted_line_says_when_z_and_t_disagree():
    data = {"x": [1, 2, 3, 4, 5], "y": [2, 1, 4, 3, 5]}
    report = pyepi.run("linear-regression", {"data": data, "outcome": "y", "predictors": "x"})
    assert report.values["coefficient.x.stat"] == approx(0.8 / math.sqrt(0.12))
    assert "exceeds 1.96, the threshold for Z, but not 3.18" in words(report)


@pytest.mark.parametrize("calculator", FITTED)
@pytest.mark.parametrize(("age", "is_beyond"), [(27, True), (28, False), (67, False), (68, True)])
def test_a_profile_beyond_the_data_is_an_extrapolation(calculator, age, is_beyond):
    inputs = {"data": PEOPLE, **MODEL, "profile": {"age": age, "smoker": "no"}}
    assert ("range of the data (28 to 67)" in words(pyepi.run(calculator, inputs))) == is_beyond


def test_the_fitted_line_is_drawn_through_the_rows_used():
    data = {"x": [1, 2, None, 4, 5], "y": [2, None, 3, 5, 9], "site": [1, 1, 1, 1, 1]}
    inputs = {"data": data, "outcome": "y", "predictors": "site, x"}
    _strokes, dots, _line = pyepi.run("linear-regression", inputs)._findings.pictures[0].marks
    assert dots.points == [(1, 2), (4, 5), (5, 9)]


def test_the_two_by_two_table_follows_the_event_and_the_reference():
    data = {"y": [1, 0, 1, 0], "x": ["a", "a", "b", "b"], "n": [3, 5, 7, 11]}
    options = {"count": "n", "event": 0, "reference": {"x": "b"}}
    fit = pyepi.logistic_regression(data, outcome="y", predictors="x", **options)
    assert fit.table.cells == (5, 3, 11, 7)
    assert pyepi.logistic_regression(PEOPLE, outcome="y", predictors="age").table is None


@pytest.mark.parametrize("calculator", FITTED)
def test_a_report_stays_small_on_many_rows(calculator):
    rng = np.random.default_rng(1)
    data = {"y": rng.integers(2, size=20_000), "a": rng.random(20_000), "b": rng.random(20_000)}
    inputs = {"data": data, "outcome": "y", "predictors": "a, b", "focus": "b"}
    assert len(pyepi.run(calculator, inputs).to_html()) < 120_000


@pytest.mark.parametrize("calculator", FITTED)
def test_names_stay_text(calculator):
    name = "<b>{x}&\"'"
    data = {"<i>": PEOPLE["y"], name: ["<u>", "<s>", "<s>"] * 4}
    inputs = {"data": data, "outcome": "<i>", "predictors": [name], "profile": {name: "<u>"}}
    report = pyepi.run(calculator, inputs)
    assert not any(tag in report.to_html() for tag in ("<i>", "<b>", "<u>", "<s>"))
    reports.assert_snippet_gives_the_figures(report)


@pytest.mark.parametrize(
    "function", [pyepi.linear_regression, pyepi.logistic_regression, pyepi.poisson_regression]
)
def test_the_functions_take_lists_arrays_columns_and_frames(function):
    frame = pd.DataFrame(PEOPLE, index=range(100, 88, -1))
    arrays = {name: np.array(column) for name, column in PEOPLE.items()}
    typed = frame.astype({"y": "boolean", "age": "Int64", "smoker": "category"})
    wanted = function(PEOPLE, **MODEL).coefficients
    for data in (arrays, dict(frame), frame, typed):
        assert function(data, **MODEL).coefficients == wanted


def test_a_published_model_takes_the_columns_of_a_frame():
    table = pd.DataFrame({"b": [-2, 0.5], "se": [0.4, 0.2]}, index=["(Intercept)", "x"])
    fit = pyepi.published_model(
        model="logistic", estimates=table.b, standard_errors=table.se, profile=pd.Series({"x": 4})
    )
    assert (fit.significant, fit.prediction.estimate) == (("x",), 0.5)


@pytest.mark.parametrize(
    ("profile", "lang", "wanted"),
    [("a=1,5, b=2", "fr", 21.5), ("a = 1,286\nb = 0", "fr", 1.286), ("a=1,286;b=0", "en", 1286)],
)
def test_a_typed_profile_follows_the_language(profile, lang, wanted):
    inputs = {"model": "cox", "table": "a 1\nb 10", "profile": profile}
    assert pyepi.run("read-model", inputs, lang).values["linear_predictor"] == approx(wanted)


@pytest.mark.parametrize("profile", ["a", "a=1; a=2", "a=yes", "a=1; b=", "c=1", [1, 2]])
def test_a_faulty_profile_is_refused_there(profile):
    with pytest.raises(pyepi.InputError) as refusal:
        pyepi.run("read-model", {"model": "cox", "table": "a 1\nb 10", "profile": profile})
    assert refusal.value.field == "profile"


@settings(max_examples=15)
@given(st.sampled_from(FITTED), st.permutations(range(12)), st.floats(1e-6, 1e6))
def test_the_order_of_rows_and_the_unit_of_a_predictor_change_no_test(calculator, order, unit):
    data = {name: [column[row] for row in order] for name, column in PEOPLE.items()}
    data["age"] = [age * unit for age in data["age"]]
    before, after = (pyepi.run(calculator, {"data": d, **MODEL}).values for d in (PEOPLE, data))
    assert after["coefficient.age"] * unit == approx(before["coefficient.age"])
    for key in ("coefficient.age.p", "coefficient.smoker[yes].p"):
        assert after[key] == approx(before[key])


@settings(max_examples=15)
@given(st.lists(st.integers(1, 500), min_size=4, max_size=4))
def test_a_fit_its_table_and_its_listing_give_one_odds_ratio(cells):
    data = {"x": [1, 1, 0, 0], "y": [1, 0, 1, 0], "n": cells}
    inputs = {"data": data, "outcome": "y", "predictors": "x", "count": "n"}
    fitted = pyepi.run("logistic-regression", inputs).values
    inverse = pyepi.run("logistic-regression", inputs | {"event": 0}).values
    crossed = pyepi.run("two-by-two", dict(zip("abcd", cells, strict=True))).values
    table = f"x {fitted['coefficient.x']} {fitted['coefficient.x.se']}"
    read = pyepi.run("read-model", {"model": "logistic", "table": table}).values
    assert fitted["odds_ratio.x.ci"] == approx(crossed["odds_ratio.ci"])
    assert fitted["odds_ratio.x.ci"] == approx(read["odds_ratio.x.ci"])
    assert fitted["odds_ratio.x"] * inverse["odds_ratio.x"] == approx(1)


NUMBERS = st.sampled_from([0, 1, 2, 3, -1, 0.5, 7.25, 1e-30, 1e9, 2**53, 1e39])
LANGUAGES = st.sampled_from(["en", "fr"])
CONFIDENCES = st.sampled_from([0.95, 0.5, 1e-6, 1 - 1e-12])


def assert_told_or_refused(calculator, inputs, lang):
    with suppress(pyepi.InputError):
        report = pyepi.run(calculator, inputs, lang)
        reports.assert_reads_cleanly(report)
        reports.assert_snippet_gives_the_figures(report)


@st.composite
def awkward_models(draw):
    calculator, rows = draw(st.sampled_from(FITTED)), draw(st.integers(2, 9))
    binary, counts = st.integers(0, 1), st.sampled_from([0, 1, 1, 2, 5, 10**6, 2**53])
    cells = {
        "y": dict(zip(FITTED, [NUMBERS, binary, counts], strict=True))[calculator],
        "x": draw(st.sampled_from([NUMBERS, binary, st.integers(0, 9)])),
        "g": st.sampled_from(["a", "b", "a", "b", "c", None]),
        "n": counts,
    }
    predictors = draw(st.sampled_from([["x"], ["g"], ["g", "x"], ["x", "g", "x:g"], ["x", "x:x"]]))
    person = {"x": draw(NUMBERS), "g": "a"}
    options = {
        "profile": {name: person[name] for name in predictors if name in person},
        "confidence": draw(CONFIDENCES),
        "crude": True,
        **{
            "linear-regression": {"focus": predictors[-1]},
            "logistic-regression": {"count": "n", "method": "firth"},
            "poisson-regression": {"person_time": "n", "method": "quasi-poisson"},
        }[calculator],
    }
    data = {
        name: draw(st.lists(cell, min_size=rows, max_size=rows)) for name, cell in cells.items()
    }
    chosen = {name: value for name, value in options.items() if draw(st.booleans())}
    return calculator, {"data": data, "outcome": "y", "predictors": predictors, **chosen}


@settings(max_examples=150)
@given(awkward_models(), LANGUAGES)
def test_awkward_data_are_told_or_refused(model, lang):
    assert_told_or_refused(*model, lang)


@st.composite
def awkward_listings(draw):
    names = st.sampled_from(["intercept", "a", "b", "a:b", "a:a", "a:b:a", ":", "x = 1", "<b>"])
    terms = draw(st.lists(names, min_size=1, max_size=4, unique=True))
    errors = st.sampled_from(["", 0.3, 2, 1e-49, 1e49])
    model = draw(st.sampled_from(["linear", "logistic", "cox"]))
    parts = {part for term in terms if term != "intercept" for part in term.split(":")}
    options = {
        "profile": {part: draw(NUMBERS) for part in sorted(parts)},
        "confidence": draw(CONFIDENCES),
        **{
            "linear": {"residual_df": 1, "outcome_transform": "log10"},
            "logistic": {"focus": terms[-1]},
            "cox": {"baseline_survival": draw(st.sampled_from([1, 0.5, 1e-30]))},
        }[model],
    }
    table = "\n".join(f"{term};{draw(NUMBERS)};{draw(errors)}" for term in terms)
    chosen = {name: value for name, value in options.items() if draw(st.booleans())}
    return {"model": model, "table": table, **chosen}


@settings(max_examples=150)
@given(awkward_listings(), LANGUAGES)
def test_awkward_listings_are_told_or_refused(inputs, lang):
    assert_told_or_refused("read-model", inputs, lang)
