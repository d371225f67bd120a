"""Inference in a 2 × 2 table given its margins."""

from dataclasses import dataclass

from pyepi._numerics.discrete import Hypergeometric
from pyepi._numerics.hypergeometric import conditional_limits, conditional_odds_ratio
from pyepi._stats.checks import open_proportion
from pyepi._stats.results import Interval, Result
from pyepi._stats.tables.two_by_two import AnyTwoByTwo, as_two_by_two


@dataclass(frozen=True, slots=True, repr=False)
class FisherTest(Result):
    """Two-sided, one-sided (fewer or more exposed cases) and two-sided mid-p values.

    >>> import pyepi
    >>> test = pyepi.fisher_exact(pyepi.TwoByTwo.from_cells([3, 1, 1, 3]))
    >>> round(test.p, 3), round(test.p_greater, 3)
    (0.486, 0.243)
    """

    p: float
    p_less: float
    p_greater: float
    mid_p: float


@dataclass(frozen=True, slots=True, repr=False)
class ExactOddsRatio(Result):
    """The conditional maximum-likelihood odds ratio, with exact and mid-p limits.

    >>> import pyepi
    >>> ratio = pyepi.exact_odds_ratio(pyepi.TwoByTwo.from_cells([8, 2, 3, 7]))
    >>> [round(limit, 1) for limit in ratio.ci]
    [0.9, 127.0]
    """

    estimate: float
    ci: Interval
    ci_mid_p: Interval


def fisher_exact(table: AnyTwoByTwo) -> FisherTest:
    """Fisher's exact test: `p` sums the tables no likelier than this one, as R's `fisher.test`.

    - `table`: a `TwoByTwo`, the rows `[[a, b], [c, d]]`, or a crosstab of exposure against outcome.

    >>> round(fisher_exact([[3, 1], [1, 3]]).p, 4)
    0.4857
    """
    table = as_two_by_two(table)
    if table.has_empty_margin:
        return FisherTest(1.0, 1.0, 1.0, 1.0)
    law, a = Hypergeometric(table.total, table.cases, table.exposed), table.exposed_cases
    less, greater = law.lower(a), law.upper(a)
    mid_p = min(1.0, less + law.lower(a - 1), greater + law.upper(a + 1))
    return FisherTest(min(1.0, law.no_likelier(a)), less, greater, mid_p)


def exact_odds_ratio(table: AnyTwoByTwo, *, confidence: float = 0.95) -> ExactOddsRatio | None:
    """The odds ratio and equal-tailed limits of R's `fisher.test`. None if a margin is empty.

    - `table`: a `TwoByTwo`, the rows `[[a, b], [c, d]]`, or a crosstab of exposure against outcome.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> round(exact_odds_ratio([[3, 1], [1, 3]]).estimate, 3)
    6.408
    """
    table = as_two_by_two(table)
    alpha = 1 - open_proportion("confidence", confidence)
    if table.has_empty_margin:
        return None
    return ExactOddsRatio(
        conditional_odds_ratio(*table.cells),
        conditional_limits(*table.cells, alpha, mid_p=False),
        conditional_limits(*table.cells, alpha, mid_p=True),
    )
