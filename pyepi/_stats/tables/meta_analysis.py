"""Pooling the 2 × 2 tables of several studies."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal, TypeAlias

from pyepi._numerics.special import exp_or_infinity
from pyepi._stats.results import (
    HypothesisTest,
    Interval,
    Result,
    chi_square_result,
    wald_interval,
    z_result,
)
from pyepi._stats.tables.pooling import (
    Tables,
    as_tables,
    corrected_cells,
    log_odds_ratio,
    log_risk_ratio,
    weighted_mean,
)
from pyepi._stats.tables.two_by_two import TwoByTwo

EffectMeasure: TypeAlias = Literal["odds-ratio", "risk-ratio", "risk-difference"]


class TooFewStudiesError(ValueError):
    """Fewer than two studies say anything about the measure."""


@dataclass(frozen=True, slots=True, repr=False)
class Effect(Result):
    """One study's effect. For a ratio, `y`, `se` and `variance` are on the logarithmic scale.

    >>> import pyepi
    >>> pooled = pyepi.meta_analysis([[9, 115, 6, 73], [20, 596, 21, 1171]])
    >>> round(pooled.studies[0].y, 3)
    -0.049
    """

    estimate: float
    se: float
    ci: Interval
    y: float
    variance: float


@dataclass(frozen=True, slots=True, repr=False)
class PooledEffect(Effect):
    """A pooled effect, its test, and each study's share of the weight (None if left out).

    >>> import pyepi
    >>> pooled = pyepi.meta_analysis([[9, 115, 6, 73], [20, 596, 21, 1171]])
    >>> round(pooled.fixed.estimate, 2)
    1.58
    """

    test: HypothesisTest
    weights: tuple[float | None, ...]


@dataclass(frozen=True, slots=True, repr=False)
class MetaAnalysis(Result):
    """Each study's effect, the two pooled effects, and how much the studies disagree.

    `studies` holds None for a study left out. `heterogeneity` is Cochran's Q.
    `tau_squared` is the excess of Q over its degrees of freedom, divided by `tau_divisor`.

    >>> import pyepi
    >>> trials = pyepi.meta_analysis([[12, 88, 20, 80], [30, 170, 28, 172], [4, 46, 15, 35]])
    >>> trials.heterogeneity.df, round(trials.i_squared, 2)
    (2, 0.71)
    """

    studies: tuple[Effect | None, ...]
    fixed: PooledEffect
    random: PooledEffect
    heterogeneity: HypothesisTest
    i_squared: float
    tau_squared: float
    tau_divisor: float


def _risk_difference(table: TwoByTwo) -> tuple[float, float]:
    a, b, c, d = corrected_cells(table)
    return (a * d - b * c) / ((a + b) * (c + d)), a * b / (a + b) ** 3 + c * d / (c + d) ** 3


_MEASURES: Mapping[str, Callable[[TwoByTwo], tuple[float, float]]] = {
    "odds-ratio": log_odds_ratio,
    "risk-ratio": log_risk_ratio,
    "risk-difference": _risk_difference,
}


def _tau_divisor(weights: Sequence[float]) -> float:
    """Σw − Σw²/Σw, as a sum over pairs, which keeps its digits when one weight dwarfs the rest."""
    ordered = sorted(weights)
    pairs = (w * before for w, before in zip(ordered[1:], accumulate(ordered), strict=False))
    return 2 * math.fsum(pairs) / math.fsum(weights)


def meta_analysis(
    tables: Tables, *, measure: EffectMeasure = "odds-ratio", confidence: float = 0.95
) -> MetaAnalysis:
    """Fixed and random effects by inverse variance.

    For a ratio, a study with no events or only events is left out; two must remain. One with a zero
    cell has 0.5 added to all four. As R's `metafor::rma` with methods "EE" and "DL". DerSimonian
    and Laird (1986), Controlled Clinical Trials 7:177-188.

    - `tables`: for each study, a `TwoByTwo`, `[a, b, c, d]`, `[[a, b], [c, d]]` or a crosstab.
    - `measure`: "odds-ratio", "risk-ratio" or "risk-difference".
    - `confidence`: the level of the intervals, such as 0.95.

    >>> trials = meta_analysis([[12, 88, 20, 80], [30, 170, 28, 172], [4, 46, 15, 35]])
    >>> round(trials.fixed.estimate, 2), round(trials.random.estimate, 2)
    (0.71, 0.56)
    """
    if measure not in _MEASURES:
        raise ValueError(f"measure must be one of {', '.join(_MEASURES)}, not {measure!r}")
    given, is_ratio = as_tables(tables), measure != "risk-difference"
    if not all(table.exposed and table.unexposed for table in given):
        raise ValueError("each study in tables needs subjects in both arms")

    def effect(y: float, variance: float) -> Effect:
        back: Callable[[float], float] = exp_or_infinity if is_ratio else float
        low, high = wald_interval(y, math.sqrt(variance), confidence)
        return Effect(back(y), math.sqrt(variance), (back(low), back(high)), y, variance)

    studies = tuple(
        None if is_ratio and table.has_empty_margin else effect(*_MEASURES[measure](table))
        for table in given
    )
    used = [study for study in studies if study]
    if len(used) < 2:
        raise TooFewStudiesError("tables needs two studies that say something about the measure")
    effects, weights = [study.y for study in used], [1 / study.variance for study in used]

    def pool(between: float) -> PooledEffect:
        pooled = weighted_mean(effects, [1 / (study.variance + between) for study in used])
        mean = effect(pooled.mean, pooled.variance)
        shares = tuple(pooled.variance / (s.variance + between) if s else None for s in studies)
        test = z_result(mean.y / mean.se)
        return PooledEffect(mean.estimate, mean.se, mean.ci, mean.y, mean.variance, test, shares)

    q, df = weighted_mean(effects, weights).spread, len(used) - 1
    excess, divisor = max(0.0, q - df), _tau_divisor(weights)
    return MetaAnalysis(
        studies=studies,
        fixed=pool(0),
        random=pool(excess / divisor),
        heterogeneity=chi_square_result(q, df),
        i_squared=excess / q if excess else 0.0,
        tau_squared=excess / divisor,
        tau_divisor=divisor,
    )
