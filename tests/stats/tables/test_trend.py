import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.counts import counts, two_by_twos

from pyepi import chi_square_test, trend_test

OPPOSITE = {"increasing": "decreasing", "decreasing": "increasing", "none": "none"}
levels = (
    st.lists(
        st.tuples(counts(most=500), counts(1, 500), st.integers(-50, 50)),
        min_size=2,
        max_size=6,
        unique_by=lambda level: level[2],
    )
    .map(lambda rows: np.array(rows).T)
    .filter(lambda columns: columns[0].any())
)


def trend(cases, non_cases, scores=None):
    return trend_test(cases=cases, non_cases=non_cases, scores=scores)


@given(levels)
def test_the_statistic_is_n_times_the_squared_correlation_of_score_and_disease(columns):
    cases, non_cases, scores = columns
    doses = np.repeat([*scores, *scores], [*cases, *non_cases])
    r = np.corrcoef(doses, np.arange(len(doses)) < cases.sum())[0, 1]
    found = trend(*columns)
    assert found.test.stat == pytest.approx(len(doses) * r**2)
    assert found.direction == (
        "none" if abs(r) < 1e-12 else "increasing" if r > 0 else "decreasing"
    )
    assert found.test.stat <= chi_square_test([cases, non_cases]).pearson.stat * (1 + 1e-12)


@given(levels)
def test_only_the_spacing_of_the_scores_counts(columns):
    cases, non_cases, scores = columns
    found = trend(*columns)
    for other in (trend(cases, non_cases, 1e12 - scores / 4), trend(non_cases, cases, scores)):
        assert other.test.stat == pytest.approx(found.test.stat)
        assert other.direction == OPPOSITE[found.direction]
    assert trend(*columns[:, ::-1]).test.stat == pytest.approx(found.test.stat)


@given(two_by_twos())
def test_with_two_levels_it_is_pearsons_test(table):
    a, b, c, d = table.cells
    assert trend([a, c], [b, d]).test.stat == pytest.approx(chi_square_test(table).pearson.stat)


def test_a_symmetric_hump_has_no_direction():
    found = trend([10, 30, 10], [90, 70, 90], [0.1, 0.2, 0.3])
    assert (found.direction, found.test.p) == ("none", 1)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (([1, 2], [3]), "same length"),
        (([0, 0], [3, 4]), "both cases"),
        (([1, 0], [3, 0]), "empty level"),
        (([1, 2], [3, 4], [5, 5]), "different scores"),
    ],
)
def test_refusals(arguments, reason):
    with pytest.raises(ValueError, match=reason):
        trend(*arguments)
