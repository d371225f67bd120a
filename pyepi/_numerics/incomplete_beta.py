"""The regularised incomplete beta function and its inverse."""

import math
from typing import NamedTuple

from pyepi._numerics.quadrature import integrate
from pyepi._numerics.roots import solve_with_slope
from pyepi._numerics.special import (
    LOG_LARGEST,
    SMALLEST_NORMAL,
    Tails,
    continued_fraction,
    deviance,
    factorial_remainder,
    log_complement,
    log_or_minus_inf,
    normal_score,
)


class UnitPoint(NamedTuple):
    """A point x with y = 1 - x, each to full precision, and logarithms that outlast underflow."""

    x: float
    y: float
    log_x: float
    log_y: float

    @staticmethod
    def at(x: float) -> "UnitPoint":
        if x <= 0:
            return UnitPoint(0.0, 1.0, -math.inf, 0.0)
        if x >= 1:
            return UnitPoint(1.0, 0.0, 0.0, -math.inf)
        return UnitPoint(x, 1 - x, math.log(x), math.log1p(-x))

    @staticmethod
    def at_logit(logit: float) -> "UnitPoint":
        if logit > 0:
            return UnitPoint.at_logit(-logit).mirrored()
        odds = math.exp(logit)
        log_y = -math.log1p(odds)
        return UnitPoint(odds / (1 + odds), 1 / (1 + odds), logit + log_y, log_y)

    @staticmethod
    def at_odds(odds: float, logit: float) -> "UnitPoint":
        """From the odds x / y, or from their logarithm if they have left the range of floats."""
        if not SMALLEST_NORMAL < odds < 1 / SMALLEST_NORMAL:
            return UnitPoint.at_logit(logit)
        return UnitPoint(
            odds / (1 + odds), 1 / (1 + odds), -math.log1p(1 / odds), -math.log1p(odds)
        )

    def mirrored(self) -> "UnitPoint":
        return UnitPoint(self.y, self.x, self.log_y, self.log_x)


def binomial_log_density(successes: float, failures: float, point: UnitPoint) -> float:
    """The log of the binomial probability, for counts that need not be whole."""
    n = successes + failures
    gap = successes * point.y - failures * point.x
    log_n = log_or_minus_inf(n)
    return (
        _log_peak(successes, failures)
        - deviance(successes, n * point.x, gap, log_n + point.log_x)
        - deviance(failures, n * point.y, -gap, log_n + point.log_y)
    )


def _log_peak(a: float, b: float) -> float:
    """The log of the binomial probability of a successes and b failures, at its greatest."""
    return factorial_remainder(a + b) - factorial_remainder(a) - factorial_remainder(b)


def _log_variance(a: float, b: float) -> float:
    """log(ab / (a + b)), which turns a binomial probability into the beta kernel."""
    small, large = sorted((a, b))
    return math.log(small) - math.log1p(small / large)


def beta_log_kernel(a: float, b: float, point: UnitPoint) -> float:
    """log(x^a y^b / B(a, b))."""
    return _log_variance(a, b) + binomial_log_density(a, b, point)


def beta_tails(a: float, b: float, point: UnitPoint) -> Tails:
    """Both tails of the beta law."""
    gap = a * point.y - b * point.x
    if gap < point.x - point.y:
        return _tails_from_below(b, a, point.mirrored(), -gap).mirrored()
    return _tails_from_below(a, b, point, gap)


def _tails_from_below(a: float, b: float, point: UnitPoint, gap: float) -> Tails:
    """For x up to (a + 1) / (a + b + 2), where the fraction converges; gap = a - (a + b) x."""
    if point.log_x == -math.inf:
        return Tails(-math.inf, 0.0, -math.inf)
    log_kernel = beta_log_kernel(a, b, point)
    if min(a, b) > 1000 and gap < 3 * math.exp(_log_variance(a, b) / 2):
        lower = _central_lower(a, b, gap)
        return Tails(math.log(lower), math.log1p(-lower), log_kernel)
    log_lower = log_kernel - _log_lower_fraction(a, b, point.x, point.y, gap)
    if a < 0.01 and log_lower > -0.1:
        upper = _upper_for_tiny_a(a, b, point.log_x)
        return Tails(math.log1p(-upper), log_or_minus_inf(upper), log_kernel)
    return Tails(log_lower, log_complement(log_lower), log_kernel)


def _log_lower_fraction(a: float, b: float, x: float, y: float, gap: float) -> float:
    """The log of the kernel over the lower tail.

    DiDonato and Morris (1992), ACM Transactions on Mathematical Software 18:360-373: unlike the
    textbook fraction, theirs is written in `gap` and keeps its digits when a is far above b.
    """
    scale = gap + 2

    def term(n: int) -> tuple[float, float]:
        width = a + (2 * n - 1)
        share = (b - n) * x / width
        rise = (a + (n - 1)) / scale * ((a + b + (n - 1)) * x / width)
        denominator = n + n * share + (a + n) / (width + 2) * (gap + 1 + n * (1 + y))
        return rise * share * n / scale, denominator / scale

    return math.log(scale * continued_fraction(a / (a + 1) * ((gap + 1) / scale), term))


def _central_lower(a: float, b: float, gap: float) -> float:
    """The fraction is slow near the mean of large a and b: go four SDs out and integrate back."""
    n = a + b
    log_variance = _log_variance(a, b)
    log_peak = log_variance + _log_peak(a, b)

    def log_kernel(at_gap: float) -> float:
        return log_peak - deviance(a, a - at_gap, at_gap) - deviance(b, b + at_gap, -at_gap)

    def density(at_gap: float) -> float:
        return math.exp(log_kernel(at_gap)) * (1 / (a - at_gap) + 1 / (b + at_gap))

    edge = 4 * math.exp(log_variance / 2)
    log_fraction = _log_lower_fraction(a, b, (a - edge) / n, (b + edge) / n, edge)
    return math.exp(log_kernel(edge) - log_fraction) + integrate(density, gap, edge)


def _upper_for_tiny_a(a: float, b: float, log_x: float) -> float:
    """The upper tail is small even at small x: integrate the series of y^(b-1) up to a pivot."""
    pivot = UnitPoint.at((a + 1) / (a + b + 2))
    log_fraction = _log_lower_fraction(b, a, pivot.y, pivot.x, b * pivot.x - a * pivot.y)
    total = 0.0
    coefficient = 1.0
    for n in range(60):
        total -= coefficient * math.expm1((a + n) * (log_x - pivot.log_x)) / (a + n)
        coefficient *= (n + 1 - b) * pivot.x / (n + 1)
    log_kernel = beta_log_kernel(a, b, pivot)
    return math.exp(log_kernel - log_fraction) + total * math.exp(log_kernel - b * pivot.log_y)


def beta_logit_quantile(a: float, b: float, lower: float, upper: float) -> float:
    """logit x for the point with these areas on its two sides, of which the smaller is trusted."""
    if lower > upper:
        return -beta_logit_quantile(b, a, upper, lower)
    if lower == 0:
        return -math.inf

    def excess(logit: float) -> tuple[float, float]:
        return beta_tails(a, b, UnitPoint.at_logit(logit)).excess_over(lower, upper)

    start = _first_logit(a, b, lower)
    return solve_with_slope(excess, start, -4 * LOG_LARGEST, 4 * LOG_LARGEST)


def _first_logit(a: float, b: float, lower: float) -> float:
    """A start for Newton's method, for a lower area of a half at most.

    The cube root of F is nearly normal: Paulson (1942), Annals of Mathematical Statistics
    13:233-235. Farther out, the tail is the power law x^a / (a B(a, b)).
    """
    log_total = math.log(a + b)
    log_height = math.log(lower) + math.log(a) - _log_variance(a, b) - _log_peak(a, b)
    start = log_height / a + math.log(a) - log_total - b / a * math.log1p(a / b)
    z = normal_score(lower, 1 - lower)
    spread_a, spread_b = 1 / (9 * a), 1 / (9 * b)
    centre_a, centre_b = 1 - spread_a, 1 - spread_b
    constant = centre_a * centre_a - z * z * spread_a
    if min(centre_a, centre_b, constant) > 0:
        root = math.sqrt(spread_a * centre_b * centre_b + spread_b * constant)
        cube_root = constant / (centre_a * centre_b - z * root)
        return max(start, math.log(a) - math.log(b) + 3 * math.log(cube_root))
    return start if math.isfinite(start) else 0.0
