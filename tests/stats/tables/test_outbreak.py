import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.counts import two_by_twos

from pyepi import rank_exposures, run

exposures = st.lists(two_by_twos(most=200), min_size=1, max_size=6)


@given(exposures, st.booleans())
def test_ranks_follow_the_ratios_whatever_their_order(tables, case_control):
    found = rank_exposures(tables, case_control=case_control)
    ratios = [ratio.estimate for ratio in found.ratios]
    assert list(found.ranks) == [1 + sum(other > ratio for other in ratios) for ratio in ratios]
    frame = pd.DataFrame([table.cells for table in reversed(tables)])
    assert rank_exposures(frame, case_control=case_control).ranks == found.ranks[::-1]


@given(exposures)
def test_more_confidence_leaves_fewer_suspects(tables):
    lax, strict = (rank_exposures(tables, confidence=level).associated for level in (0.8, 0.99))
    assert set(strict) <= set(lax)


def test_the_suspect_has_the_smallest_p_of_the_significant_harmful_exposures():
    by_chance, weak, strong, protective, unknown = range(5)
    found = rank_exposures(
        [[1, 0, 1, 9], [60, 40, 30, 70], [40, 10, 10, 40], [2, 48, 40, 10], [0, 0, 9, 9]]
    )
    assert [found.ranks[i] for i in (by_chance, protective, unknown)] == [1, 4, None]
    assert (found.associated, found.suspect) == ((strong, weak), strong)


@pytest.mark.parametrize("case_control", [False, True])
def test_an_infinite_ratio_does_not_win_by_itself(case_control):
    tables = [[8, 0, 32, 40], [36, 10, 4, 30], [8, 30, 0, 42]]
    found = rank_exposures(tables, case_control=case_control)
    assert (sorted(found.associated), found.suspect) == ([0, 1, 2], 1)
    assert found.ranks[1] > 1


def test_the_first_of_two_equal_p_values_is_the_suspect():
    table, turned = [20, 5, 9, 26], [20, 9, 5, 26]
    assert rank_exposures([table, turned]).suspect == rank_exposures([turned, table]).suspect == 0


def test_a_p_of_exactly_5_percent_is_not_significant():
    found = rank_exposures([[1, 0, 0, 19]])
    assert found.fisher_p == pytest.approx([0.05])
    assert found.suspect is None


@pytest.mark.parametrize("tables", [[], [[1, 2, 3]], [[0, 0, 0, 0]], [[1, 2, 3, -4]]])
def test_refusals(tables):
    with pytest.raises(ValueError, match="tables"):
        rank_exposures(tables)


@pytest.mark.parametrize(
    ("design", "row"),
    [
        ("cohort", "Mousse 31/40 77.5% 4/40 10.0% 7.75 3.01 to 19.93 < 0.001 88.6%"),
        ("case-control", "Mousse 31/35 88.6% 9/45 20.0% 31.00 8.69 to 110.60 < 0.001 Rice"),
    ],
)
def test_the_answer_has_the_table_that_reports_print(design, row):
    tables, names = [[20, 22, 15, 23], [31, 9, 4, 36]], ["Rice", "Mousse"]
    text = run("outbreak", {"tables": tables, "names": names, "design": design}).to_text()
    assert row in " ".join(text.partition("The working")[0].split())
