from itertools import combinations
from statistics import fmean

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import pyepi

prevalences = st.floats(0.001, 0.9)
sensitivities = st.just(1) | st.floats(0.05, 1)
confidences = st.floats(0.5, 0.999)


@pytest.mark.parametrize("sensitivity", [1, 0.6])
@pytest.mark.parametrize("n", range(1, 9))
def test_the_chance_is_the_mean_over_every_possible_sample(n, sensitivity):
    herd = [1, 0, 0, 1, 0, 0, 1, 0]
    missed = fmean((1 - sensitivity) ** sum(sample) for sample in combinations(herd, n))
    chance = pyepi.detection_probability(
        prevalence=0.3, n=n, population_size=8, sensitivity=sensitivity
    )
    assert chance == pytest.approx(1 - missed)


def test_a_large_population_agrees_with_scipy():
    drawn = np.arange(501)
    missed = stats.hypergeom.pmf(drawn, 1_000_000, 500, 20_000) @ 0.8**drawn
    chance = pyepi.detection_probability(
        prevalence=0.0005, n=20_000, population_size=1_000_000, sensitivity=0.2
    )
    assert chance == pytest.approx(1 - missed, rel=1e-9)


@given(prevalences, st.none() | st.integers(1, 5000), sensitivities, confidences)
def test_the_size_is_the_least_that_gives_the_confidence(p, population, sensitivity, confidence):
    search = {"prevalence": p, "population_size": population, "sensitivity": sensitivity}
    size = pyepi.size_to_detect(**search, confidence=confidence)
    if size.n is None:
        assert size.detection == pytest.approx(1 - (1 - sensitivity) ** size.diseased)
        assert size.detection < confidence
        return
    assert pyepi.detection_probability(**search, n=size.n) == size.detection >= confidence - 1e-9
    assert size.n == 1 or pyepi.detection_probability(**search, n=size.n - 1) < confidence
    assert size.n <= size.binomial.n


@given(prevalences, sensitivities, confidences)
def test_a_huge_population_is_as_good_as_infinite(p, sensitivity, confidence):
    size = pyepi.size_to_detect(
        prevalence=p, population_size=10**12, sensitivity=sensitivity, confidence=confidence
    )
    assert abs(size.n - size.binomial.n) <= 1
    apparent = p * sensitivity
    limit_of_cannon = -np.log1p(-confidence) * (1 / apparent - 1 / 2)
    assert size.cannon.unrounded == pytest.approx(limit_of_cannon, rel=1e-6)


def test_the_sample_cannot_exceed_the_population():
    with pytest.raises(ValueError, match="population_size"):
        pyepi.detection_probability(prevalence=0.1, n=31, population_size=30)
