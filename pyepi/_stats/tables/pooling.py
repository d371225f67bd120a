"""Pooling the effects of several 2 × 2 tables by the inverse of their variances."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from pyepi._stats import on_demand
from pyepi._stats.checks import are_plain_rows, count_rows
from pyepi._stats.tables.two_by_two import AnyTwoByTwo, TwoByTwo

Tables: TypeAlias = Iterable[AnyTwoByTwo]


@dataclass(frozen=True, slots=True)
class WeightedMean:
    """`spread` is Cochran's Q: the weighted sum of the squared gaps to the mean."""

    mean: float
    variance: float
    spread: float


def _is_nested(table: Sequence[object]) -> bool:
    return len(table) == 2 and all(isinstance(row, Iterable) for row in table)


def as_tables(tables: Any) -> tuple[TwoByTwo, ...]:
    """From `TwoByTwo` tables, rows of a, b, c, d, or any other form that `several` reads."""
    if isinstance(tables, list | tuple | Iterator):
        tables = [table.cells if isinstance(table, TwoByTwo) else table for table in tables]
    if not are_plain_rows(tables) or any(map(_is_nested, tables)):
        tables = on_demand.count_tables().several(tables, "tables").cells
    rows = count_rows("tables", tables)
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


def log_risk_ratio(table: TwoByTwo) -> tuple[float, float]:
    """The logarithm of the risk ratio and Katz's variance, from the corrected cells."""
    a, b, c, d = corrected_cells(table)
    return log_quotient(a * (c + d), c * (a + b)), b / (a * (a + b)) + d / (c * (c + d))


def pooled_logarithms(effects: Iterable[tuple[float, float]]) -> WeightedMean:
    """Of logarithms, each given with its variance."""
    logarithms, variances = zip(*effects, strict=True)
    return weighted_mean(logarithms, [1 / variance for variance in variances])


def weighted_mean(effects: Sequence[float], weights: Sequence[float]) -> WeightedMean:
    pairs, total = list(zip(effects, weights, strict=True)), math.fsum(weights)
    # Identical effects must have no spread at all, which a rounded mean would give them.
    mean = effects[0] if len(set(effects)) == 1 else math.fsum(w * y for y, w in pairs) / total
    return WeightedMean(mean, 1 / total, math.fsum(w * (y - mean) ** 2 for y, w in pairs))
