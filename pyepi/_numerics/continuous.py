"""Continuous distributions. Each tail is computed directly, so a small one keeps its digits."""

import math
from typing import NamedTuple, Protocol

from pyepi._numerics.incomplete_beta import (
    UnitPoint,
    beta_log_kernel,
    beta_logit_quantile,
    beta_tails,
)
from pyepi._numerics.incomplete_gamma import gamma_log_kernel, gamma_log_quantile, gamma_tails
from pyepi._numerics.special import (
    LOG_ROOT_TWO_PI,
    Tails,
    exp_or_infinity,
    log_or_minus_inf,
    normal_upper,
    normal_upper_quantile,
)


class ProbabilityLaw(Protocol):
    """A law of probability, whose parameters and areas the caller has already checked."""

    def density(self, x: float) -> float:
        """The density at x, or P(X = x) for a count."""

    def lower(self, x: float) -> float:
        """P(X <= x)."""

    def upper(self, x: float) -> float:
        """P(X >= x)."""

    def lower_quantile(self, area: float) -> float:
        """The point with `area` below it; 0 and 1 give the ends of the range."""

    def upper_quantile(self, area: float) -> float:
        """The point with `area` above it; 0 and 1 give the ends of the range."""


class Normal(NamedTuple):
    """The normal law.

    >>> round(Normal().upper_quantile(0.025), 6)
    1.959964
    """

    mean: float = 0.0
    sd: float = 1.0

    def density(self, x: float) -> float:
        z = (x - self.mean) / self.sd
        return exp_or_infinity(-z * z / 2 - LOG_ROOT_TWO_PI - math.log(self.sd))

    def lower(self, x: float) -> float:
        return normal_upper((self.mean - x) / self.sd)

    def upper(self, x: float) -> float:
        return normal_upper((x - self.mean) / self.sd)

    def two_sided(self, x: float) -> float:
        """Twice the smaller tail."""
        return 2 * normal_upper(abs(x - self.mean) / self.sd)

    def lower_quantile(self, area: float) -> float:
        return self.mean - self.sd * normal_upper_quantile(area)

    def upper_quantile(self, area: float) -> float:
        return self.mean + self.sd * normal_upper_quantile(area)


class Gamma(NamedTuple):
    """The gamma law, of mean shape × scale."""

    shape: float
    scale: float = 1.0

    def density(self, x: float) -> float:
        if x == 0:
            return _density_at_end(self.shape, 1 / self.scale)
        scaled = x / self.scale
        if x < 0 or scaled == math.inf:
            return 0.0
        log_x = math.log(x)
        log_scaled = log_x - math.log(self.scale)
        log_kernel = gamma_log_kernel(self.shape, scaled, self.shape - scaled, log_scaled)
        return exp_or_infinity(log_kernel - log_x)

    def lower(self, x: float) -> float:
        return self._tails(x).lower

    def upper(self, x: float) -> float:
        return self._tails(x).upper

    def lower_quantile(self, area: float) -> float:
        return self._quantile(area, 1 - area)

    def upper_quantile(self, area: float) -> float:
        return self._quantile(1 - area, area)

    def _tails(self, x: float) -> Tails:
        return gamma_tails(self.shape, x / self.scale, log_or_minus_inf(x) - math.log(self.scale))

    def _quantile(self, lower: float, upper: float) -> float:
        return exp_or_infinity(gamma_log_quantile(self.shape, lower, upper) + math.log(self.scale))


class ChiSquare(NamedTuple):
    """The chi-square law.

    >>> round(ChiSquare(1).upper_quantile(0.05), 4)
    3.8415
    """

    df: float

    def density(self, x: float) -> float:
        return self._gamma().density(x)

    def lower(self, x: float) -> float:
        return self._gamma().lower(x)

    def upper(self, x: float) -> float:
        return self._gamma().upper(x)

    def lower_quantile(self, area: float) -> float:
        return self._gamma().lower_quantile(area)

    def upper_quantile(self, area: float) -> float:
        return self._gamma().upper_quantile(area)

    def _gamma(self) -> Gamma:
        return Gamma(self.df / 2, 2.0)


class Beta(NamedTuple):
    """The beta law, of mean a / (a + b)."""

    a: float
    b: float

    def density(self, x: float) -> float:
        if x == 0:
            return _density_at_end(self.a, self.b)
        if x == 1:
            return _density_at_end(self.b, self.a)
        if not 0 < x < 1:
            return 0.0
        point = UnitPoint.at(x)
        return exp_or_infinity(beta_log_kernel(self.a, self.b, point) - point.log_x - point.log_y)

    def lower(self, x: float) -> float:
        return beta_tails(self.a, self.b, UnitPoint.at(x)).lower

    def upper(self, x: float) -> float:
        return beta_tails(self.a, self.b, UnitPoint.at(x)).upper

    def lower_quantile(self, area: float) -> float:
        return UnitPoint.at_logit(beta_logit_quantile(self.a, self.b, area, 1 - area)).x

    def upper_quantile(self, area: float) -> float:
        return UnitPoint.at_logit(beta_logit_quantile(self.a, self.b, 1 - area, area)).x


class StudentT(NamedTuple):
    """Student's law: t² / df is the odds of a beta variable with parameters 1/2 and df/2.

    >>> round(StudentT(10).upper_quantile(0.025), 4)
    2.2281
    """

    df: float

    def density(self, x: float) -> float:
        # The kernel vanishes with x, but the curve is flat this close to its top.
        distance = max(abs(x), 1e-9 * math.sqrt(min(self.df, 1.0)))
        if distance == math.inf:
            return 0.0
        log_kernel = beta_log_kernel(0.5, self.df / 2, self._split(distance))
        return math.exp(log_kernel - math.log(distance))

    def lower(self, x: float) -> float:
        return self.upper(-x)

    def upper(self, x: float) -> float:
        smaller_tail = self.two_sided(x) / 2
        return smaller_tail if x > 0 else 1 - smaller_tail

    def two_sided(self, x: float) -> float:
        """Twice the smaller tail."""
        return beta_tails(0.5, self.df / 2, self._split(abs(x))).upper

    def lower_quantile(self, area: float) -> float:
        return 0.0 if area == 0.5 else -self.upper_quantile(area)

    def upper_quantile(self, area: float) -> float:
        if area > 0.5:
            return -self.upper_quantile(1 - area)
        logit = beta_logit_quantile(0.5, self.df / 2, 1 - 2 * area, 2 * area)
        return exp_or_infinity((logit + math.log(self.df)) / 2)

    def _split(self, distance: float) -> UnitPoint:
        logit = 2 * log_or_minus_inf(distance) - math.log(self.df)
        return UnitPoint.at_odds(distance / self.df * distance, logit)


class FisherF(NamedTuple):
    """The F law: F × df / df2 is the odds of a beta variable with parameters df/2 and df2/2."""

    df: float
    df2: float

    def density(self, x: float) -> float:
        if x == 0:
            return _density_at_end(self.df / 2, 1.0)
        if not 0 < x < math.inf:
            return 0.0
        return exp_or_infinity(
            beta_log_kernel(self.df / 2, self.df2 / 2, self._split(x)) - math.log(x)
        )

    def lower(self, x: float) -> float:
        return beta_tails(self.df / 2, self.df2 / 2, self._split(x)).lower

    def upper(self, x: float) -> float:
        return beta_tails(self.df / 2, self.df2 / 2, self._split(x)).upper

    def lower_quantile(self, area: float) -> float:
        return self._quantile(area, 1 - area)

    def upper_quantile(self, area: float) -> float:
        return self._quantile(1 - area, area)

    def _log_df_ratio(self) -> float:
        return math.log(self.df) - math.log(self.df2)

    def _split(self, x: float) -> UnitPoint:
        return UnitPoint.at_odds(
            x * (self.df / self.df2), log_or_minus_inf(x) + self._log_df_ratio()
        )

    def _quantile(self, lower: float, upper: float) -> float:
        logit = beta_logit_quantile(self.df / 2, self.df2 / 2, lower, upper)
        return exp_or_infinity(logit - self._log_df_ratio())


def _density_at_end(shape: float, when_flat: float) -> float:
    """The limit at 0 of a density that behaves there like x^(shape - 1)."""
    if shape == 1:
        return float(when_flat)
    return math.inf if shape < 1 else 0.0
