"""Two yes-or-no results on each of a number of pairs."""

import math
from dataclasses import dataclass

from pyepi._numerics.discrete import Binomial
from pyepi._stats.proportions import exact_proportion_interval
from pyepi._stats.results import (
    Estimate,
    HypothesisTest,
    Interval,
    Result,
    chi_square_result,
    log_scale_estimate,
    quotient,
    wald_interval,
)
from pyepi._stats.tables.two_by_two import AnyTwoByTwo, four_counts

LEAST_DISCORDANT = 10


@dataclass(frozen=True, slots=True, repr=False)
class MatchedPairs(Result):
    """The first member of the pairs against the second.

    `odds_ratio.ci` is the exact interval and `odds_ratio_ci_wald` the logarithmic one. With no
    discordant pair, the odds ratio and the two chi-square tests are None.

    >>> import pyepi
    >>> pairs = pyepi.matched_pairs(both=40, first_only=25, second_only=10, neither=25)
    >>> pairs.pairs, pairs.discordant
    (100, 35)
    """

    pairs: int
    discordant: int
    proportion_first: float
    proportion_second: float
    difference: Estimate
    odds_ratio: Estimate
    odds_ratio_ci_wald: Interval | None
    mcnemar: HypothesisTest | None
    mcnemar_corrected: HypothesisTest | None
    exact_p: float
    conditions_met: bool


def _bonett_price(b: int, c: int, n: int, confidence: float) -> Interval:
    # u + v − (u − v)² from whole numbers, which keeps its digits when nearly all pairs go one way.
    variance = ((b + c + 2) * (n + 2) - (b - c) ** 2) / (n + 2) ** 3
    return wald_interval((b - c) / (n + 2), math.sqrt(variance), confidence, (-1.0, 1.0))


def _exact_odds(b: int, c: int, confidence: float) -> Interval:
    # The limits of c's share are 1 less those of b's, without the subtraction.
    b_low, b_high = exact_proportion_interval(b, b + c, confidence=confidence)
    c_low, c_high = exact_proportion_interval(c, b + c, confidence=confidence)
    return b_low / c_high, b_high / c_low if c_low else math.inf


def matched_pairs(
    table: AnyTwoByTwo | None = None,
    *,
    both: int | None = None,
    first_only: int | None = None,
    second_only: int | None = None,
    neither: int | None = None,
    confidence: float = 0.95,
) -> MatchedPairs:
    """McNemar's test, the paired odds ratio and the difference, from counts of pairs.

    With b pairs positive on the first only and c on the second only, χ² = (b − c)²/(b + c) and
    OR = b/c. In a case-control study the first is the case, and positive means exposed. The
    conditions are met with 10 discordant pairs or more.
    McNemar (1947), Psychometrika 12:153-157; for the interval of the difference, Bonett and Price
    (2012), Journal of Educational and Behavioral Statistics 37:479-488.

    - `table`: the rows `[[both, first_only], [second_only, neither]]`, or a crosstab of the first
      member against the second.
    - `both`, `first_only`, `second_only`, `neither`: in place of a table, the pairs by which
      members are positive.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> result = matched_pairs(both=40, first_only=25, second_only=10, neither=25)
    >>> result.odds_ratio.estimate, round(result.mcnemar.stat, 2), round(result.exact_p, 4)
    (2.5, 6.43, 0.0167)
    >>> matched_pairs([[40, 25], [10, 25]]) == result
    True
    """
    a, b, c, d = four_counts(
        table, "pairs", both=both, first_only=first_only, second_only=second_only, neither=neither
    )
    n, discordant, gap = a + b + c + d, b + c, abs(b - c)
    if not n:
        raise ValueError("there must be one pair or more")
    wald = log_scale_estimate(quotient(b, c), 1 / b + 1 / c if b and c else math.inf, confidence)
    exact = _exact_odds(b, c, confidence) if discordant else None

    def test(excess: int) -> HypothesisTest | None:
        return chi_square_result(excess**2 / discordant, 1) if discordant else None

    return MatchedPairs(
        pairs=n,
        discordant=discordant,
        proportion_first=(a + b) / n,
        proportion_second=(a + c) / n,
        difference=Estimate((b - c) / n, None, _bonett_price(b, c, n, confidence)),
        odds_ratio=Estimate(wald.estimate, wald.se, exact),
        odds_ratio_ci_wald=wald.ci,
        mcnemar=test(gap),
        mcnemar_corrected=test(max(gap - 1, 0)),
        exact_p=2 * Binomial(discordant, 0.5).lower(min(b, c)) if gap > 1 else 1.0,
        conditions_met=discordant >= LEAST_DISCORDANT,
    )
