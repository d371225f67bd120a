"""The search for the source of an outbreak among several exposures."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pyepi._stats.results import Estimate, Result
from pyepi._stats.tables.exact import fisher_exact
from pyepi._stats.tables.measures import odds_ratio, risk_ratio
from pyepi._stats.tables.pooling import Tables, as_tables
from pyepi._stats.tables.ranking import ranks
from pyepi._stats.tables.two_by_two import TwoByTwo


def by_evidence(indexes: Iterable[int], p: Sequence[float]) -> list[int]:
    """From the smallest p to the largest, and by index where they tie."""
    # Equal p-values that come from different tables can differ in their last digits.
    return sorted(indexes, key=lambda i: (float(f"{p[i]:.10g}"), i))


@dataclass(frozen=True, slots=True, repr=False)
class RankedExposures(Result):
    """An entry for each exposure, in the order given. An undefined ratio has no rank.

    `associated` has the indexes of those with a ratio above 1 and a significant test, by rank.

    >>> import pyepi
    >>> ranking = pyepi.rank_exposures([[20, 22, 15, 23], [31, 9, 4, 36]])
    >>> [round(ratio.estimate, 2) for ratio in ranking.ratios], ranking.associated
    ([1.21, 7.75], (1,))
    """

    tables: tuple[TwoByTwo, ...]
    ratios: tuple[Estimate, ...]
    fisher_p: tuple[float, ...]
    ranks: tuple[int | None, ...]
    associated: tuple[int, ...]

    @property
    def suspect(self) -> int | None:
        """The index of the associated exposure with the smallest p: the first, if several tie."""
        return next(iter(by_evidence(self.associated, self.fisher_p)), None)


def rank_exposures(
    tables: Tables,
    *,
    case_control: bool = False,
    confidence: float = 0.95,
) -> RankedExposures:
    """Rank exposures by their risk ratio, or in a case-control study by their odds ratio.

    One is associated if its ratio is above 1 and Fisher's two-sided p is under 1 − confidence. The
    suspect is the one of these with the smallest p, since a ratio can be infinite on a few
    subjects. There is no correction for multiple testing.

    - `tables`: for each exposure, a `TwoByTwo`, `[a, b, c, d]`, `[[a, b], [c, d]]` or a crosstab.
    - `case_control`: whether subjects were chosen by their outcome.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> ranking = rank_exposures([[20, 22, 15, 23], [31, 9, 4, 36], [10, 25, 25, 20]])
    >>> ranking.ranks, ranking.suspect
    ((2, 1, 3), 1)
    """
    exposures = as_tables(tables)
    if not all(table.total for table in exposures):
        raise ValueError("each row of tables must have four counts, not all 0")
    measure = odds_ratio if case_control else risk_ratio
    ratios = tuple(measure(table, confidence=confidence) for table in exposures)
    chances = tuple(fisher_exact(table).p for table in exposures)
    places = ranks(ratio.estimate for ratio in ratios)
    # Fisher's p can be exactly 1/20, which is not under 1 − 0.95 however floats round the two.
    alpha = (1 - confidence) * (1 - 1e-12)
    associated = sorted(
        (place, index)
        for index, (place, ratio, p) in enumerate(zip(places, ratios, chances, strict=True))
        if place and (ratio.estimate or 0) > 1 and p < alpha
    )
    return RankedExposures(exposures, ratios, chances, places, tuple(i for _place, i in associated))
