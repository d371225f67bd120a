import numpy as np
import pandas as pd
import pytest
from scipy import stats

from pyepi import GroupSummary, compare_means, paired_differences, paired_t_test, split_by_group

SEEDS = range(12)


def samples(seed, groups):
    draw = np.random.default_rng(seed)
    return [
        draw.normal(draw.normal(), draw.uniform(0.2, 4), draw.integers(2, 40))
        for _ in range(groups)
    ]


def figures(difference):
    return difference.test.stat, difference.test.df, difference.test.p, *difference.ci


def scipy_figures(test, confidence):
    return test.statistic, test.df, test.pvalue, *test.confidence_interval(confidence)


@pytest.mark.parametrize("seed", SEEDS)
def test_two_groups_agree_with_scipy(seed):
    first, second = samples(seed, 2)
    found = compare_means([first, pd.Series(second)], confidence=0.9)
    for ours, equal in ((found.welch, False), (found.student, True)):
        theirs = stats.ttest_ind(first, second, equal_var=equal)
        assert figures(ours) == pytest.approx(scipy_figures(theirs, 0.9), rel=1e-8)


@pytest.mark.parametrize("seed", SEEDS)
def test_with_two_groups_each_analysis_of_variance_is_its_t_test(seed):
    found = compare_means(samples(seed, 2))
    for anova, t in ((found.anova, found.student.test), (found.welch_anova, found.welch.test)):
        assert (anova.stat, anova.df[1], anova.p) == pytest.approx((t.stat**2, t.df, t.p))


@pytest.mark.parametrize("seed", SEEDS)
def test_several_groups_agree_with_scipy_in_any_order_and_unit(seed):
    groups = samples(seed, 3 + seed % 4)
    found = compare_means(groups)
    assert (found.anova.stat, found.anova.p) == pytest.approx(tuple(stats.f_oneway(*groups)))
    assert found.welch is found.student is None
    moved = compare_means([1e6 - 3 * group for group in reversed(groups)])
    assert (moved.anova.p, moved.welch_anova.p) == pytest.approx(
        (found.anova.p, found.welch_anova.p), rel=1e-6
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_pairs_agree_with_scipy_and_reverse_with_the_series(seed):
    first, second = np.random.default_rng(seed).normal(50, 9, (2, 2 + 3 * seed))
    found = paired_t_test(paired_differences(first, second))
    assert figures(found) == pytest.approx(scipy_figures(stats.ttest_rel(first, second), 0.95))
    assert paired_t_test(paired_differences(second, first)).ci == (-found.ci[1], -found.ci[0])


def test_means_that_are_equal_on_paper_do_not_differ():
    found = compare_means([[0.1, 0.2, 0.3], [0.15, 0.25]])
    assert (found.welch.estimate, found.anova.stat, found.welch.test.p) == (0, 0, 1)


def test_means_far_from_zero_keep_their_difference():
    first, second = ([1e9 + gap for gap in gaps] for gaps in ([73, 37, 90], [70, 52, 76]))
    assert compare_means([first, second]).welch.estimate == pytest.approx(2 / 3, rel=1e-6)


def test_values_that_cancel_on_paper_have_a_mean_of_zero():
    assert GroupSummary.of([0.1, 0.2, -0.3]).mean == 0


def test_rounding_does_not_pass_for_spread():
    assert GroupSummary.of([0.1] * 7).sd == GroupSummary.of([1 / 3] * 5).sd == 0
    with pytest.raises(ValueError, match="above 0"):
        paired_t_test(paired_differences([1.1, 2.1, 3.3], [1.0, 2.0, 3.2]))


def test_a_data_frame_is_split_without_its_incomplete_rows():
    frame = pd.DataFrame({"y": [1, 2, np.nan, 4, 5, 6], "arm": ["b", "a", "c", None, "a", "b"]})
    groups = split_by_group(outcome=frame["y"], group=frame["arm"])
    assert list(groups.items()) == [("b", [1, 6]), ("a", [2, 5])]
    assert compare_means(groups) == compare_means([[1, 6], [2, 5]])


@pytest.mark.parametrize(
    ("groups", "reason"),
    [
        ([[1, 2]], "two groups"),
        ([[1, 2], [3]], "two values"),
        ([[1, 1], [3, 3]], "above 0"),
        ([[1, 2], [3, np.nan]], "finite"),
    ],
)
def test_refusals(groups, reason):
    with pytest.raises(ValueError, match=reason):
        compare_means(groups)
