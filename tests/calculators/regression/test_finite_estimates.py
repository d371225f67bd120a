"""The estimates that remain finite when a level has no events."""

from math import inf

import pytest
from pytest import approx
from support import reports
from support.sparse import ROLES, cohort

import pyepi
from pyepi._numerics.kernel import forced_kernel

MODELS = [
    ("logistic-regression", {}),
    ("poisson-regression", {}),
    ("cox-regression", {}),
    ("cox-regression", {"ties": "breslow"}),
    ("cox-regression", {"ties": "discrete"}),
    ("conditional-logistic", {}),
]
# For each model, b, SE and p of fed[yes]: what R 4.2 converges to on all the rows.
LEVEL = [
    (0.80648025, 0.60141622, 0.17993065),
    (0.61981856, 0.3504589, 0.076962102),
    (0.73302086, 0.45953512, 0.1106819),
    (0.64830315, 0.45555576, 0.15470605),
    (0.75921759, 0.50708161, 0.13433353),
    (0.6422892, 0.72606227, 0.37636162),
]
REFERENCE = [
    (0.32855977, 0.59441353, 0.58043727),
    (0.087688804, 0.35079997, 0.80261201),
    (-0.090402182, 0.44427052, 0.83875633),
    (-0.079821309, 0.44149749, 0.85652712),
    (-0.054403469, 0.51591981, 0.91601917),
    (-0.93894501, 0.83375186, 0.26009424),
]
CELL = [
    (1.0079081, 0.85100993, 0.23626781),
    (0.74372315, 0.47459248, 0.1170966),
    (1.1503922, 0.62873589, 0.067296204),
    (0.9926682, 0.62263509, 0.11086847),
    (1.168974, 0.68881347, 0.089680868),
    (1.5311452, 1.1307205, 0.17569416),
]
SPARED = {
    "level": (cohort("C"), [], LEVEL, {"farm[C]": -inf}),
    "reference": (cohort("A"), [], REFERENCE, {"farm[B]": inf, "farm[C]": inf}),
    "cell": (cohort("B", "yes"), ["farm:fed"], CELL, {"farm[B]:fed[yes]": -inf}),
}


def run(calculator, data, lang="en", **inputs):
    given = {"data": data, **ROLES[calculator], "predictors": ["farm", "fed", "age"]}
    return pyepi.run(calculator, given | inputs, lang)


def figures(values, prefix="finite.", term="fed[yes]"):
    return [values[f"{prefix}coefficient.{term}{end}"] for end in ("", ".se", ".p")]


def goals(values):
    slopes = (term for term in values["finite.unbounded"] if term != "intercept")
    return {term: values[f"finite.unbounded.{term}"] for term in slopes}


@pytest.mark.parametrize("kernel", ["plain", "numpy"])
@pytest.mark.parametrize("spared", SPARED)
@pytest.mark.parametrize("at", range(len(MODELS)))
def test_the_other_terms_are_those_that_r_converges_to(at, spared, kernel):
    (calculator, options), (data, products, wanted, unbounded) = MODELS[at], SPARED[spared]
    with forced_kernel(kernel):
        report = run(calculator, data, predictors=["farm", "fed", "age", *products], **options)
    values = report.values
    assert figures(values) == approx(wanted[at], rel=1e-6)
    assert goals(values) == unbounded
    assert sorted(values["finite.terms"] + values["finite.unbounded"]) == sorted(values["terms"])
    assert not any(key.startswith("coefficient.") for key in values)
    assert not any(f"finite.coefficient.{term}" in values for term in unbounded)


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("calculator", list(ROLES)[1:])
def test_the_report_can_be_redone(calculator, lang):
    report = run(calculator, cohort("C"), lang, focus="fed")
    assert "svg" in reports.assert_reads_cleanly(report).tags
    reports.assert_steps_can_be_redone(report)
    reports.assert_snippet_gives_the_figures(report)
    given, withheld = report._findings.answer[:2]
    assert given.value.source.key.endswith("_ratio.fed[yes]") and withheld.value is None


@pytest.mark.parametrize(
    ("calculator", "options"),
    [("cox-regression", {"ties": "exact"}), ("poisson-regression", {"method": "quasi-poisson"})],
)
def test_they_are_those_of_the_rows_that_remain(calculator, options):
    data = cohort("C")
    keep = [{"step": "keep", "formula": '[farm] != "C"'}]
    without = run(calculator, data, prepare=keep, **options).values
    assert figures(run(calculator, data, **options).values) == approx(figures(without, ""))


def test_the_intercept_is_lost_with_the_reference_and_kept_otherwise():
    first, last = (run("logistic-regression", cohort(farm)).values for farm in "AC")
    assert first["finite.unbounded.intercept"] == -inf and "intercept" in last["finite.terms"]
    assert first["finite.rows_used"] == last["finite.rows_used"] == 48
    assert "reference of “farm”" in " ".join(run("cox-regression", cohort("A")).to_text().split())


@pytest.mark.parametrize("unit", [1, 1e-7, 1e9])
def test_a_mix_of_predictors_can_separate_whatever_their_units(unit):
    """The outcome is certain wherever the two scores differ, and is open where they are equal."""
    data = cohort()
    first, second = [row % 4 for row in range(72)], [row % 5 for row in range(72)]
    ill = [y if a == b else int(a > b) for y, a, b in zip(data["ill"], first, second, strict=True)]
    data |= {"ill": ill, "first": [a * unit for a in first], "second": second, "a": first}
    whole = run("logistic-regression", data, predictors=["first", "second", "age"]).values
    keep = [{"step": "keep", "formula": "[a] = [second]"}]
    tied = run("logistic-regression", data, predictors=["a", "age"], prepare=keep).values
    assert goals(whole) == {"first": inf, "second": -inf}
    assert figures(whole, term="age") == approx(figures(tied, "", "age"))


def test_a_level_that_always_fails_first_becomes_a_stratum():
    data = cohort()
    early = [farm == "C" for farm in data["farm"]]
    data["days"] = [
        days / (10 if first else 1) for days, first in zip(data["days"], early, strict=True)
    ]
    data |= {
        "early": early,
        "ill": [int(y or first) for y, first in zip(data["ill"], early, strict=True)],
    }
    roles = {"time": "days", "status": "ill"}
    limit = pyepi.cox_regression(data, **roles, predictors=["farm", "age"]).finite
    stratified = pyepi.cox_regression(data, **roles, predictors=["farm", "age"], strata="early")
    assert limit.unbounded == {"farm[C]": inf} and limit.rows_used == 72
    for term in ("farm[B]", "age"):
        assert limit.coefficients[term].ci == approx(stratified.coefficients[term].ci)


def test_complete_separation_leaves_nothing_and_tells_only_the_signs_that_are_certain():
    data = {"dose": [1, 2, 3, 4, 5, 6], "age": [5, 1, 3, 2, 6, 4], "ill": [0, 0, 0, 1, 1, 1]}
    finite = pyepi.logistic_regression(data, outcome="ill", predictors=["dose", "age"]).finite
    assert finite.coefficients == {} and finite.rows_used == 0
    assert finite.unbounded == {"intercept": -inf, "dose": inf, "age": None}


def test_a_model_of_many_terms_on_few_rows_gives_none_and_still_has_its_crude_table():
    data = {"farm": [f"f{row // 2}" for row in range(104)], "ill": [0, 0, *[0, 1] * 51]}
    report = run("logistic-regression", data, predictors=["farm"], crude=True)
    assert "finite.terms" not in report.values and report.values["crude.unbounded.farm[f1]"] == inf
    reports.assert_reads_cleanly(report)


def test_a_fit_with_every_estimate_has_no_finite_part():
    for report in (
        run("logistic-regression", cohort()),
        run("logistic-regression", cohort("C"), method="firth"),
    ):
        assert not any(key.startswith("finite.") for key in report.values)
