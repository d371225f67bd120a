"""An exposure and a disease, with a third factor held constant."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from pyepi._stats.results import (
    Estimate,
    HypothesisTest,
    Result,
    chi_square_result,
    log_scale_estimate,
)
from pyepi._stats.tables import mantel_haenszel as mh
from pyepi._stats.tables.chi_square import chi_square_test
from pyepi._stats.tables.measures import odds_ratio, risk_ratio
from pyepi._stats.tables.pooling import (
    Tables,
    as_tables,
    log_odds_ratio,
    log_risk_ratio,
    pooled_logarithms,
)
from pyepi._stats.tables.two_by_two import TwoByTwo


class NoInformativeStratumError(ValueError):
    """Every stratum has an empty row or column."""


@dataclass(frozen=True, slots=True, repr=False)
class Stratum(Result):
    """Woolf's logarithm and weight are None if a margin is empty, and add 0.5 for a zero cell.

    >>> import pyepi
    >>> by_age = pyepi.stratified_analysis([[9, 115, 6, 73], [20, 596, 21, 1171]])
    >>> round(by_age.strata[0].odds_ratio.estimate, 2)
    0.95
    """

    table: TwoByTwo
    odds_ratio: Estimate
    risk_ratio: Estimate
    log_odds_ratio: float | None
    weight: float | None


@dataclass(frozen=True, slots=True, repr=False)
class Link(Result):
    """The third factor against the disease or the exposure, over the strata that hold anybody.

    With just two strata, the odds ratio compares the first with the second.

    >>> import pyepi
    >>> by_age = pyepi.stratified_analysis([[9, 115, 6, 73], [20, 596, 21, 1171]])
    >>> round(by_age.disease_link.odds_ratio.estimate, 2)
    3.44
    """

    test: HypothesisTest | None
    odds_ratio: Estimate | None


@dataclass(frozen=True, slots=True, repr=False)
class StratifiedAnalysis(Result):
    """Crude and adjusted measures. Those built on risks mean nothing in a case-control study.

    `interaction` (Woolf) and `breslow_day_tarone` test whether the odds ratios differ, and need two
    informative strata. `risk_ratio_interaction` is Woolf's test on the risk ratios instead.
    `crude_change` is the crude odds ratio over Mantel-Haenszel's, less 1.

    >>> import pyepi
    >>> by_age = pyepi.stratified_analysis([[9, 115, 6, 73], [20, 596, 21, 1171]])
    >>> round(by_age.crude_change, 2), by_age.interaction.p < 0.05
    (0.2, False)
    """

    strata: tuple[Stratum, ...]
    strata_used: int
    crude: TwoByTwo
    crude_odds_ratio: Estimate
    mh_odds_ratio: Estimate
    woolf_odds_ratio: Estimate
    woolf_log_odds_ratio: float
    crude_change: float | None
    cmh: HypothesisTest
    interaction: HypothesisTest | None
    breslow_day_tarone: HypothesisTest | None
    disease_link: Link
    exposure_link: Link
    crude_risk_ratio: Estimate
    mh_risk_ratio: Estimate
    mh_risk_difference: Estimate
    risk_ratio_interaction: HypothesisTest | None = None


def _stratum(table: TwoByTwo, confidence: float) -> Stratum:
    ratios = odds_ratio(table, confidence=confidence), risk_ratio(table, confidence=confidence)
    if table.has_empty_margin:
        return Stratum(table, *ratios, None, None)
    logarithm, variance = log_odds_ratio(table)
    return Stratum(table, *ratios, logarithm, 1 / variance)


def _link(rows: Sequence[tuple[int, int]], confidence: float) -> Link:
    filled = [row for row in rows if any(row)]
    test = chi_square_test(filled) if len(filled) > 1 else None
    if len(filled) != 2:
        return Link(test.pearson if test else None, None)
    ratio = odds_ratio(TwoByTwo.from_cells([*filled[0], *filled[1]]), confidence=confidence)
    return Link(test.pearson if test else None, ratio)


def relative_change(crude: float | None, adjusted: float | None) -> float | None:
    if crude is None or adjusted is None or not 0 < adjusted < math.inf:
        return None
    return 0.0 if math.isclose(crude, adjusted, rel_tol=1e-14) else crude / adjusted - 1


def stratified_analysis(tables: Tables, *, confidence: float = 0.95) -> StratifiedAnalysis:
    """Adjust for a third factor, given a 2 × 2 table for each of its levels.

    Odds ratios are pooled over the strata with no empty margin, of which there must be one; risks
    over those with exposed and unexposed subjects. Only Woolf's method adds 0.5 for a zero cell.
    Mantel and Haenszel (1959), Journal of the National Cancer Institute 22:719-748; variances by
    Robins, Breslow and Greenland (1986), Greenland and Robins (1985) and Sato (1989).

    - `tables`: for each level, a `TwoByTwo`, `[a, b, c, d]`, `[[a, b], [c, d]]` or a crosstab; or
      one crosstab of the stratum and the exposure against the outcome.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> by_age = stratified_analysis([[9, 115, 6, 73], [20, 596, 21, 1171]])
    >>> round(by_age.crude_odds_ratio.estimate, 2), round(by_age.mh_odds_ratio.estimate, 2)
    (1.88, 1.57)
    """
    given = as_tables(tables)
    if len(given) < 2:
        raise ValueError("tables must hold two strata or more")
    used = [table for table in given if not table.has_empty_margin]
    if not used:
        raise NoInformativeStratumError("tables needs a stratum with no empty row or column")
    compared = [table for table in given if table.exposed and table.unexposed]
    crude = TwoByTwo.from_cells(map(sum, zip(*(table.cells for table in given), strict=True)))
    crude_odds, adjusted = (
        odds_ratio(crude, confidence=confidence),
        mh.mh_odds_ratio(used, confidence),
    )
    woolf = pooled_logarithms(map(log_odds_ratio, used))
    risks_spread = pooled_logarithms(map(log_risk_ratio, used)).spread
    common = adjusted.estimate if len(used) > 1 and adjusted.ci else None
    return StratifiedAnalysis(
        strata=tuple(_stratum(table, confidence) for table in given),
        strata_used=len(used),
        crude=crude,
        crude_odds_ratio=crude_odds,
        mh_odds_ratio=adjusted,
        woolf_odds_ratio=log_scale_estimate(math.exp(woolf.mean), woolf.variance, confidence),
        woolf_log_odds_ratio=woolf.mean,
        crude_change=relative_change(crude_odds.estimate, adjusted.estimate),
        cmh=mh.cochran_mantel_haenszel(used),
        interaction=chi_square_result(woolf.spread, len(used) - 1) if len(used) > 1 else None,
        breslow_day_tarone=mh.breslow_day_tarone(used, common) if common else None,
        disease_link=_link([(table.cases, table.non_cases) for table in given], confidence),
        exposure_link=_link([(table.exposed, table.unexposed) for table in given], confidence),
        crude_risk_ratio=risk_ratio(crude, confidence=confidence),
        mh_risk_ratio=mh.mh_risk_ratio(compared, confidence),
        mh_risk_difference=mh.mh_risk_difference(compared, confidence),
        risk_ratio_interaction=(
            chi_square_result(risks_spread, len(used) - 1) if len(used) > 1 else None
        ),
    )
