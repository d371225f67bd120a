"""What the count tables show, and what they conclude when two methods disagree."""

import json

import pytest
from support import reports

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


def shown(calculator, **inputs):
    return dict(reports.Page(pyepi.run(calculator, inputs).to_html()).marked)


def test_the_relative_difference_and_phi_are_on_display():
    counts = {"a": 30, "b": 70, "c": 10, "d": 90}
    cohort = shown("two-by-two", **counts)
    assert (cohort["relative_difference"], cohort["phi"]) == pytest.approx((2, 0.25))
    sampled = shown("two-by-two", **counts, design="case-control")
    assert sampled["exposure_relative_difference"] == pytest.approx(0.75 / 0.4375 - 1)
    assert "relative_difference" not in sampled


def test_what_follows_from_the_ratio_takes_the_interval_that_leads():
    found = shown("two-by-two", a=8, b=2, c=1, d=5)
    low, high = found["risk_ratio.ci.score"]
    assert found["relative_difference.ci.score"] == pytest.approx([low - 1, high - 1])
    fraction = found["attributable_fraction_exposed.ci.score"]
    assert fraction == pytest.approx([1 - 1 / low, 1 - 1 / high])


@pytest.mark.parametrize(
    ("cells", "labels", "finding"),
    [
        (
            (30, 70, 10, 90),
            ("Smokers", "Others", "Stroke"),
            "“Smokers” is at higher risk of “Stroke”",
        ),
        (
            (10, 90, 30, 70),
            ("Others", "Smokers", "Stroke"),
            "“Smokers” is at higher risk of “Stroke”",
        ),
        (
            (70, 30, 90, 10),
            ("Smokers", "Others", "Health"),
            "“Others” is at higher risk of “Health”",
        ),
    ],
)
def test_named_groups_are_never_called_exposed_or_protected(cells, labels, finding):
    names = ("a", "b", "c", "d", "exposed_label", "unexposed_label", "outcome_label")
    report = pyepi.run("two-by-two", dict(zip(names, (*cells, *labels), strict=True)))
    text = " ".join(report.to_text().split())
    assert finding in text
    assert "protect" not in text
    assert "exposed" not in text.partition("The working")[0]


def test_an_estimate_of_fishers_test_leads_only_where_nothing_else_can_and_says_so():
    sparse = [[9, 0, 1, 0, 2, 0], [0, 8, 0, 1, 0, 1], [1, 0, 9, 2, 0, 0], [2, 1, 0, 9, 1, 0]] * 2
    report = pyepi.run("chi-square", {"table": sparse})
    assert (report.values["exact.p"], report.values["fisher.draws"]) == (None, 40_000 // 35)
    assert "are linked" in report.to_text()
    assert "Monte Carlo" in json.loads(report.to_json())["cautions"][-1]
    reports.assert_snippet_gives_the_figures(report)
    assert "No conclusion" in pyepi.run("chi-square", {"table": sparse, "alpha": 0.001}).to_text()
