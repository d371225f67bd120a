"""The chi-square test of independence."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from pyepi._numerics.special import deviance
from pyepi._stats.checks import count_rows
from pyepi._stats.results import HypothesisTest, Result, chi_square_result
from pyepi._stats.tables.two_by_two import AnyTwoByTwo, TwoByTwo, as_two_by_two

Rows: TypeAlias = tuple[tuple[float, ...], ...]

LEAST_TOTAL, LEAST_EXPECTED = 30, 5


@dataclass(frozen=True, slots=True, repr=False)
class ChiSquareTest(Result):
    """Tests of independence, and what each cell adds. `yates` is for a 2 × 2 table only.

    >>> import pyepi
    >>> test = pyepi.chi_square_test([[20, 30], [10, 90]])
    >>> test.expected, test.conditions_met
    (((10.0, 40.0), (20.0, 80.0)), True)
    """

    n: int
    expected: Rows
    contributions: Rows
    residuals: Rows
    adjusted_residuals: Rows
    pearson: HypothesisTest
    yates: HypothesisTest | None
    n_minus_1: HypothesisTest
    likelihood_ratio: HypothesisTest
    cramers_v: float
    conditions_met: bool


def expected_counts(rows: Iterable[Iterable[int]]) -> Rows:
    """Row total × column total / n."""
    table = [list(row) for row in rows]
    columns = [sum(column) for column in zip(*table, strict=True)]
    return tuple(tuple(sum(row) * column / sum(columns) for column in columns) for row in table)


def meets_conditions(n: int, expected: Rows) -> bool:
    return n >= LEAST_TOTAL and min(map(min, expected)) >= LEAST_EXPECTED


def meets_cochran_rule(expected: Sequence[float]) -> bool:
    """No expected count under 1, and at most a fifth under 5. Cochran (1954), Biometrics 10:417."""
    return min(expected) >= 1 and 5 * sum(e < LEAST_EXPECTED for e in expected) <= len(expected)


def chi_square_test(table: TwoByTwo | Iterable[Iterable[int]]) -> ChiSquareTest | None:
    """Pearson's test and its variants, as R's `chisq.test`. None if a row or column is empty.

    The conditions are met with 30 subjects or more and no expected count under 5.

    - `table`: rows of counts, as lists, an array, a `TwoByTwo` or a crosstab, whose margins are
      left out.

    >>> chi_square_test([[20, 30], [10, 90]]).pearson.stat
    18.75
    """
    observed = count_rows("table", table)
    rows = [sum(row) for row in observed]
    columns = [sum(column) for column in zip(*observed, strict=True)]
    if min(len(rows), len(columns)) < 2:
        raise ValueError("table must have two rows and two columns, or more")
    if 0 in rows or 0 in columns:
        return None
    n, df = sum(rows), (len(rows) - 1) * (len(columns) - 1)
    # Each cell as its count, its expected count, their gap from whole numbers, and its margins.
    cells = [
        [
            (count, r * c / n, (count * n - r * c) / n, (n - r) * (n - c) / n**2)
            for count, c in zip(line, columns, strict=True)
        ]
        for line, r in zip(observed, rows, strict=True)
    ]
    flat = [cell for line in cells for cell in line]
    contributions = tuple(tuple(gap**2 / e for _o, e, gap, _m in line) for line in cells)
    stat = math.fsum(part for line in contributions for part in line)
    yates = math.fsum(max(0, abs(gap) - 0.5) ** 2 / e for _o, e, gap, _m in flat)
    g_squared = 2 * math.fsum(deviance(o, e, gap) for o, e, gap, _m in flat)
    expected = expected_counts(observed)
    return ChiSquareTest(
        n=n,
        expected=expected,
        contributions=contributions,
        residuals=tuple(tuple(gap / math.sqrt(e) for _o, e, gap, _m in line) for line in cells),
        adjusted_residuals=tuple(
            tuple(gap / math.sqrt(e * m) for _o, e, gap, m in line) for line in cells
        ),
        pearson=chi_square_result(stat, df),
        yates=chi_square_result(yates, df) if df == 1 else None,
        n_minus_1=chi_square_result(stat * (n - 1) / n, df),
        likelihood_ratio=chi_square_result(g_squared, df),
        cramers_v=math.sqrt(stat / (n * (min(len(rows), len(columns)) - 1))),
        conditions_met=meets_conditions(n, expected),
    )


def phi_coefficient(table: AnyTwoByTwo) -> float | None:
    """(ad − bc) over the root of the product of the margins. None if one is empty.

    - `table`: a `TwoByTwo`, the rows `[[a, b], [c, d]]`, or a crosstab of exposure against outcome.

    >>> phi_coefficient([[3, 1], [1, 3]])
    0.5
    """
    table = as_two_by_two(table)
    if table.has_empty_margin:
        return None
    a, b, c, d = table.cells
    return (a * d - b * c) / math.sqrt(
        table.exposed * table.unexposed * table.cases * table.non_cases
    )
