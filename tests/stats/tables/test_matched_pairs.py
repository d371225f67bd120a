import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy import stats
from support.counts import LEVELS, assert_nested, counts, inverse, inverted

from pyepi import matched_pairs

with_discord = st.tuples(*[counts()] * 4).filter(lambda cells: cells[1] or cells[2])


def analysed(a, b, c, d, confidence=0.95):
    return matched_pairs(both=a, first_only=b, second_only=c, neither=d, confidence=confidence)


@given(with_discord)
@example((0, 4_004_000, 4_000_000, 0))
def test_the_tests_are_those_of_a_fair_coin_on_the_discordant_pairs(cells):
    found, (_a, b, c, _d) = analysed(*cells), cells
    assert found.exact_p == pytest.approx(stats.binomtest(b, b + c).pvalue, rel=1e-7, abs=1e-290)
    assert (found.mcnemar.stat, found.mcnemar.p) == pytest.approx(tuple(stats.chisquare([b, c])))
    assert found.mcnemar_corrected.stat <= found.mcnemar.stat
    assert found.odds_ratio == analysed(0, b, c, 0).odds_ratio


@given(with_discord)
def test_the_exact_interval_leaves_out_1_when_the_exact_test_is_significant(cells):
    found = analysed(*cells)
    low, high = found.odds_ratio.ci
    assert (low > 1 or high < 1) == (found.exact_p < 0.05)


@given(with_discord)
def test_swapping_the_members_inverts_the_ratio_and_negates_the_difference(cells):
    a, b, c, d = cells
    found, swapped = analysed(a, b, c, d), analysed(a, c, b, d)
    assert (swapped.odds_ratio.estimate, *swapped.odds_ratio.ci) == pytest.approx(
        (inverse(found.odds_ratio.estimate), *inverted(found.odds_ratio.ci)), rel=1e-9, abs=0
    )
    assert swapped.difference.ci == (-found.difference.ci[1], -found.difference.ci[0])
    assert found.difference.estimate == pytest.approx(
        found.proportion_first - found.proportion_second
    )


@given(with_discord)
def test_intervals_nest(cells):
    results = [analysed(*cells, level) for level in LEVELS]
    ratio = results[0].odds_ratio.estimate
    assert_nested([(ratio, ratio), *(result.odds_ratio.ci for result in results)])
    assert_nested([*(result.difference.ci for result in results), (-1, 1)])


def test_concordant_pairs_alone_say_nothing():
    found = analysed(8, 0, 0, 5)
    assert (found.odds_ratio.estimate, found.mcnemar, found.exact_p) == (None, None, 1)
    assert (analysed(50, 4, 5, 50).conditions_met, analysed(0, 5, 5, 0).conditions_met) == (0, 1)
    with pytest.raises(ValueError, match="one pair"):
        analysed(0, 0, 0, 0)
