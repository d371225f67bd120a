"""Small laws are checked against exact fractions, and large ones against SciPy or mpmath."""

import math
from fractions import Fraction

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from mpmath import mp, mpf
from scipy import stats

from pyepi._numerics.discrete import Binomial, Hypergeometric, Poisson


def close_to(expected):
    return pytest.approx(float(expected), rel=1e-9, abs=1e-310)


@st.composite
def small_binomials(draw):
    n, p = draw(st.integers(0, 30)), Fraction(draw(st.integers(0, 16)), 16)
    masses = [math.comb(n, k) * p**k * (1 - p) ** (n - k) for k in range(n + 1)]
    return Binomial(n, float(p)), masses


@st.composite
def small_hypergeometrics(draw):
    marked, unmarked = draw(st.integers(0, 30)), draw(st.integers(0, 30))
    draws = draw(st.integers(0, marked + unmarked))
    ways = [math.comb(marked, k) * math.comb(unmarked, draws - k) for k in range(draws + 1)]
    return Hypergeometric(marked + unmarked, marked, draws), [Fraction(w, sum(ways)) for w in ways]


SMALL_LAWS = small_binomials() | small_hypergeometrics()


@given(SMALL_LAWS)
def test_small_laws_match_exact_fractions(case):
    law, masses = case
    for k, mass in enumerate(masses):
        assert law.density(k) == close_to(mass)
        assert law.lower(k) == close_to(sum(masses[: k + 1]))
        assert law.upper(k) == close_to(sum(masses[k:]))
        assert law.no_likelier(k) == close_to(sum(other for other in masses if other <= mass))


@given(SMALL_LAWS)
@example((Binomial(1, 0.5), [Fraction(1, 2)] * 2))
def test_an_area_equal_to_a_tail_gives_that_count(case):
    law, masses = case
    for k, mass in enumerate(masses):
        lower = sum(masses[: k + 1])
        if mass > 1e-14 and 1 - lower > 1e-14:
            assert law.lower_quantile(float(lower)) == k
            assert law.upper_quantile(float(1 - lower)) == k


@given(st.integers(-30, 90), st.integers(1, 3000))
def test_quantiles_are_the_least_counts_that_reach_the_area(log_size, log_area):
    size, area = 10 ** (log_size / 10), 10 ** (-log_area / 10)
    n = math.ceil(size)
    for law in (Poisson(size), Binomial(n, 0.3), Hypergeometric(7 * n, 2 * n, 3 * n)):
        k = law.lower_quantile(area)
        assert law.lower(k - 1) < area <= law.lower(k) * (1 + 1e-12)
        k = law.upper_quantile(area)
        assert law.upper(k + 1) * (1 - 1e-12) <= area < law.upper(k)


@given(st.integers(10, 10**6), st.floats(1e-6, 1 - 1e-6), st.floats(-30, 30))
def test_large_binomials_match_scipy(n, p, z):
    k = min(n, max(0, round(n * p + z * math.sqrt(n * p * (1 - p)))))
    law = Binomial(n, p)
    assert law.density(k) == close_to(stats.binom.pmf(k, n, p))
    assert law.lower(k) == close_to(stats.binom.cdf(k, n, p))
    assert law.upper(k) == close_to(stats.binom.sf(k - 1, n, p))
    assert law.no_likelier(k) == close_to(stats.binomtest(k, n, p).pvalue)


@given(st.floats(0.001, 80), st.integers(0, 150))
@example(3.0, 2)
@example(7.0, 12)
def test_poisson_matches_the_sum_of_its_terms(mean, k):
    masses = [mp.exp(-mean)]
    for count in range(1, 400):
        masses.append(masses[-1] * mpf(mean) / count)
    law, threshold = Poisson(mean), masses[k] * (1 + 1e-7)
    assert law.density(k) == close_to(masses[k])
    assert law.lower(k) == close_to(mp.fsum(masses[: k + 1]))
    assert law.upper(k) == close_to(mp.fsum(masses[k:]))
    assert law.no_likelier(k) == close_to(mp.fsum(mass for mass in masses if mass <= threshold))


@pytest.mark.parametrize("size", [3000, 10**4, 10**6, 10**9])
@pytest.mark.parametrize("z", [0.1, 1.9, 6, 35])
def test_large_hypergeometric_tails_match_the_sum_of_their_terms(size, z):
    shift = round(z * math.sqrt(size / 2))
    a, b, c, d = size + shift, 2 * size - shift, 3 * size - shift, 6 * size + shift
    n = a + b + c + d
    with mp.workdps(40):
        density = mp.binomial(a + b, a) * mp.binomial(c + d, c) / mp.binomial(n, a + c)
    terms = [1.0]
    while terms[-1] > 1e-18:
        k = len(terms)
        terms.append(terms[-1] * ((b - k + 1) * (c - k + 1) / ((a + k) * (d + k))))
    tail = density * math.fsum(terms)
    law = Hypergeometric(n, a + b, a + c)
    assert law.density(a) == close_to(density)
    assert law.upper(a) == close_to(tail)
    assert law.lower(a - 1) == close_to(1 - tail)
    assert Hypergeometric(n, a + b, b + d).lower(b) == close_to(tail)


@pytest.mark.parametrize(
    ("law", "bottom", "top"),
    [(Binomial(9, 0.2), 0, 9), (Poisson(3), 0, math.inf), (Hypergeometric(10, 7, 6), 3, 6)],
)
def test_the_ends_of_the_range_and_the_gaps_between_counts(law, bottom, top):
    assert law.lower_quantile(0) == law.upper_quantile(1) == bottom
    assert law.lower_quantile(1) == law.upper_quantile(0) == top
    for x in (-math.inf, bottom - 1):
        assert (law.lower(x), law.upper(x), law.density(x), law.no_likelier(x)) == (0, 1, 0, 0)
    for x in (top + 1, math.inf):
        assert (law.lower(x), law.upper(x), law.density(x), law.no_likelier(x)) == (1, 0, 0, 0)
    assert (law.lower(4.5), law.upper(4.5), law.density(4.5)) == (law.lower(4), law.upper(5), 0)


def test_a_poisson_mean_of_zero_is_certain():
    law = Poisson(0)
    assert (law.density(0), law.lower(0), law.upper(0), law.no_likelier(0)) == (1, 1, 1, 1)
    assert (law.density(1), law.lower(1), law.upper(1), law.no_likelier(1)) == (0, 1, 0, 0)
    assert law.lower_quantile(1) == law.upper_quantile(0.3) == 0
