"""Measures of impact: fractions of cases, and numbers needed to treat."""

import math
from dataclasses import dataclass
from typing import Literal

from pyepi._stats.checks import non_negative, proportion
from pyepi._stats.results import Estimate, Interval, Result
from pyepi._stats.tables.measures import odds_ratio, risk_difference, risk_ratio
from pyepi._stats.tables.two_by_two import AnyTwoByTwo, as_two_by_two


@dataclass(frozen=True, slots=True, repr=False)
class ImpactFractions(Result):
    """The share of cases due to the exposure (ratio of 1 or more), or else prevented by it.

    >>> import pyepi
    >>> impact = pyepi.impact_from_ratio(risk_ratio=2, exposure_prevalence=0.25)
    >>> impact.kind, impact.exposed, round(impact.population, 3)
    ('attributable', 0.5, 0.2)
    """

    kind: Literal["attributable", "prevented"]
    exposed: float
    exposed_ci: Interval | None
    population: float


@dataclass(frozen=True, slots=True, repr=False)
class NumberNeeded(Result):
    """How many must be exposed for one case fewer (`to_treat`) or one more (`to_harm`).

    >>> import pyepi
    >>> needed = pyepi.number_needed(pyepi.TwoByTwo.from_cells([10, 90, 30, 70]))
    >>> round(needed.to_treat.estimate, 1), needed.to_harm.estimate
    (5.0, None)
    """

    to_treat: Estimate
    to_harm: Estimate


def fraction_limits(kind: Literal["attributable", "prevented"], ratio: Interval) -> Interval:
    """The limits of the fraction in the exposed, from those of the ratio."""
    low, high = ratio
    return (1 - 1 / low, 1 - 1 / high) if kind == "attributable" else (1 - high, 1 - low)


def impact_fractions(
    table: AnyTwoByTwo, *, case_control: bool = False, confidence: float = 0.95
) -> ImpactFractions | None:
    """The attributable or prevented fractions, in the exposed and in the population.

    They come from the risk ratio, or in a case-control study from the odds ratio. None where that
    ratio is undefined. Levin (1953); Miettinen (1974).

    - `table`: a `TwoByTwo`, the rows `[[a, b], [c, d]]`, or a crosstab of exposure against outcome.
    - `case_control`: whether subjects were chosen by their outcome.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> round(impact_fractions([[56, 444], [90, 1410]]).exposed, 3)
    0.464
    """
    table = as_two_by_two(table)
    result = (odds_ratio if case_control else risk_ratio)(table, confidence=confidence)
    ratio, ci = result.estimate, result.ci
    if ratio is None:
        return None
    if ratio >= 1:
        share = 1 - 1 / ratio
        limits = ci and fraction_limits("attributable", ci)
        return ImpactFractions(
            "attributable", share, limits, share * table.exposed_cases / table.cases
        )
    exposed = (
        table.exposed_non_cases / table.non_cases if case_control else table.exposed / table.total
    )
    return ImpactFractions(
        "prevented", 1 - ratio, ci and fraction_limits("prevented", ci), (1 - ratio) * exposed
    )


def impact_from_ratio(*, risk_ratio: float, exposure_prevalence: float) -> ImpactFractions:
    """Attributable or prevented fractions, from a risk ratio RR and the share p exposed.

    Attributable: 1 − 1/RR and p(RR − 1)/(1 + p(RR − 1)). Prevented: 1 − RR and p(1 − RR).
    Levin (1953), Acta Unio Internationalis Contra Cancrum 9:531-541.

    - `risk_ratio`: the risk in the exposed over that in the unexposed.
    - `exposure_prevalence`: the share of the population that is exposed.

    >>> round(impact_from_ratio(risk_ratio=2, exposure_prevalence=0.4).population, 3)
    0.286
    """
    ratio = non_negative("risk_ratio", risk_ratio)
    exposed = proportion("exposure_prevalence", exposure_prevalence)
    if ratio < 1:
        return ImpactFractions("prevented", 1 - ratio, None, exposed * (1 - ratio))
    excess = exposed * (ratio - 1)
    return ImpactFractions("attributable", 1 - 1 / ratio, None, excess / (1 + excess))


def _reciprocal(gain: float, low: float, high: float) -> Estimate:
    estimate = None if gain < 0 else 1 / gain if gain else math.inf
    return Estimate(
        estimate, None, (1 / high, 1 / low if low > 0 else math.inf) if high > 0 else None
    )


def number_needed(table: AnyTwoByTwo, *, confidence: float = 0.95) -> NumberNeeded:
    """Reciprocals of the risk difference and of its limits, unrounded.

    If the difference's interval holds 0, both intervals run to infinity.
    Altman (1998), BMJ 317:1309-1312.

    - `table`: a `TwoByTwo`, the rows `[[a, b], [c, d]]`, or a crosstab of exposure against outcome.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> round(number_needed([[5, 42], [18, 35]]).to_treat.estimate, 2)
    4.29
    """
    table = as_two_by_two(table)
    difference = risk_difference(table, confidence=confidence)
    gain, (low, high) = difference.estimate, difference.ci
    return NumberNeeded(_reciprocal(-gain, -high, -low), _reciprocal(gain, low, high))
