import math

import pytest
from hypothesis import given
from support.counts import LEVELS, assert_nested, reordered, two_by_twos

from pyepi import (
    TwoByTwo,
    impact_fractions,
    impact_from_ratio,
    number_needed,
    risk_difference,
    risk_ratio,
)


@given(two_by_twos())
def test_the_fractions_compare_the_cases_seen_with_those_if_nobody_were_exposed(table):
    found, baseline = impact_fractions(table), table.unexposed_cases / table.unexposed
    risks = table.exposed_cases / table.exposed, table.cases / table.total
    assert found.kind == ("attributable" if risks[0] >= baseline else "prevented")
    wanted = [abs(risk - baseline) / max(risk, baseline) for risk in risks]
    assert [found.exposed, found.population] == pytest.approx(wanted)


@given(two_by_twos(least=1))
def test_a_ratio_and_a_prevalence_give_the_fractions_of_their_table(table):
    wanted = impact_fractions(table)
    found = impact_from_ratio(
        risk_ratio=risk_ratio(table).estimate, exposure_prevalence=table.exposed / table.total
    )
    assert found.kind == wanted.kind
    assert (found.exposed, found.population) == pytest.approx((wanted.exposed, wanted.population))


@given(two_by_twos(least=1))
def test_a_case_control_study_is_a_cohort_in_which_the_disease_is_rare(table):
    a, b, c, d = table.cells
    found = impact_fractions(table, case_control=True)
    cohort = impact_fractions(TwoByTwo.from_cells([a, b * 2**50, c, d * 2**50]))
    assert (found.exposed, found.population) == pytest.approx(
        (cohort.exposed, cohort.population), abs=1e-8
    )


@given(two_by_twos(least=1))
def test_intervals_hold_the_fraction_and_nest(table):
    share = impact_fractions(table).exposed
    intervals = [impact_fractions(table, confidence=level).exposed_ci for level in LEVELS]
    assert_nested([(share, share), *intervals, (-math.inf, 1)])


@given(two_by_twos())
def test_swapping_the_groups_turns_harm_into_benefit(table):
    found, swapped = number_needed(table), number_needed(reordered(table, "cdab"))
    assert (found.to_treat, found.to_harm) == (swapped.to_harm, swapped.to_treat)
    low, high = risk_difference(table).ci
    if low < 0 < high:
        assert (found.to_treat.ci, found.to_harm.ci) == ((-1 / low, math.inf), (1 / high, math.inf))
    else:
        assert [found.to_treat.ci, found.to_harm.ci].count(None) == 1


def test_with_no_case_there_is_no_fraction_and_no_finite_number_needed():
    table = TwoByTwo.from_cells([0, 10, 0, 20])
    assert impact_fractions(table) is None
    assert number_needed(table).to_treat.estimate == math.inf


@pytest.mark.parametrize(
    ("ratio", "share", "named"), [(-1, 0.5, "risk_ratio"), (2, 40, "exposure")]
)
def test_refusals(ratio, share, named):
    with pytest.raises(ValueError, match=named):
        impact_from_ratio(risk_ratio=ratio, exposure_prevalence=share)
