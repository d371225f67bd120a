"""What chance decides: that it replays, obeys each design, and favours no one."""

import random
from collections import Counter
from itertools import combinations, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from pyepi import Lottery

SEEDS = st.integers(0, 10**15 - 1)
SIZES = st.lists(st.integers(1, 12), min_size=1, max_size=8)
DRAWS = {
    "simple": lambda lots: lots.simple(population_size=1000, n=6),
    "replaced": lambda lots: lots.simple(population_size=9, n=12, replacement=True),
    "vast": lambda lots: lots.simple(population_size=10**12, n=2),
    "systematic": lambda lots: tuple(lots.systematic(population_size=10**6, n=3)),
    "stratified": lambda lots: lots.stratified(sizes=[200, 300, 700], n=6).members,
    "cluster": lambda lots: lots.cluster(population_size=9000, cluster_size=2, n=5).members,
    "two-stage": lambda lots: lots.cluster(sizes=[50] * 20, n=6, per_cluster=2).members,
    "allocation": lambda lots: lots.allocate(n=16, groups=3),
    "digits": lambda lots: lots.digits(n=12),
}
# Seeds are written in protocols: these draws, from the seed 2024, may never change.
PINNED = {
    "simple": (306, 413, 471, 719, 729, 888),
    "replaced": (3, 3, 3, 4, 4, 5, 5, 7, 7, 7, 8, 8),
    "vast": (470090718432, 728264291424),
    "systematic": (156697, 490030, 823363),
    "stratified": (95, 292, 419, 788, 1003, 1122),
    "cluster": (2737, 2738, 4231, 4232, 6555, 6556),
    "two-stage": (372, 395, 464, 486, 713, 741),
    "allocation": (2, 3, 1, 3, 3, 1, 2, 1, 1, 3, 1, 3, 1, 2, 2, 2),
    "digits": (4, 7, 3, 8, 4, 7, 2, 2, 8, 4, 4, 7),
}


def runs_of(sizes):
    ends = np.cumsum(sizes)
    return [set(range(end - size + 1, end + 1)) for end, size in zip(ends, sizes, strict=True)]


def assert_equally_likely(draw, outcomes):
    tally = Counter(draw(Lottery(seed=seed)) for seed in range(100 * len(outcomes)))
    assert set(tally) == set(outcomes)
    assert stats.chisquare(list(tally.values())).pvalue > 0.001


@pytest.mark.parametrize("name", DRAWS)
def test_a_published_seed_gives_the_same_draw_for_ever(name):
    assert DRAWS[name](Lottery(seed=2024)) == PINNED[name]


@pytest.mark.parametrize("name", DRAWS)
def test_seeds_differ_and_a_picked_one_replays(name):
    assert len({DRAWS[name](Lottery(seed=seed)) for seed in range(10)}) == 10
    picked = Lottery()
    assert DRAWS[name](picked) == DRAWS[name](Lottery(seed=picked.seed))


@given(SEEDS)
def test_a_draw_can_be_redone_by_hand_from_the_stream(seed):
    stream = random.Random(seed)
    assert Lottery(seed=seed).digits(n=20) == tuple(int(10 * stream.random()) for _ in range(20))


@given(SEEDS, st.integers(1, 10**9), st.integers(1, 50))
def test_a_simple_sample_is_distinct_ascending_and_in_range(seed, size, n):
    members = Lottery(seed=seed).simple(population_size=size + n - 1, n=n)
    assert list(members) == sorted(set(members))
    assert len(members) == n
    assert 1 <= members[0] <= members[-1] < size + n


@given(SEEDS, st.integers(1, 500), st.data())
def test_a_systematic_sample_goes_from_its_first_step_to_the_end(seed, size, data):
    n = data.draw(st.integers(1, size))
    members = Lottery(seed=seed).systematic(population_size=size, n=n)
    assert members.step == int(size / n + 0.5)
    assert 1 <= members[0] <= members.step
    assert size - members.step < members[-1] <= size


@given(SEEDS, SIZES, st.data())
def test_every_stratum_gives_subjects_of_its_own(seed, sizes, data):
    n = data.draw(st.integers(len(sizes), sum(sizes)))
    sample = Lottery(seed=seed).stratified(sizes=sizes, n=n)
    assert len(set(sample.members)) == sample.size == n
    for drawn, run in zip(sample.by_group.values(), runs_of(sizes), strict=True):
        assert set() < set(drawn) <= run


@given(SEEDS, SIZES, st.data())
def test_clusters_are_taken_whole(seed, sizes, data):
    n = data.draw(st.integers(1, sum(sizes)))
    chosen = Lottery(seed=seed).cluster(sizes=sizes, n=n).by_group
    assert (len(chosen) - 1) * sum(sizes) < n * len(sizes) <= len(chosen) * sum(sizes)
    assert list(chosen) == sorted(chosen)
    assert all(set(drawn) == runs_of(sizes)[k - 1] for k, drawn in chosen.items())


@given(SEEDS, SIZES, st.integers(1, 6))
def test_the_second_stage_takes_its_share_or_all_of_a_smaller_cluster(seed, sizes, each):
    chosen = Lottery(seed=seed).cluster(sizes=sizes, n=len(sizes), per_cluster=each).by_group
    assert len(chosen) == -(-len(sizes) // each)
    for k, drawn in chosen.items():
        assert len(set(drawn) & runs_of(sizes)[k - 1]) == len(drawn) == min(each, sizes[k - 1])


def test_the_last_cluster_may_be_short():
    sample = Lottery(seed=0).cluster(population_size=7, cluster_size=3, n=7)
    assert [list(drawn) for drawn in sample.by_group.values()] == [[1, 2, 3], [4, 5, 6], [7]]


@given(SEEDS, st.integers(2, 9), st.integers(1, 9), st.data())
def test_groups_are_even_and_the_first_take_the_spare_subjects(seed, groups, each, data):
    spare = data.draw(st.integers(0, groups - 1))
    tally = Counter(Lottery(seed=seed).allocate(n=groups * each + spare, groups=groups))
    assert tally == {group: each + (group <= spare) for group in range(1, groups + 1)}


def test_every_simple_sample_is_equally_likely():
    outcomes = list(combinations(range(1, 7), 3))
    assert_equally_likely(lambda lots: lots.simple(population_size=6, n=3), outcomes)


def test_draws_with_replacement_are_independent():
    pairs = (Lottery(seed=s).simple(population_size=2, n=2, replacement=True) for s in range(800))
    tally = Counter(pairs)
    assert stats.chisquare([tally[1, 1], tally[1, 2], tally[2, 2]], [200, 400, 200]).pvalue > 0.001


def test_every_start_is_equally_likely():
    assert_equally_likely(lambda lots: lots.systematic(population_size=50, n=7)[0], range(1, 8))


def test_every_stratified_sample_is_equally_likely():
    outcomes = [(first, *rest) for first in (1, 2) for rest in combinations(range(3, 7), 2)]
    assert_equally_likely(lambda lots: lots.stratified(sizes=[2, 4], n=3).members, outcomes)


def test_clusters_have_equal_chances_whatever_their_size():
    assert_equally_likely(
        lambda lots: tuple(lots.cluster(sizes=[1, 30, 4, 5], n=20).by_group),
        list(combinations(range(1, 5), 2)),
    )


def test_every_two_stage_sample_is_equally_likely():
    assert_equally_likely(
        lambda lots: lots.cluster(sizes=[3, 3], n=2, per_cluster=2).members,
        [*combinations((1, 2, 3), 2), *combinations((4, 5, 6), 2)],
    )


def test_every_allocation_is_equally_likely():
    outcomes = set(permutations((1, 1, 2, 3)))
    assert_equally_likely(lambda lots: lots.allocate(n=4, groups=3), outcomes)


def test_every_pair_of_digits_is_equally_likely():
    assert_equally_likely(lambda lots: lots.digits(n=2), list(np.ndindex(10, 10)))


@pytest.mark.parametrize(
    ("method", "arguments"),
    [
        ("simple", {"population_size": 5, "n": 6}),
        ("simple", {"population_size": 2**60, "n": 1}),
        ("stratified", {"sizes": [3, 3, 3], "n": 2}),
        ("cluster", {"sizes": [20, 20], "n": 15, "per_cluster": 5}),
        ("cluster", {"sizes": [2, 2], "cluster_size": 2, "n": 2}),
        ("allocate", {"n": 2, "groups": 3}),
    ],
)
def test_an_impossible_draw_is_refused(method, arguments):
    with pytest.raises(ValueError):
        getattr(Lottery(seed=0), method)(**arguments)
