"""The tests on ranks and their shifts, against R 4.2 and against listing everything."""

import random
from itertools import combinations, combinations_with_replacement, product
from statistics import median

import pytest
from pytest import approx

import pyepi
from pyepi._numerics.progress import listening
from pyepi._stats.misfit import misfit

STEPS = [3 * i + 7.55 for i in range(40)]


def signed(n):
    return [-i if i % 3 == 0 else i for i in range(1, n + 1)]


@pytest.mark.parametrize(
    ("first", "second", "exact", "in_r"),
    [
        ([1, 2, 2, 5, 7], [2, 3, 7, 9], False, (5.5, 0.316890054823, -1.5, -7, 4)),
        ([i * i / 10 for i in range(49)], STEPS, True, (958, 0.859960647677, -2.65, -23.95, 27.05)),
        (
            [i * i / 10 for i in range(50)],
            STEPS,
            False,
            (998, 0.990282030949, -0.55, -22.45, 30.55),
        ),
        (
            range(49),
            [i + 100.5 for i in range(49)],
            True,
            (0, 7.85002919296e-29, -100.5, -106.5, -94.5),
        ),
        ([1, 4], [2, 3], True, (2, 1, 0, -2, 2)),
        ([5], [1, 2, 3, 4, 6], True, (4, 2 / 3, 2, -1, 4)),
    ],
)
def test_two_groups_are_as_in_r(first, second, exact, in_r):
    found, shift = pyepi.mann_whitney_test(first, second), pyepi.median_shift(first, second)
    assert found.exact is exact
    assert (found.test.stat, found.test.p, shift.estimate, *shift.ci) == approx(in_r, 1e-10, 0)


@pytest.mark.parametrize(
    ("differences", "exact", "in_r"),
    [
        (signed(49), True, (817, 0.0417038542324, 9.5, 0.5, 18.5)),
        (signed(50), False, (867, 0.027063492176, 10, 1, 19.5)),
        ([0, 1, -2, 3, 4, 5, 6, 7, -8, 9, 10], False, (45, 0.0831311427008, 4, -1, 7.5)),
        ([i * 37 % 41 - 17 for i in range(1, 301)], False, (27551.5, 1.97059702981e-5, 3, 2, 4.5)),
    ],
)
def test_pairs_are_as_in_r(differences, exact, in_r):
    found, shift = pyepi.signed_rank_test(differences), pyepi.pseudomedian(differences)
    assert found.exact is exact
    assert (found.test.stat, found.test.p, shift.estimate, *shift.ci) == approx(in_r, 1e-10, 0)


def test_kruskal_wallis_with_ties_and_a_group_of_one_is_as_in_r():
    test = pyepi.kruskal_wallis_test(
        {"a": [1, 2, 2], "b": [2, 5, 7], "c": [7, 8, 9, 9], "d": [4]}
    ).test
    assert (test.stat, test.df, test.p) == approx((8.191199376947, 3, 0.0422211236039))


def test_the_exact_p_is_the_share_of_orderings_as_extreme():
    shares = list(combinations(range(9), 4))
    for own in shares[::9]:
        found = pyepi.mann_whitney_test(own, set(range(9)) - set(own))
        extreme = [other for other in shares if abs(sum(other) - 16) >= abs(sum(own) - 16)]
        assert found.test.p == approx(len(extreme) / len(shares))


@pytest.mark.parametrize("decimals", [0, 1, 9])
def test_the_shifts_of_long_series_are_those_of_the_whole_list(decimals):
    draw = random.Random(decimals)
    first, second = (
        [round(draw.lognormvariate(0, 1), decimals) for _ in range(n)] for n in (400, 301)
    )
    differences = [x - 1 for x in first]
    pairs = combinations_with_replacement([x for x in differences if x], 2)
    for shift, listed in [
        (pyepi.median_shift(first, second), sorted(x - y for x, y in product(first, second))),
        (pyepi.pseudomedian(differences), sorted((x + y) / 2 for x, y in pairs)),
    ]:
        wanted = median(listed), listed[shift.depth - 1], listed[-shift.depth]
        assert shift.count == len(listed)
        assert (shift.estimate, *shift.ci) == approx(wanted, abs=1e-13)


def test_a_shift_is_as_on_paper():
    assert pyepi.median_shift([1112.1, 1112.1], [1112.05, 1112.05]).estimate == 0.05


def test_a_level_that_is_just_reached_is_kept():
    levels = [
        pyepi.median_shift([4, 5, 6], [1, 2, 3], confidence=c).confidence for c in (0.9, 0.95)
    ]
    assert levels == [0.9, approx(0.9)]


def test_equal_values_give_no_test():
    assert pyepi.mann_whitney_test([2, 2], [2]).test is None
    assert pyepi.kruskal_wallis_test([[2, 2], [2]]).test is None
    assert pyepi.signed_rank_test([0, 0]).test is None


@pytest.mark.parametrize(("groups", "size"), [(1, 8), (2, 5), (2, 20), (4, 10), (2, 100)])
def test_normal_samples_are_seldom_sent_to_ranks(groups, size):
    draw = random.Random(size)
    samples = ([[draw.gauss(0, 1) for _ in range(size)] for _ in range(groups)] for _ in range(300))
    assert sum(misfit(sample) is not None for sample in samples) < 0.08 * 300


def test_the_search_for_a_shift_tells_its_progress():
    heard = []
    with listening(heard.append):
        pyepi.median_shift(STEPS, signed(30))
    assert heard == [0, 0.25, 0.5, 0.75]
