"""The reference integrates each textbook density with mpmath, so it shares no method with ours."""

import math

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from mpmath import mp, mpf
from scipy import stats

from pyepi._numerics.continuous import Beta, ChiSquare, FisherF, Gamma, Normal, StudentT


def powers_of_ten(low, high):
    return st.integers(low * 1000, high * 1000).map(lambda exponent: 10 ** (exponent / 1000))


def laws(parameters):
    return st.one_of(
        st.builds(Gamma, parameters, powers_of_ten(-3, 3)),
        st.builds(ChiSquare, parameters),
        st.builds(Beta, parameters, parameters),
        st.builds(StudentT, parameters),
        st.builds(FisherF, parameters, parameters),
    )


PARAMETERS = powers_of_ten(-2, 2) | powers_of_ten(2, 9)
AREAS = powers_of_ten(-300, 0) | powers_of_ten(-4, 0) | st.floats(0.01, 0.99)


def close_to(expected, tolerance=1e-9):
    return pytest.approx(expected, rel=tolerance, abs=1e-310)


def integrated_tails(log_density, point, mode, width):
    """Both tails and the density of a law on the whole line, integrating away from its mode."""
    direction = 1 if point > mode else -1
    top = log_density(point)
    width = min(width, 1 / (abs(mp.diff(log_density, point)) + 1e-30), 1)

    def height(distance):
        with mp.workdps(40):
            return mp.exp(log_density(point + direction * width * distance) - top)

    edges = [0, 2]
    while height(edges[-1]) > 1e-22:
        edges.append(2 * edges[-1])
    with mp.workdps(17):
        area = mp.quad(height, edges, method="gauss-legendre")
    tail = area * width * mp.exp(top)
    return (1 - tail, tail, mp.exp(top)) if direction > 0 else (tail, 1 - tail, mp.exp(top))


def gamma_reference(shape, x):
    constant = mp.loggamma(shape)
    return integrated_tails(
        lambda u: shape * u - mp.exp(u) - constant, mp.log(x), mp.log(shape), shape**-0.5
    )


def beta_reference(a, b, odds):
    constant = mp.loggamma(a) + mp.loggamma(b) - mp.loggamma(a + b)
    return integrated_tails(
        lambda u: a * u - (a + b) * mp.log(1 + mp.exp(u)) - constant,
        mp.log(odds),
        mp.log(a / b),
        mp.sqrt(1 / a + 1 / b),
    )


@mp.workdps(40)
def reference(law, x):
    """The lower tail, the upper tail and the density."""
    x, parameters = mpf(x), [mpf(parameter) for parameter in law]
    match law, parameters:
        case Gamma(), [shape, scale]:
            lower, upper, kernel = gamma_reference(shape, x / scale)
        case ChiSquare(), [df]:
            lower, upper, kernel = gamma_reference(df / 2, x / 2)
        case FisherF(), [df, df2]:
            lower, upper, kernel = beta_reference(df / 2, df2 / 2, x * df / df2)
        case Beta(), [a, b]:
            lower, upper, kernel = beta_reference(a, b, x / (1 - x))
            kernel /= 1 - x
        case StudentT(), [df]:
            _, outside, kernel = beta_reference(mpf(0.5), df / 2, x * x / df)
            lower, upper = sorted((outside / 2, 1 - outside / 2), reverse=x > 0)
    return float(lower), float(upper), float(kernel / abs(x))


def is_inside(law, x):
    return 1e-300 < abs(x) < (1 if isinstance(law, Beta) else 1e300)


@given(laws(PARAMETERS), AREAS, st.booleans())
@example(ChiSquare(1e9), 1e-300, False)
@example(ChiSquare(1e9), 0.4, True)
@example(ChiSquare(0.01), 0.01, True)
@example(Beta(1e9, 3e9), 0.025, False)
@example(Beta(1001, 1e9), 0.3, True)
@example(Beta(3, 1e9), 1e-300, True)
@example(StudentT(0.01), 0.002, True)
@example(StudentT(1e9), 1e-300, False)
@example(FisherF(1e9, 1e9), 1e-300, True)
def test_tails_and_density_match_the_integral(law, area, above):
    x = law.upper_quantile(area) if above else law.lower_quantile(area)
    if is_inside(law, x):
        assert (law.lower(x), law.upper(x), law.density(x)) == close_to(reference(law, x))


@given(laws(PARAMETERS | powers_of_ten(-12, 30)), AREAS)
def test_a_quantile_is_within_twelve_digits_of_the_point_with_that_area(law, area):
    for tail, x in ((law.lower, law.lower_quantile(area)), (law.upper, law.upper_quantile(area))):
        if is_inside(law, x):
            least, most = sorted((tail(x * (1 - 1e-12)), tail(x * (1 + 1e-12))))
            assert least * (1 - 1e-11) <= area <= most * (1 + 1e-11)


@given(laws(powers_of_ten(-300, 300)), st.floats(allow_nan=False), st.floats(0, 1))
def test_any_valid_input_has_an_answer(law, x, area):
    assert 0 <= law.lower(x) <= 1
    assert law.lower(x) + law.upper(x) == close_to(1, 1e-12)
    assert law.density(x) >= 0
    assert not math.isnan(law.lower_quantile(area))
    assert not math.isnan(law.upper_quantile(area))


@pytest.mark.parametrize("shape", [0.009, 1e-6, 1e-15])
@pytest.mark.parametrize("x", [1e-200, 1e-5, 0.1, 0.9])
def test_a_tiny_shape_keeps_the_digits_of_its_small_upper_tail(shape, x):
    with mp.workdps(40):
        assert Gamma(shape).upper(x) == close_to(float(mp.gammainc(shape, x, regularized=True)))
        for b in (0.5, 7):
            expected = 1 - mp.betainc(shape, b, 0, x, regularized=True)
            assert Beta(shape, b).upper(x) == close_to(float(expected))


@given(st.floats(-37, 37))
def test_normal_areas_match_scipy(z):
    law, expected = Normal(165, 15), stats.norm(165, 15)
    x = 165 + 15 * z
    assert law.lower(x) == close_to(expected.cdf(x), 1e-12)
    assert law.upper(x) == close_to(expected.sf(x), 1e-12)
    assert law.density(x) == close_to(expected.pdf(x), 1e-12)
    assert law.two_sided(x) == 2 * min(law.lower(x), law.upper(x))


@given(AREAS | st.floats(0, 1))
@example(5e-324)
@example(0.5 - 1e-16)
def test_normal_quantiles_match_scipy(area):
    assert Normal().upper_quantile(area) == close_to(stats.norm.isf(area), 1e-14)
    assert Normal().lower_quantile(area) == close_to(stats.norm.ppf(area), 1e-14)


@pytest.mark.parametrize(
    ("law", "bottom", "top"),
    [
        (Normal(3, 2), -math.inf, math.inf),
        (StudentT(4), -math.inf, math.inf),
        (ChiSquare(3), 0, math.inf),
        (Gamma(2, 5), 0, math.inf),
        (FisherF(3, 4), 0, math.inf),
        (Beta(2, 3), 0, 1),
    ],
)
def test_the_ends_of_the_range(law, bottom, top):
    assert law.lower_quantile(0) == law.upper_quantile(1) == bottom
    assert law.lower_quantile(1) == law.upper_quantile(0) == top
    for x in (-math.inf, bottom - 1, bottom):
        assert (law.lower(x), law.upper(x), law.density(x)) == (0, 1, 0)
    for x in (top, top + 1, math.inf):
        assert (law.lower(x), law.upper(x), law.density(x)) == (1, 0, 0)


def test_the_density_at_zero():
    assert [ChiSquare(df).density(0) for df in (1, 2, 3)] == [math.inf, 0.5, 0]
    assert [FisherF(df, 5).density(0) for df in (1, 2, 3)] == [math.inf, 1, 0]
    assert Beta(1, 4).density(0) == Beta(4, 1).density(1) == 4
    assert StudentT(1).density(0) == close_to(1 / math.pi, 1e-13)


def test_the_centre_of_t_is_exact():
    law = StudentT(7)
    assert (law.lower(0), law.two_sided(0), law.upper_quantile(0.5)) == (0.5, 1, 0)
    assert str(law.lower_quantile(0.5)) == "0.0"


def test_quantiles_beyond_the_floats_overflow_or_underflow():
    assert StudentT(0.01).upper_quantile(1e-10) == math.inf
    assert StudentT(0.01).lower_quantile(1e-10) == -math.inf
    assert FisherF(3, 0.01).upper_quantile(1e-10) == math.inf
    assert ChiSquare(0.01).lower_quantile(1e-10) == 0
    assert Beta(0.01, 3).lower_quantile(1e-10) == 0
