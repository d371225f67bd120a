import math

import numpy as np
import pytest
from hypothesis import given
from scipy import optimize
from scipy.stats import contingency, norm
from support.counts import LEVELS, assert_nested, inverted, reordered, two_by_twos

from pyepi import TwoByTwo, odds_ratio, risk_difference, risk_ratio, risk_ratio_score_interval


@given(two_by_twos(least=1))
def test_ratios_agree_with_scipy(table):
    risks = contingency.relative_risk(
        table.exposed_cases, table.exposed, table.unexposed_cases, table.unexposed
    )
    odds = contingency.odds_ratio(table.rows, kind="sample")
    for ours, estimate, theirs in (
        (risk_ratio(table), risks.relative_risk, risks),
        (odds_ratio(table), odds.statistic, odds),
    ):
        assert (ours.estimate, *ours.ci) == pytest.approx(
            (estimate, *theirs.confidence_interval()), rel=1e-9, abs=0
        )


@given(two_by_twos(least=1))
def test_swapping_the_groups_inverts_the_ratios(table):
    for measure in (risk_ratio, odds_ratio):
        found, swapped = measure(table), measure(reordered(table, "cdab"))
        assert (found.estimate * swapped.estimate, found.se) == pytest.approx((1, swapped.se))
        assert swapped.ci == pytest.approx(inverted(found.ci), rel=1e-9, abs=0)


@given(two_by_twos(least=1))
def test_the_odds_ratio_does_not_know_exposure_from_disease(table):
    found = odds_ratio(table)
    assert odds_ratio(reordered(table, "acbd")).ci == pytest.approx(found.ci)
    assert odds_ratio(reordered(table, "badc")).ci == pytest.approx(inverted(found.ci))


@given(two_by_twos())
def test_swapping_rows_or_columns_negates_the_difference(table):
    found = risk_difference(table)
    for order in ("cdab", "badc"):
        other = risk_difference(reordered(table, order))
        assert (-other.estimate, -other.ci[1], -other.ci[0], other.se) == pytest.approx(
            (found.estimate, *found.ci, found.se)
        )


@given(two_by_twos())
def test_intervals_hold_their_estimate_and_nest(table):
    difference, ratio = risk_difference(table).estimate, risk_ratio(table).estimate
    differences = [risk_difference(table, confidence=level).ci for level in LEVELS]
    assert_nested([(difference, difference), *differences, (-1, 1)])
    scores = [risk_ratio_score_interval(table, confidence=level) for level in LEVELS]
    assert_nested([(ratio, ratio), *scores])
    for measure in (risk_ratio, odds_ratio):
        assert_nested([measure(table, confidence=level, add=0.5).ci for level in LEVELS])


@given(two_by_twos())
def test_swapping_the_groups_inverts_the_score_interval(table):
    swapped = risk_ratio_score_interval(reordered(table, "cdab"))
    assert swapped == pytest.approx(inverted(risk_ratio_score_interval(table)), rel=1e-7, abs=0)


@given(two_by_twos(least=1, most=500))
def test_at_each_score_limit_pearsons_statistic_is_at_its_critical_value(table):
    a, b, c, d = table.cells

    def pearson(ratio):
        def slope(p):
            return (a + c) / p - b * ratio / (1 - ratio * p) - d / (1 - p)

        risk = optimize.brentq(slope, 1e-12, min(1, 1 / ratio) * (1 - 1e-12), xtol=1e-15)
        groups = ((a, a + b, ratio * risk), (c, c + d, risk))
        return sum((x - n * p) ** 2 / (n * p * (1 - p)) for x, n, p in groups)

    found = [pearson(limit) for limit in risk_ratio_score_interval(table)]
    assert found == pytest.approx([norm.isf(0.025) ** 2] * 2)


@pytest.mark.parametrize("measure", [risk_ratio, odds_ratio])
@pytest.mark.parametrize(
    ("cells", "ratio"), [([0, 9, 3, 6], 0), ([3, 6, 0, 9], math.inf), ([0, 9, 0, 9], None)]
)
def test_nothing_is_added_to_a_zero_unless_asked(measure, cells, ratio):
    table = TwoByTwo.from_cells(cells)
    assert (measure(table).estimate, measure(table).ci) == (ratio, None)
    assert 0 < measure(table, add=0.5).ci[0] < measure(table, add=0.5).ci[1] < math.inf


def test_small_integer_types_do_not_overflow():
    table = TwoByTwo.from_cells(np.array([200, 100, 100, 200], dtype=np.uint8))
    assert (table.total, odds_ratio(table).estimate) == (600, 4)


@pytest.mark.parametrize("cell", [-1, 2.5, math.nan])
def test_a_faulty_cell_is_named(cell):
    with pytest.raises(ValueError, match=r"^unexposed_cases"):
        TwoByTwo.from_cells([1, 2, cell, 4])
