"""The pieces from which densities and tails are built without cancellation.

Densities take the saddle-point form of Loader (2000), "Fast and accurate computation of
binomial probabilities": a difference of log-gammas would lose nine digits at a count of 1e9.
"""

import math
import sys
from collections.abc import Callable
from typing import NamedTuple

LOG_ROOT_TWO_PI = math.log(math.tau) / 2
LOG_LARGEST = math.log(sys.float_info.max)
SMALLEST_NORMAL = sys.float_info.min


class Tails(NamedTuple):
    """Logarithms of the areas on each side of a point, and of the density there.

    The density is that of log x for a gamma law, and of logit x for a beta law.
    """

    log_lower: float
    log_upper: float
    log_kernel: float

    @property
    def lower(self) -> float:
        return math.exp(self.log_lower)

    @property
    def upper(self) -> float:
        return math.exp(self.log_upper)

    def mirrored(self) -> "Tails":
        return Tails(self.log_upper, self.log_lower, self.log_kernel)

    def excess_over(self, lower: float, upper: float) -> tuple[float, float]:
        """How far this point is past the one with the given areas, and the slope of that excess.

        It is measured on the logarithm of the smaller area, which is concave: Newton converges.
        """
        if lower <= upper:
            return self.log_lower - math.log(lower), exp_or_infinity(
                self.log_kernel - self.log_lower
            )
        return math.log(upper) - self.log_upper, exp_or_infinity(self.log_kernel - self.log_upper)


def exp_or_infinity(x: float) -> float:
    """The exponential, infinite where `math.exp` would raise."""
    return math.inf if x > LOG_LARGEST else math.exp(x)


def log_or_minus_inf(x: float) -> float:
    """The logarithm, minus infinity at zero."""
    return math.log(x) if x > 0 else -math.inf


def log_complement(log_area: float) -> float:
    """log(1 - area), from log(area)."""
    if log_area < -1:
        return math.log1p(-math.exp(log_area))
    return log_or_minus_inf(-math.expm1(log_area))


def factorial_remainder(n: float) -> float:
    """log(n!) - (n log n - n) for real n >= 0, by Stirling's series when n is large."""
    if n == 0:
        return 0.0
    if n < 15:
        return math.lgamma(n + 1) - n * math.log(n) + n
    s = 1 / n / n
    series = (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / n
    return LOG_ROOT_TWO_PI + math.log(n) / 2 + series


def deviance(count: float, mean: float, gap: float, log_mean: float | None = None) -> float:
    """count log(count / mean) - gap, where gap = count - mean.

    Callers often know `gap` better than a subtraction would, and `log_mean` when `mean` underflows.
    """
    if count == 0:
        return mean
    ratio = (gap / 2) / (count / 2 + mean / 2) if count > SMALLEST_NORMAL else 1.0
    if abs(ratio) < 0.1:
        s = ratio * ratio
        tail = 1 / 9 + s * (1 / 11 + s * (1 / 13 + s * (1 / 15 + s / 17)))
        return ratio * (gap + 2 * s * count * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * tail))))
    if mean > SMALLEST_NORMAL and SMALLEST_NORMAL < count / mean < math.inf:
        return count * math.log(count / mean) - gap
    if log_mean is None:
        log_mean = log_or_minus_inf(mean)
    return count * (math.log(count) - log_mean) - gap


def continued_fraction(first: float, term: Callable[[int], tuple[float, float]]) -> float:
    """first + a1 / (b1 + a2 / (b2 + ...)), where `term(n)` gives (an, bn).

    Lentz (1976), Applied Optics 15:668-671. No convergent may be zero.
    """
    value = numerator_ratio = first
    denominator_ratio = math.inf
    for n in range(1, 10_000):
        a, b = term(n)
        numerator_ratio = b + a / numerator_ratio
        denominator_ratio = b + a / denominator_ratio
        change = numerator_ratio / denominator_ratio
        value *= change
        if abs(change - 1) < 4e-16:
            return value
    raise ArithmeticError("the continued fraction did not converge")


def normal_upper(z: float) -> float:
    """The area above z under the standard normal curve."""
    return math.erfc(z / math.sqrt(2)) / 2


def normal_upper_quantile(area: float) -> float:
    """The standard normal point with `area` above it.

    Newton's method from Abramowitz and Stegun (1964), formula 26.2.22.
    """
    if area > 0.5:
        return -normal_upper_quantile(1 - area)
    if area == 0:
        return math.inf
    if area > 0.4:
        return _central_normal_quantile(0.5 - area)
    log_area = math.log(area)
    t = math.sqrt(-2 * log_area)
    z = t - (2.30753 + 0.27061 * t) / (1 + t * (0.99229 + 0.04481 * t))
    for _ in range(3):
        log_density = -z * z / 2 - LOG_ROOT_TWO_PI
        if z < 37:
            log_tail = math.log(normal_upper(z))
        else:  # erfc is about to underflow: Laplace's fraction for Mills's ratio
            log_tail = log_density - math.log(z + 1 / (z + 2 / (z + 3 / (z + 4 / z))))
        z += (log_tail - log_area) * math.exp(log_tail - log_density)
    return z


def _central_normal_quantile(area_from_centre: float) -> float:
    z = 0.0
    for _ in range(5):
        shortfall = area_from_centre - math.erf(z / math.sqrt(2)) / 2
        z += shortfall * math.exp(z * z / 2 + LOG_ROOT_TWO_PI)
    return z


def normal_score(lower: float, upper: float) -> float:
    """The standard normal point with these areas on its two sides, read from the smaller."""
    return -normal_upper_quantile(lower) if lower < upper else normal_upper_quantile(upper)
