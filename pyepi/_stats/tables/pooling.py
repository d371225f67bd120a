"""Pooling the effects of several 2 × 2 tables by the inverse of their variances."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from pyepi._stats.checks import count_rows
from pyepi._stats.tables.two_by_two import TwoByTwo

Tables: TypeAlias = Iterable[TwoByTwo | Iterable[int]]


@dataclass(frozen=True, slots=True)
class WeightedMean:
    """`spread` is Cochran's Q: the weighted sum of the squared gaps to the mean."""

    mean: float
    variance: float
    spread: float


def as_tables(tables: Any) -> tuple[TwoByTwo, ...]:
    """From `TwoByTwo` tables, or rows of a, b, c, d in lists, an array or a data frame."""
    source = tables.to_numpy() if hasattr(tables, "to_numpy") else tables
    rows = count_rows("tables", [t.cells if isinstance(t, TwoByTwo) else t for t in source])
    if len(rows[0]) != 4:
        raise ValueError("each row of tables must hold four counts: a, b, c, d")
    return tuple(map(TwoByTwo.from_cells, rows))


def corrected_cells(table: TwoByTwo) -> tuple[float, ...]:
    """a, b, c, d, with 0.5 added to all four if one is 0."""
    return tuple(cell + 0.5 for cell in table.cells) if 0 in table.cells else table.cells


def log_quotient(numerator: float, denominator: float) -> float:
    """Exactly opposite for inverse ratios, so that opposite effects cancel without a residue."""
    if numerator < denominator:
        return -math.log(denominator / numerator)
    return math.log(numerator / denominator)


def log_odds_ratio(table: TwoByTwo) -> tuple[float, float]:
    """The logarithm of the odds ratio and Woolf's variance, from the corrected cells."""
    a, b, c, d = cells = corrected_cells(table)
    return log_quotient(a * d, b * c), math.fsum(1 / cell for cell in cells)


def weighted_mean(effects: Sequence[float], weights: Sequence[float]) -> WeightedMean:
    pairs, total = list(zip(effects, weights, strict=True)), math.fsum(weights)
    # Identical effects must have no spread at all, which a rounded mean would give them.
    mean = effects[0] if len(set(effects)) == 1 else math.fsum(w * y for y, w in pairs) / total
    return WeightedMean(mean, 1 / total, math.fsum(w * (y - mean) ** 2 for y, w in pairs))
