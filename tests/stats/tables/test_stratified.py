import math

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import pyepi

quick = settings(max_examples=60, derandomize=True, deadline=None)
counts = st.integers(1, 60) | st.integers(1, 10**9)
full_table = st.tuples(counts, counts, counts, counts)
any_table = st.tuples(*[st.just(0) | counts] * 4)
strata = st.builds(
    lambda one, more: [one, *more], full_table, st.lists(any_table, min_size=1, max_size=5)
)
RATIOS = (
    "crude_odds_ratio",
    "mh_odds_ratio",
    "woolf_odds_ratio",
    "crude_risk_ratio",
    "mh_risk_ratio",
)
TESTS = ("cmh", "interaction", "breslow_day_tarone")


@quick
@given(strata, st.randoms(use_true_random=False))
def test_the_order_of_strata_is_irrelevant(tables, random):
    first = pyepi.stratified_analysis(tables)
    second = pyepi.stratified_analysis(random.sample(tables, len(tables)))
    for name in (*RATIOS, *TESTS, "mh_risk_difference"):
        assert getattr(first, name) == getattr(second, name), name


@quick
@given(strata)
def test_swapping_the_rows_inverts_ratios_and_keeps_tests(tables):
    first = pyepi.stratified_analysis(tables)
    second = pyepi.stratified_analysis([(c, d, a, b) for a, b, c, d in tables])
    for name in RATIOS:
        (low, high), swapped = getattr(first, name).ci, getattr(second, name)
        assert swapped.estimate * getattr(first, name).estimate == approx(1)
        assert swapped.ci == approx((1 / high, 1 / low), abs=0, rel=1e-9)
    assert second.mh_risk_difference.estimate == -first.mh_risk_difference.estimate
    assert second.mh_risk_difference.se == first.mh_risk_difference.se
    for name in TESTS if first.strata_used > 1 else ("cmh",):
        assert getattr(second, name).stat == approx(getattr(first, name).stat)


@quick
@given(strata)
def test_intervals_nest_as_confidence_rises(tables):
    narrow, wide = (pyepi.stratified_analysis(tables, confidence=level) for level in (0.9, 0.99))
    for name in (*RATIOS, "mh_risk_difference"):
        inner, outer = getattr(narrow, name), getattr(wide, name)
        assert outer.ci[0] <= inner.ci[0] <= inner.estimate <= inner.ci[1] <= outer.ci[1]


@quick
@given(full_table)
def test_one_informative_stratum_gives_the_results_of_its_table(cells):
    table = pyepi.TwoByTwo.from_cells(cells)
    result = pyepi.stratified_analysis([table, (0, 0, 0, 0)])
    assert result.mh_odds_ratio.ci == approx(pyepi.odds_ratio(table).ci)
    assert result.mh_risk_ratio.ci == approx(pyepi.risk_ratio(table).ci)
    assert result.mh_risk_difference.se == approx(pyepi.risk_difference(table).se)
    assert result.cmh.stat == approx(pyepi.chi_square_test(table).n_minus_1.stat)
    assert result.interaction is result.disease_link.test is None


def test_opposite_strata_solved_by_hand():
    result = pyepi.stratified_analysis(pd.DataFrame([[3, 1, 1, 3], [1, 3, 3, 1]]))
    assert result.mh_odds_ratio.estimate == result.woolf_odds_ratio.estimate == 1
    # Every fitted count is 2, so each stratum has a gap of 1 and a variance of 1/2.
    assert result.breslow_day_tarone.stat == approx(4)
    assert result.interaction.stat == approx(2 * (3 / 8) * math.log(9) ** 2)
    assert result.cmh.stat == 0


def test_equal_odds_ratios_leave_no_trace_of_interaction():
    result = pyepi.stratified_analysis([[7, 3, 2, 9], [21, 9, 2, 9], [7, 30, 2, 90]])
    assert result.interaction.stat == result.breslow_day_tarone.stat == 0


@pytest.mark.parametrize(
    "tables", [[], [[1, 2, 3, 4]], [[1, 2, 3], [4, 5, 6]], [[1, 2, 3, -4]] * 2, [[0, 2, 0, 4]] * 2]
)
def test_unusable_tables_are_refused(tables):
    with pytest.raises(ValueError, match="tables"):
        pyepi.stratified_analysis(tables)


@pytest.mark.parametrize(
    ("tables", "design", "words"),
    [
        ([[9, 115, 6, 73], [20, 596, 21, 1171]], "case-control", "20% higher"),
        ([[81, 6, 234, 36], [192, 71, 55, 25]], "case-control", "other side of 1"),
        ([[40, 10, 20, 30], [12, 38, 28, 22]], "cohort", "report the strata apart"),
        ([[90, 10, 50, 50], [50, 50, 10, 90]], "cohort", "the risk ratio depends on"),
        ([[90, 10, 50, 50], [50, 50, 10, 90]], "cohort", "On the odds ratios, the test"),
        ([[10, 20, 5, 25], [10, 20, 5, 25]], "cross-sectional", "the prevalence ratio is 2.00"),
        ([[10, 20, 5, 25], [10, 20, 5, 25]], "cohort", "little sign of confounding"),
        ([[5, 10, 0, 14], [3, 8, 0, 12]], "cohort", "(Mantel-Haenszel test, p"),
    ],
)
def test_the_sentence_fits_the_outcome(tables, design, words):
    report = pyepi.run("stratified", {"tables": tables, "design": design})
    assert words in " ".join(report.to_text().split())


@pytest.mark.parametrize(
    ("tables", "stat", "p"),
    [
        ([[9, 17, 36, 147], [14, 21, 35, 131], [22, 28, 45, 127]], 0.135386008080, 0.934547331798),
        ([[12, 0, 3, 9], [0, 14, 5, 40], [7, 3, 2, 11]], 3.166251776525, 0.205332248325),
    ],
)
def test_interaction_on_risk_ratios_is_that_of_metafor(tables, stat, p):
    test = pyepi.stratified_analysis(tables).risk_ratio_interaction
    assert (test.stat, test.df, test.p) == approx((stat, 2, p), rel=1e-9)


def test_odds_ratios_can_lead_in_a_cohort_and_differ_without_confounding():
    inputs = {"tables": [[90, 10, 50, 50], [50, 50, 10, 90]], "by_odds_ratio": True}
    text = " ".join(pyepi.run("stratified", inputs).to_text().split())
    assert "Adjusted odds ratio (Mantel-Haenszel): 9.00" in text
    assert "without any confounding" in text


@pytest.mark.parametrize(
    ("design", "lead"),
    [
        ("cohort", "Adjusted risk ratio (Mantel-Haenszel): 1.76"),
        ("case-control", "Adjusted odds ratio (Mantel-Haenszel): 2.29"),
    ],
)
def test_the_design_decides_which_ratio_leads(design, lead):
    tables = [[9, 17, 36, 147], [14, 21, 35, 131], [22, 28, 45, 127]]
    text = pyepi.run("stratified", {"tables": tables, "design": design}).to_text()
    assert text.split("\n\n")[1].startswith(lead)
