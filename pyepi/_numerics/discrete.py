"""Distributions of counts, with R's conventions for quantiles and two-sided exact tests."""

import math
from typing import NamedTuple, Protocol

from pyepi._numerics.hypergeometric import table_log_probability, table_upper_tail
from pyepi._numerics.incomplete_beta import UnitPoint, beta_tails, binomial_log_density
from pyepi._numerics.incomplete_gamma import gamma_tails
from pyepi._numerics.roots import least_integer
from pyepi._numerics.special import deviance, factorial_remainder

# Rounding must not break a tie between an area and a tail, or between two equally likely outcomes.
_AREA_TIE = 1e-12
_ROUNDING_NEAR_ONE = 2.0**-54
_LIKELIHOOD_TIE = math.log1p(1e-7)


class Binomial(NamedTuple):
    """The number of successes in n trials.

    >>> round(Binomial(10, 0.5).no_likelier(2), 6)
    0.109375
    """

    n: int
    probability: float

    def density(self, x: float) -> float:
        return _density(self, x)

    def lower(self, x: float) -> float:
        if not 0 <= x < self.n:
            return float(x >= 0)
        k = math.floor(x)
        return beta_tails(k + 1, self.n - k, UnitPoint.at(self.probability)).upper

    def upper(self, x: float) -> float:
        if not 0 < x <= self.n:
            return float(x <= 0)
        k = math.ceil(x)
        return beta_tails(k, self.n - k + 1, UnitPoint.at(self.probability)).lower

    def lower_quantile(self, area: float) -> float:
        return _quantile(self, area, above=False)

    def upper_quantile(self, area: float) -> float:
        return _quantile(self, area, above=True)

    def no_likelier(self, x: float) -> float:
        """The probability of the outcomes no likelier than x, as R's `binom.test`."""
        return _no_likelier(self, x)

    def _range(self) -> tuple[int, int | None]:
        return 0, int(self.n)

    def _mode(self) -> int:
        return int(min(self.n, (self.n + 1) * self.probability))

    def _log_density(self, k: int) -> float:
        return binomial_log_density(k, self.n - k, UnitPoint.at(self.probability))


class Poisson(NamedTuple):
    """The number of rare, independent events."""

    mean: float

    def density(self, x: float) -> float:
        return _density(self, x)

    def lower(self, x: float) -> float:
        if not 0 <= x < math.inf:
            return float(x >= 0)
        return gamma_tails(math.floor(x) + 1, self.mean).upper

    def upper(self, x: float) -> float:
        if not 0 < x < math.inf:
            return float(x <= 0)
        return gamma_tails(math.ceil(x), self.mean).lower

    def lower_quantile(self, area: float) -> float:
        return _quantile(self, area, above=False)

    def upper_quantile(self, area: float) -> float:
        return _quantile(self, area, above=True)

    def no_likelier(self, x: float) -> float:
        """The probability of the outcomes no likelier than x, as R's `poisson.test`."""
        return _no_likelier(self, x)

    def _range(self) -> tuple[int, int | None]:
        return 0, None if self.mean > 0 else 0

    def _mode(self) -> int:
        return int(self.mean)

    def _log_density(self, k: int) -> float:
        return -factorial_remainder(k) - deviance(k, self.mean, k - self.mean)


class Hypergeometric(NamedTuple):
    """The number of marked units among those drawn, without replacement, from a population.

    >>> round(Hypergeometric(population=8, marked=4, draws=4).upper(3), 6)
    0.242857
    """

    population: int
    marked: int
    draws: int

    def density(self, x: float) -> float:
        return _density(self, x)

    def lower(self, x: float) -> float:
        least, greatest = self._range()
        if not least <= x < greatest:
            return float(x >= least)
        a, b, c, d = self._table(math.floor(x))
        return table_upper_tail(b, a, d, c)

    def upper(self, x: float) -> float:
        least, greatest = self._range()
        if not least < x <= greatest:
            return float(x <= least)
        return table_upper_tail(*self._table(math.ceil(x)))

    def lower_quantile(self, area: float) -> float:
        return _quantile(self, area, above=False)

    def upper_quantile(self, area: float) -> float:
        return _quantile(self, area, above=True)

    def no_likelier(self, x: float) -> float:
        """The probability of the outcomes no likelier than x, as R's `fisher.test`."""
        return _no_likelier(self, x)

    def _range(self) -> tuple[int, int]:
        return max(0, self.marked + self.draws - self.population), min(self.marked, self.draws)

    def _mode(self) -> int:
        return (self.marked + 1) * (self.draws + 1) // (self.population + 2)

    def _table(self, k: int) -> tuple[int, int, int, int]:
        return k, self.marked - k, self.draws - k, self.population - self.marked - self.draws + k

    def _log_density(self, k: int) -> float:
        return table_log_probability(*self._table(k))


class _CountLaw(Protocol):
    """A law with a single peak, on a range of integers whose top is None if it has no end."""

    def lower(self, x: float) -> float: ...
    def upper(self, x: float) -> float: ...
    def _range(self) -> tuple[int, int | None]: ...
    def _mode(self) -> int: ...
    def _log_density(self, k: int) -> float: ...


def _log_density_anywhere(law: _CountLaw, x: float) -> float:
    least, greatest = law._range()
    if x % 1 != 0 or x < least or (greatest is not None and x > greatest):
        return -math.inf
    return min(0.0, law._log_density(int(x)))


def _density(law: _CountLaw, x: float) -> float:
    return math.exp(_log_density_anywhere(law, x))


def _quantile(law: _CountLaw, area: float, *, above: bool) -> float:
    """The least k with P(X <= k) >= area, or P(X > k) <= area, read on the smaller tail."""
    slack = min(area, 1 - area) * _AREA_TIE
    if area > 0.5:
        area, above = 1 - area, not above
        slack += _ROUNDING_NEAR_ONE
    least, greatest = law._range()
    if area == 0:
        return (math.inf if greatest is None else greatest) if above else least
    if above:
        return least_integer(lambda k: law.upper(k + 1) <= area + slack, least, greatest)
    return least_integer(lambda k: law.lower(k) >= area - slack, least, greatest)


def _no_likelier(law: _CountLaw, x: float) -> float:
    """Probabilities fall away from the mode, so bisection finds where each tail begins."""
    threshold = _log_density_anywhere(law, x) + _LIKELIHOOD_TIE
    if threshold == -math.inf:
        return 0.0
    least, greatest = law._range()
    mode = law._mode()
    if law._log_density(mode) <= threshold:
        return 1.0
    first_likelier = least_integer(lambda k: law._log_density(k) > threshold, least, mode)
    past_likelier = least_integer(
        lambda k: law._log_density(k) <= threshold, mode, None if greatest is None else greatest + 1
    )
    return min(1.0, law.lower(first_likelier - 1) + law.upper(past_likelier))
