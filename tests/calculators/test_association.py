"""What the count tables show, and what they conclude when two methods disagree."""

import pytest

import pyepi


@pytest.mark.parametrize(
    ("table", "conclusion"),
    [([[4, 1], [1, 4]], "no link is shown"), ([[5, 0], [1, 3]], "variables are linked")],
)
def test_a_small_table_is_judged_by_fishers_test(table, conclusion):
    report = pyepi.run("chi-square", {"table": table, "alpha": 0.1})
    assert report.values["chi_square.p"] < 0.1
    assert conclusion in " ".join(report.to_text().split())


@pytest.mark.parametrize(("a", "is_borderline"), [(8, False), (12, True), (20, False)])
def test_a_test_at_odds_with_the_interval_is_pointed_out(a, is_borderline):
    report = pyepi.run("two-by-two", {"a": a, "b": 30 - a, "c": 5, "d": 25})
    assert ("borderline" in report.to_text()) == is_borderline


def test_an_outbreak_is_worked_from_the_table_of_its_suspect():
    report = pyepi.run("outbreak", {"tables": [[62, 42, 9, 7], [59, 18, 12, 31]]})
    rows = "Exposed a = 59 b = 18 77 Unexposed c = 12 d = 31 43 Total 71 49 120"
    assert rows in " ".join(report.to_text().split())


@pytest.mark.parametrize("design", ["cohort", "cross-sectional", "case-control"])
def test_the_population_fraction_states_the_condition_of_its_design(design):
    report = pyepi.run("two-by-two", {"a": 55, "b": 84, "c": 552, "d": 1927, "design": design})
    text = " ".join(report.to_text().split())
    assert ("the cases and the controls represent" in text) == (design == "case-control")
    assert ("as frequent in the sample" in text) == (design != "case-control")
