import numpy as np
import pytest
from hypothesis import given, settings
from scipy import stats
from scipy.special import gammaln, softmax
from support.counts import LEVELS, assert_nested, inverse, inverted, reordered, two_by_twos

from pyepi import TwoByTwo, exact_odds_ratio, fisher_exact

MILLIONS = [
    (2_001_500, 2_998_500, 2_000_000, 3_000_000),
    (1_010_000, 4_000_000, 1_000_000, 4_020_000),
    (12, 7_000_000, 31, 9_000_000),
    (3_000_000, 2, 5_000_000, 19),
]


def conditional_law(table, odds):
    """How far each table with these margins is from this one, and its chance, by enumeration."""
    a, b, c, d = table.cells
    shift = np.arange(-min(a, d, 50_000), min(b, c, 50_000) + 1)
    cells = np.array([a + shift, b - shift, c - shift, d + shift])
    return shift, softmax(shift * np.log(odds) - gammaln(cells + 1).sum(axis=0))


def assert_agrees_with_enumeration(table):
    found = exact_odds_ratio(table)
    shift, chances = conditional_law(table, found.estimate)
    assert shift @ chances == pytest.approx(0, abs=1e-4)
    for (low, high), share in ((found.ci, 1), (found.ci_mid_p, 0.5)):
        for limit, side in ((low, 1), (high, -1)):
            shift, chances = conditional_law(table, limit)
            tail = chances[side * shift > 0].sum() + share * chances[shift == 0].sum()
            assert tail == pytest.approx(0.025)


@given(two_by_twos(most=2000))
def test_fishers_test_agrees_with_scipy(table):
    found = fisher_exact(table)
    sides = ("two-sided", "less", "greater")
    wanted = [stats.fisher_exact(table.rows, alternative=side).pvalue for side in sides]
    assert [found.p, found.p_less, found.p_greater] == pytest.approx(wanted, rel=1e-8, abs=1e-290)
    seen = stats.hypergeom.pmf(table.exposed_cases, table.total, table.cases, table.exposed)
    assert found.mid_p == pytest.approx(2 * min(wanted[1:]) - seen, rel=1e-8, abs=1e-290)


@given(two_by_twos(least=1, most=2000))
def test_the_conditional_odds_ratio_and_its_limits_solve_their_equations(table):
    assert_agrees_with_enumeration(table)


@pytest.mark.parametrize("cells", MILLIONS)
def test_counts_in_the_millions(cells):
    table = TwoByTwo.from_cells(cells)
    shift, chances = conditional_law(table, 1)
    no_likelier = chances <= chances[shift == 0] * (1 + 1e-7)
    wanted = [chances[which].sum() for which in (no_likelier, shift <= 0, shift >= 0)]
    found = fisher_exact(table)
    assert [found.p, found.p_less, found.p_greater] == pytest.approx(wanted, rel=1e-6, abs=0)
    assert_agrees_with_enumeration(table)


@given(two_by_twos())
def test_the_two_sided_tests_ignore_the_layout(table):
    found = fisher_exact(table)
    for order in ("cdab", "badc", "acbd"):
        other = fisher_exact(reordered(table, order))
        assert (other.p, other.mid_p) == pytest.approx((found.p, found.mid_p), rel=1e-8, abs=1e-300)


@settings(max_examples=30)
@given(two_by_twos())
def test_swapping_the_groups_inverts_the_odds_ratio_and_its_limits(table):
    found, swapped = exact_odds_ratio(table), exact_odds_ratio(reordered(table, "cdab"))
    assert (swapped.estimate, *swapped.ci, *swapped.ci_mid_p) == pytest.approx(
        (inverse(found.estimate), *inverted(found.ci), *inverted(found.ci_mid_p)), rel=1e-7, abs=0
    )


@settings(max_examples=30)
@given(two_by_twos())
def test_intervals_nest_and_mid_p_is_the_narrower(table):
    results = [exact_odds_ratio(table, confidence=level) for level in LEVELS]
    assert_nested([result.ci for result in results])
    assert_nested([result.ci_mid_p for result in results])
    for result in results:
        assert_nested([result.ci_mid_p, result.ci])


@pytest.mark.parametrize("cells", [(0, 0, 3, 4), (0, 5, 0, 4), (0, 0, 0, 0)])
def test_an_empty_margin_says_nothing(cells):
    table = TwoByTwo.from_cells(cells)
    assert (fisher_exact(table).p, exact_odds_ratio(table)) == (1, None)
