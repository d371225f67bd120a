"""The law of cell a of a 2x2 table with fixed margins: Fisher's noncentral hypergeometric law.

Moving k subjects onto the diagonal gives the table (a + k, b - k, c - k, d + k). Every sum here
runs outwards from the table seen, with weights relative to it, so that no factorial is needed.
The tables below it are those above its mirror image (b, a, d, c), whose odds ratio is the inverse.
"""

import math
from typing import NamedTuple

from pyepi._numerics.quadrature import gauss_nodes
from pyepi._numerics.roots import solve_with_slope
from pyepi._numerics.special import (
    deviance,
    factorial_remainder,
    log_or_minus_inf,
    normal_upper_quantile,
)

_LOG_BOUND = 705.0
_NEGLIGIBLE = 1e-16

# A sum over k >= 1 is the integral from 1/2 plus these multiples of the terms around 1/2: the
# midpoint Euler-Maclaurin formula in central differences, δ/24 - 17δ³/5760.
_END_CORRECTION = ((-1.0, 17 / 5760), (0.0, -291 / 5760), (1.0, 291 / 5760), (2.0, -17 / 5760))


class _Sums(NamedTuple):
    """Σw, Σkw and Σk²w over the tables with k >= 1; infinite if the weights overflow."""

    mass: float
    first: float
    second: float


_OVERFLOWN = _Sums(math.inf, math.inf, math.inf)


def table_log_probability(a: int, b: int, c: int, d: int) -> float:
    """The log of the probability of a table given its margins, at an odds ratio of 1."""
    margins = (a + b, c + d, a + c, b + d)
    if 0 in margins:
        return 0.0
    n = a + b + c + d
    gap = (a * d - b * c) / n
    return (
        sum(map(factorial_remainder, margins))
        - sum(map(factorial_remainder, (n, a, b, c, d)))
        - deviance(a, (a + b) * (a + c) / n, gap)
        - deviance(b, (a + b) * (b + d) / n, -gap)
        - deviance(c, (c + d) * (a + c) / n, -gap)
        - deviance(d, (c + d) * (b + d) / n, gap)
    )


def table_upper_tail(a: int, b: int, c: int, d: int) -> float:
    """P(A >= a) given the margins, at an odds ratio of 1."""
    if a == 0 or d == 0:
        return 1.0
    if a * d <= b * c:  # at or below the mean, so this tail is the large one
        return 1 - table_upper_tail(b + 1, a - 1, d - 1, c + 1)
    log_ratio = math.log1p(_sums_above(a, b, c, d, 0.0).mass)
    return min(1.0, math.exp(table_log_probability(a, b, c, d) + log_ratio))


def conditional_odds_ratio(a: int, b: int, c: int, d: int) -> float:
    """The conditional maximum likelihood estimate: the odds ratio under which a is the mean.

    No margin may be zero. Breslow and Day (1980), Statistical Methods in Cancer Research I, 4.2.

    >>> round(conditional_odds_ratio(3, 1, 1, 3), 5)
    6.40832
    """
    if a == 0 or d == 0:
        return 0.0
    if b == 0 or c == 0:
        return math.inf
    if a * d == b * c:
        return 1.0

    def imbalance(log_ratio: float) -> tuple[float, float]:
        above = _sums_above(a, b, c, d, log_ratio)
        below = _sums_above(b, a, d, c, -log_ratio)
        return _log_quotient(above.first, above.second, below.first, below.second)

    start = math.log(a * d / (b * c))
    return math.exp(solve_with_slope(imbalance, start, -_LOG_BOUND, _LOG_BOUND))


def conditional_limits(
    a: int, b: int, c: int, d: int, alpha: float, *, mid_p: bool
) -> tuple[float, float]:
    """The odds ratios under which each tail from a holds alpha / 2; no margin may be zero.

    Cornfield (1956), Proceedings of the Third Berkeley Symposium 4:135-148. With `mid_p` a tail
    counts half of the table seen: Berry and Armitage (1995), The Statistician 44:417-423.

    >>> [round(limit, 4) for limit in conditional_limits(3, 1, 1, 3, 0.05, mid_p=False)]
    [0.2117, 626.2435]
    """
    share = 0.5 if mid_p else 1.0
    return (
        math.exp(_log_lower_limit(a, b, c, d, alpha / 2, share)),
        math.exp(-_log_lower_limit(b, a, d, c, alpha / 2, share)),
    )


def _log_lower_limit(a: int, b: int, c: int, d: int, area: float, share: float) -> float:
    """The log odds ratio at which P(A > a) + share × P(A = a) equals `area`."""
    if a == 0 or d == 0 or area == 0:
        return -math.inf
    target = math.log(area / (1 - area))

    def excess(log_ratio: float) -> tuple[float, float]:
        above = _sums_above(a, b, c, d, log_ratio)
        below = _sums_above(b, a, d, c, -log_ratio)
        logit, slope = _log_quotient(
            above.mass + share, above.first, below.mass + (1 - share), below.first
        )
        return logit - target, slope

    cells = (a + 0.5, b + 0.5, c + 0.5, d + 0.5)
    variance = sum(1 / cell for cell in cells)
    woolf = math.log(cells[0] / cells[1] * (cells[3] / cells[2]))
    start = woolf - normal_upper_quantile(area) * math.sqrt(variance) - (share - 0.5) * variance
    return solve_with_slope(excess, start, -_LOG_BOUND, _LOG_BOUND)


def _log_quotient(rising: float, rise: float, falling: float, fall: float) -> tuple[float, float]:
    """log(rising / falling) and its slope, given how fast the one rises and the other falls."""
    value = log_or_minus_inf(rising) - log_or_minus_inf(falling)
    return value, rise / rising + fall / falling if math.isfinite(value) else math.nan


def _sums_above(a: int, b: int, c: int, d: int, log_ratio: float) -> _Sums:
    """Term by term when that is short, else as an integral: the cost stays bounded."""
    if min(a, b, c, d) > 0:
        sd = 1 / math.sqrt(1 / a + 1 / b + 1 / c + 1 / d)
        tilt = log_ratio + math.log(b * c / (a * d))
        if sd > 40 and abs(tilt) < 0.05:
            return _integrate_above(a, b, c, d, tilt, sd)
    return _add_above(a, b, c, d, math.exp(log_ratio))


def _add_above(a: float, b: float, c: float, d: float, odds_ratio: float) -> _Sums:
    a, b, c, d = float(a), b + 1.0, c + 1.0, float(d)
    mass = first = second = k = 0.0
    weight = 1.0
    while weight > _NEGLIGIBLE * mass:
        k += 1.0
        weight *= (b - k) / (a + k) * (c - k) / (d + k) * odds_ratio
        mass += weight
        first += k * weight
        second += k * k * weight
    return _Sums(mass, first, second) if mass < math.inf else _OVERFLOWN


def _integrate_above(a: float, b: float, c: float, d: float, tilt: float, sd: float) -> _Sums:
    """The weights, continued between whole k by Stirling's series, vary slowly: integrate them."""
    a, b, c, d = float(a), float(b), float(c), float(d)
    log1p = math.log1p
    stirling_at_zero = 1 / a + 1 / b + 1 / c + 1 / d
    width = 1 / (1 / (5 * sd) + max(0.0, -tilt) / 25)
    mass = first = second = 0.0
    edge = 0.5
    nodes = [*_END_CORRECTION, *gauss_nodes(edge, edge + width)]
    while True:
        for k, node_weight in nodes:
            log_weight = (
                k * tilt
                - (a + k + 0.5) * log1p(k / a)
                - (b - k + 0.5) * log1p(-k / b)
                - (c - k + 0.5) * log1p(-k / c)
                - (d + k + 0.5) * log1p(k / d)
                - (1 / (a + k) + 1 / (b - k) + 1 / (c - k) + 1 / (d + k) - stirling_at_zero) / 12
            )
            if log_weight > _LOG_BOUND:
                return _OVERFLOWN
            weight = node_weight * math.exp(log_weight)
            mass += weight
            first += k * weight
            second += k * k * weight
        if weight <= _NEGLIGIBLE * mass:
            return _Sums(mass, first, second)
        edge += width
        nodes = gauss_nodes(edge, edge + width)
