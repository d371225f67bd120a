"""The regularised incomplete gamma function and its inverse."""

import math

from pyepi._numerics.quadrature import integrate
from pyepi._numerics.roots import solve_with_slope
from pyepi._numerics.special import (
    LOG_LARGEST,
    Tails,
    continued_fraction,
    deviance,
    factorial_remainder,
    log_complement,
    log_or_minus_inf,
    normal_score,
)


def gamma_log_kernel(shape: float, x: float, gap: float, log_x: float | None = None) -> float:
    """log(x^shape e^-x / Γ(shape)), where gap = shape - x."""
    return math.log(shape) - factorial_remainder(shape) - deviance(shape, x, gap, log_x)


def gamma_tails(shape: float, x: float, log_x: float | None = None) -> Tails:
    """Both tails of the gamma law of unit scale; `log_x` stands in for an x that underflows."""
    if log_x is None:
        log_x = log_or_minus_inf(x)
    if log_x == -math.inf:
        return Tails(-math.inf, 0.0, -math.inf)
    if x == math.inf:
        return Tails(0.0, -math.inf, -math.inf)
    gap = shape - x
    log_kernel = gamma_log_kernel(shape, x, gap, log_x)
    if shape > 1000 and abs(gap) < 3 * math.sqrt(shape):
        lower = _central_lower(shape, gap)
        return Tails(math.log(lower), math.log1p(-lower), log_kernel)
    if gap <= -1:
        log_upper = log_kernel - math.log(_upper_fraction(shape, gap))
        return Tails(log_complement(log_upper), log_upper, log_kernel)
    if shape < 0.01:
        upper = _upper_for_tiny_shape(shape, log_x)
        if upper < 0.5:
            return Tails(math.log1p(-upper), log_or_minus_inf(upper), log_kernel)
    log_lower = log_kernel - math.log(_lower_fraction(shape, x, gap))
    return Tails(log_lower, log_complement(log_lower), log_kernel)


def _upper_fraction(shape: float, gap: float) -> float:
    """The kernel over the upper tail, by Legendre's continued fraction (DLMF 8.9.2, contracted)."""
    scale = 1 - gap
    return scale * continued_fraction(
        1.0, lambda n: (n * ((shape - n) / scale) / scale, 1 + 2 * n / scale)
    )


def _lower_fraction(shape: float, x: float, gap: float) -> float:
    """The kernel over the lower tail: the incomplete beta's fraction as b grows without bound."""
    scale = gap + 2

    def term(n: int) -> tuple[float, float]:
        share = x / (shape + (2 * n - 1))
        numerator = (shape + (n - 1)) / scale * share * share * n / scale
        denominator = n + n * share + (shape + n) / (shape + 2 * n + 1) * (gap + 1 + 2 * n)
        return numerator, denominator / scale

    return scale * continued_fraction(shape / (shape + 1) * ((gap + 1) / scale), term)


def _central_lower(shape: float, gap: float) -> float:
    """The fractions are slow near the mean of a large shape: go four SDs out and integrate back."""

    def kernel(at_gap: float) -> float:
        return math.exp(gamma_log_kernel(shape, shape - at_gap, at_gap))

    def density(at_gap: float) -> float:
        return kernel(at_gap) / (shape - at_gap)

    edge = 4 * math.sqrt(shape)
    beyond = kernel(edge) / _lower_fraction(shape, shape - edge, edge)
    middle = (gap + edge) / 2
    return beyond + integrate(density, gap, middle) + integrate(density, middle, edge)


def _upper_for_tiny_shape(shape: float, log_x: float) -> float:
    """The upper tail is small even below the mean: integrate the series of e^-t from x to 2."""
    log_ratio = log_x - math.log(2)
    total = math.exp(-2) / _upper_fraction(shape, shape - 2)
    coefficient = 1.0
    for n in range(26):
        total -= coefficient * math.expm1((shape + n) * log_ratio) / (shape + n)
        coefficient *= -2 / (n + 1)
    return total * shape * math.exp(shape * math.log(2) - math.lgamma(shape + 1))


def gamma_log_quantile(shape: float, lower: float, upper: float) -> float:
    """log x for the point with these areas on its two sides, of which the smaller is trusted.

    Newton's method from Wilson and Hilferty (1931), PNAS 17:684-688, or from the power law near 0.
    """
    if lower == 0 or upper == 0:
        return -math.inf if lower == 0 else math.inf
    log_lower = math.log(lower) if lower < upper else math.log1p(-upper)
    start = (log_lower + factorial_remainder(shape)) / shape + math.log(shape) - 1
    cube_root = 1 - 1 / (9 * shape) + normal_score(lower, upper) / (3 * math.sqrt(shape))
    if cube_root > 0:
        start = max(start, math.log(shape) + 3 * math.log(cube_root))

    def excess(log_x: float) -> tuple[float, float]:
        return gamma_tails(shape, math.exp(log_x), log_x).excess_over(lower, upper)

    return solve_with_slope(excess, start, -3 * LOG_LARGEST, LOG_LARGEST)
