"""Mantel-Haenszel estimates and tests. Every table given must have subjects in both rows."""

import math
from collections.abc import Sequence
from fractions import Fraction

from pyepi._stats.results import (
    Estimate,
    HypothesisTest,
    chi_square_result,
    log_scale_estimate,
    quotient,
    wald_interval,
)
from pyepi._stats.tables.pooling import weighted_mean
from pyepi._stats.tables.two_by_two import TwoByTwo


def _counts(tables: Sequence[TwoByTwo]) -> list[tuple[int, int, int, int, int]]:
    return [(*table.cells, table.total) for table in tables]


def mh_odds_ratio(tables: Sequence[TwoByTwo], confidence: float) -> Estimate:
    """Σ(ad/t) / Σ(bc/t), with the variance of Robins, Breslow and Greenland."""
    counts = _counts(tables)
    r = math.fsum(a * d / t for a, _b, _c, d, t in counts)
    s = math.fsum(b * c / t for _a, b, c, _d, t in counts)
    if not (r and s):
        return Estimate(quotient(r, s))
    variance = math.fsum(
        ((a + d) / r + (b + c) / s) * (a * d / r + b * c / s) / (2 * t * t)
        for a, b, c, d, t in counts
    )
    return log_scale_estimate(r / s, variance, confidence)


def mh_risk_ratio(tables: Sequence[TwoByTwo], confidence: float) -> Estimate:
    """Σ(a(c + d)/t) / Σ(c(a + b)/t), with the variance of Greenland and Robins."""
    counts = _counts(tables)
    r = math.fsum(a * (c + d) / t for a, _b, c, d, t in counts)
    s = math.fsum(c * (a + b) / t for a, b, c, _d, t in counts)
    spread = math.fsum((a * d * (a + b) + b * c * (c + d)) / t**2 for a, b, c, d, t in counts)
    return log_scale_estimate(quotient(r, s), spread / (r * s) if r and s else math.inf, confidence)


def mh_risk_difference(tables: Sequence[TwoByTwo], confidence: float) -> Estimate:
    """Weights (a + b)(c + d)/t, with Sato's variance, whose terms cancel: hence the fractions."""
    weight = gap = p = q = Fraction(0)
    for a, b, c, d, t in _counts(tables):
        n1, n0 = a + b, c + d
        weight += Fraction(n1 * n0, t)
        gap += Fraction(a * d - b * c, t)
        p += Fraction(2 * (c * n1**2 - a * n0**2) + n1 * n0 * (n0 - n1), 2 * t**2)
        q += Fraction(a * d + b * c, 2 * t)
    difference = float(gap / weight)
    se = math.sqrt(max(gap / weight * p + q, Fraction(0)) / weight**2)
    return Estimate(difference, se, wald_interval(difference, se, confidence, (-1.0, 1.0)))


def gap_and_variance(table: TwoByTwo) -> tuple[float, float]:
    """a less its expectation with no association, and its variance given the margins."""
    (a, b, c, d), t = table.cells, table.total
    return (a * d - b * c) / t, (a + b) * (c + d) * (a + c) * (b + d) / (t**2 * (t - 1))


def cochran_mantel_haenszel(tables: Sequence[TwoByTwo]) -> HypothesisTest:
    gaps, variances = zip(*map(gap_and_variance, tables), strict=True)
    return chi_square_result(math.fsum(gaps) ** 2 / math.fsum(variances), 1)


def _fitted_corner(a: int, b: int, c: int, d: int, ratio: float) -> float:
    """The count in place of a, where a ≤ d, that keeps the margins and gives the odds ratio.

    The root of the quadratic is written with positive terms only, so it holds at a ratio of 1.
    """
    row, column, excess = a + b, a + c, d - a
    linear = excess + ratio * (row + column)
    discriminant = (
        excess * (excess + 2 * ratio * (row + column))
        + (ratio * (row - column)) ** 2
        + 4 * ratio * row * column
    )
    return 2 * ratio * row * column / (linear + math.sqrt(discriminant))


def _departure(table: TwoByTwo, ratio: float) -> tuple[float, float]:
    """a less its fitted value under a common odds ratio, and the variance of that gap."""
    (a, d), (b, c) = sorted(table.cells[::3]), sorted(table.cells[1:3])
    fitted_a, fitted_b = _fitted_corner(a, b, c, d, ratio), _fitted_corner(b, a, d, c, 1 / ratio)
    fitted = (fitted_a, fitted_b, fitted_b + (c - b), fitted_a + (d - a))
    gap = a - fitted_a if fitted_a < fitted_b else fitted_b - b
    return gap, 1 / math.fsum(1 / cell for cell in fitted)


def breslow_day_tarone(tables: Sequence[TwoByTwo], ratio: float) -> HypothesisTest:
    """Σ gap²/V − (Σ gap)²/ΣV, computed as a weighted spread so that it is never negative."""
    if len({Fraction(a * d, a * d + b * c) for a, b, c, d, _t in _counts(tables)}) == 1:
        return chi_square_result(0.0, len(tables) - 1)
    departures = [_departure(table, ratio) for table in tables]
    pooled = weighted_mean([gap / v for gap, v in departures], [v for _gap, v in departures])
    return chi_square_result(pooled.spread, len(tables) - 1)
