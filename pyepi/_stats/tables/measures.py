"""Measures of association in a 2 × 2 table."""

import math

from pyepi._numerics.roots import solve_increasing
from pyepi._stats.checks import non_negative
from pyepi._stats.critical_values import critical_value
from pyepi._stats.proportions import ProportionEstimate, difference_of, proportion
from pyepi._stats.results import Estimate, Interval, log_scale_estimate, quotient
from pyepi._stats.tables.two_by_two import AnyTwoByTwo, TwoByTwo, as_two_by_two


def risk_ratio(table: AnyTwoByTwo, *, confidence: float = 0.95, add: float = 0) -> Estimate:
    """Risk in the exposed over risk in the unexposed, with the logarithmic interval.

    RR = (a/n1)/(c/n0); SE²(ln RR) = b/(a n1) + d/(c n0). With a or c zero the ratio is 0, infinite
    or None and has no interval; `add=0.5` adds that to every cell (Haldane).
    Katz, Baptista, Azen and Pike (1978), Biometrics 34:469-474.

    - `table`: a `TwoByTwo`, the rows `[[a, b], [c, d]]`, or a crosstab of exposure against outcome.
    - `confidence`: the level of the intervals, such as 0.95.
    - `add`: a number added to every cell.

    >>> round(risk_ratio([[171, 3264], [117, 4320]]).estimate, 3)
    1.888
    """
    table = as_two_by_two(table)
    a, b, c, d = (cell + non_negative("add", add) for cell in table.cells)
    variance = b / (a * (a + b)) + d / (c * (c + d)) if a and c else math.inf
    return log_scale_estimate(quotient(a * (c + d), c * (a + b)), variance, confidence)


def odds_ratio(table: AnyTwoByTwo, *, confidence: float = 0.95, add: float = 0) -> Estimate:
    """The cross-product ratio ad/bc, with the logarithmic interval.

    SE²(ln OR) = 1/a + 1/b + 1/c + 1/d. With a zero cell the ratio is 0, infinite or None and has
    no interval; `add=0.5` adds that to every cell (Haldane).
    Woolf (1955), Annals of Human Genetics 19:251-253.

    - `table`: a `TwoByTwo`, the rows `[[a, b], [c, d]]`, or a crosstab of exposure against outcome.
    - `confidence`: the level of the intervals, such as 0.95.
    - `add`: a number added to every cell.

    >>> round(odds_ratio([[55, 84], [552, 1927]]).estimate, 3)
    2.286
    """
    table = as_two_by_two(table)
    a, b, c, d = cells = [cell + non_negative("add", add) for cell in table.cells]
    variance = sum(1 / cell for cell in cells) if all(cells) else math.inf
    return log_scale_estimate(quotient(a * d, b * c), variance, confidence)


def risk_difference(table: AnyTwoByTwo, *, confidence: float = 0.95) -> ProportionEstimate:
    """Risk in the exposed less risk in the unexposed. Neither group may be empty.

    `ci` joins the two Wilson intervals: Newcombe (1998), Statistics in Medicine 17:873-890.

    - `table`: a `TwoByTwo`, the rows `[[a, b], [c, d]]`, or a crosstab of exposure against outcome.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> round(risk_difference([[56, 444], [90, 1410]]).estimate, 3)
    0.052
    """
    table = as_two_by_two(table)
    exposed = proportion(table.exposed_cases, table.exposed, confidence=confidence)
    unexposed = proportion(table.unexposed_cases, table.unexposed, confidence=confidence)
    return difference_of(exposed, unexposed, confidence)


def risk_ratio_score_interval(table: AnyTwoByTwo, *, confidence: float = 0.95) -> Interval | None:
    """The score interval of the risk ratio, which allows a zero cell. None if a margin is empty.

    Koopman (1984), Biometrics 40:513-517.

    - `table`: a `TwoByTwo`, the rows `[[a, b], [c, d]]`, or a crosstab of exposure against outcome.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> low, high = risk_ratio_score_interval([[0, 25], [7, 18]])
    >>> low, round(high, 3)
    (0.0, 0.496)
    """
    table = as_two_by_two(table)
    z = critical_value(confidence)
    if table.has_empty_margin:
        return None
    a, b, c, d = table.cells
    start = math.log((a + 0.5) / (a + b + 1) * (c + d + 1) / (c + 0.5))

    def limit(score: float) -> float:
        return math.exp(solve_increasing(lambda t: score - _score(table, math.exp(t)), start))

    return limit(z) if a else 0.0, limit(-z) if c else math.inf


def _score(table: TwoByTwo, ratio: float) -> float:
    a, b, c, d = table.cells
    first, second = ratio * (a + b + c), a + c + d
    # The discriminant as a sum of squares, which keeps its digits when a whole group is ill.
    root = math.sqrt((first - second) ** 2 + 4 * ratio * b * d)
    p0 = 2 * (a + c) / (first + second + root)
    p1 = ratio * p0
    variance = p1 * (1 - p1) / (a + b) + ratio**2 * p0 * (1 - p0) / (c + d)
    gap = a / (a + b) - ratio * c / (c + d)
    return gap / math.sqrt(max(variance, 1e-300))
