import statistics

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyepi._stats.roc import SmallGroupError, roc_curve

SCORES = st.lists(st.integers(-4, 4), min_size=2, max_size=12)


@given(SCORES, SCORES)
def test_the_area_and_its_variance_are_those_of_all_the_pairs(ill, well):
    kernel = [[(x > y) + (x == y) / 2 for y in well] for x in ill]
    by_ill = list(map(statistics.mean, kernel))
    by_well = list(map(statistics.mean, zip(*kernel, strict=True)))
    outcome = [1] * len(ill) + [0] * len(well)
    curve = roc_curve(outcome=outcome, marker=ill + well)
    assert curve.auc == pytest.approx(statistics.mean(by_ill))
    assert curve.se**2 == pytest.approx(
        statistics.variance(by_ill) / len(ill) + statistics.variance(by_well) / len(well)
    )
    assert curve.tied_pairs == sum(row.count(0.5) for row in kernel)
    for point in curve.points:
        assert point.true_positives == sum(x >= point.cutoff for x in ill)
        assert point.true_negatives == sum(y < point.cutoff for y in well)
    mirrored = roc_curve(outcome=outcome, marker=[-x for x in ill + well], direction="lower")
    assert (mirrored.auc, mirrored.best.cutoff) == (curve.auc, -curve.best.cutoff)


def test_a_group_of_one_is_refused():
    with pytest.raises(SmallGroupError):
        roc_curve(outcome=[0, 0, 1, 1], marker=[1, 2, 3, None])
