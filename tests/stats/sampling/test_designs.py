"""Each design's variance, against that of all its samples written out one by one."""

from itertools import chain, combinations, product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyepi import cluster_design, cluster_design_effect, stratified_design, systematic_design

VALUES = st.integers(-9, 9)
STRATA = st.lists(st.lists(VALUES, min_size=1, max_size=4), min_size=2, max_size=3)


def close(value):
    return pytest.approx(value, abs=1e-10)


def simple_variance(values, n):
    return np.var([np.mean(sample) for sample in combinations(values, n)])


def summary(strata):
    return {
        "sizes": [len(stratum) for stratum in strata],
        "means": [np.mean(stratum) for stratum in strata],
        "sds": [np.std(stratum) for stratum in strata],
    }


@given(STRATA, st.data())
def test_stratified_variance_is_that_of_the_weighted_means(strata, data):
    taken = [data.draw(st.integers(1, len(stratum))) for stratum in strata]
    design = stratified_design(**summary(strata), allocation=taken)
    means = [
        np.average([np.mean(part) for part in sample], weights=summary(strata)["sizes"])
        for sample in product(*map(combinations, strata, taken))
    ]
    assert design.given.samples == len(means)
    assert (design.population_mean, design.given.variance) == close((np.mean(means), np.var(means)))
    assert design.simple_variance == close(simple_variance(list(chain(*strata)), sum(taken)))


@given(st.lists(st.tuples(st.integers(1, 300), st.integers(0, 50)), min_size=2), st.data())
def test_allocations_add_up_and_fit_their_strata(strata, data):
    sizes, sds = zip(*strata, strict=True)
    n = data.draw(st.integers(len(sizes), sum(sizes)))
    design = stratified_design(sizes=sizes, means=sds, sds=sds, n=n)
    for allocation in (design.proportional, design.optimal):
        assert sum(allocation.taken) == n == close(sum(allocation.unrounded))
        assert all(1 <= k <= size for k, size in zip(allocation.taken, sizes, strict=True))


def test_no_split_of_large_strata_beats_neymans():
    strata = {"sizes": [4000, 1000], "means": [0, 5], "sds": [1, 6]}
    best = stratified_design(**strata, n=50).optimal
    others = [stratified_design(**strata, allocation=[k, 50 - k]).given for k in range(1, 50)]
    assert best.taken == min(others, key=lambda other: other.variance).taken == (20, 30)


@given(st.integers(2, 3), st.integers(2, 3), st.data())
def test_cluster_variance_is_that_of_every_two_stage_sample(available, size, data):
    values = data.draw(st.lists(VALUES, min_size=available * size, max_size=available * size))
    drawn, each = data.draw(st.integers(1, available)), data.draw(st.integers(1, size))
    means = [
        np.mean(sample)
        for chosen in combinations(np.reshape(values, (available, size)), drawn)
        for sample in product(*(combinations(cluster, each) for cluster in chosen))
    ]
    design = cluster_design(values, cluster_size=size, clusters=drawn, n=drawn * each)
    assert design.variance == close(np.var(means))
    assert design.simple_variance == close(simple_variance(values, drawn * each))
    if drawn == available:
        assert design.stratified_variance == close(design.variance)


def test_kishs_effect_is_the_exact_one_in_a_large_population():
    generator = np.random.default_rng(1)
    values = (generator.normal(size=(2000, 1)) + generator.normal(size=(2000, 5))).ravel()
    design = cluster_design(values, cluster_size=5, clusters=4, n=20)
    planned = cluster_design_effect(cluster_size=5, icc=design.icc)
    assert design.design_effect == pytest.approx(planned, rel=1e-3)


@given(st.integers(2, 5), st.integers(2, 5), st.data())
def test_a_systematic_sample_is_one_cluster_of_every_kth_subject(step, n, data):
    values = data.draw(st.lists(VALUES, min_size=step * n, max_size=step * n))
    design = systematic_design(pd.Series(values), n=n)
    regrouped = np.reshape(values, (n, step)).T.ravel()
    assert design.variance == close(cluster_design(regrouped, cluster_size=n, n=n).variance)
    assert design.expected_mean == close(design.population_mean)
