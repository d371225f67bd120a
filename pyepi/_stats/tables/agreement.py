"""Agreement between two observers: Cohen's kappa, plain or weighted."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from pyepi._stats.checks import count_rows, open_proportion
from pyepi._stats.results import HypothesisTest, Interval, Result, wald_interval, z_result
from pyepi._stats.tables.two_by_two import TwoByTwo

Weighting: TypeAlias = Literal["none", "linear", "quadratic"]
Band: TypeAlias = Literal["poor", "slight", "fair", "moderate", "substantial", "almost-perfect"]

_POWERS = {"none": 0, "linear": 1, "quadratic": 2}
# The highest kappa of each band, in hundredths.
BAND_TOPS: dict[Band, int] = {
    "poor": -1,
    "slight": 20,
    "fair": 40,
    "moderate": 60,
    "substantial": 80,
    "almost-perfect": 100,
}


@dataclass(frozen=True, slots=True, repr=False)
class Kappa(Result):
    """Cohen's kappa, which is None if the expected agreement is 1.

    Both agreements are weighted by `weights`. `test` is the test of kappa = 0, with the standard
    error `null_se`; it is None if that is 0.

    >>> import pyepi
    >>> kappa = pyepi.cohen_kappa([[40, 10], [10, 40]])
    >>> kappa.observed_agreement, kappa.expected_agreement
    (0.8, 0.5)
    """

    n: int
    observed_agreement: float
    expected_agreement: float
    weights: tuple[tuple[float, ...], ...]
    estimate: float | None = None
    se: float | None = None
    ci: Interval | None = None
    null_se: float | None = None
    test: HypothesisTest | None = None
    band: Band | None = None


def _band(numerator: int, denominator: int) -> Band:
    size = (200 * abs(numerator) + denominator) // (2 * denominator)
    hundredths = size if numerator > 0 else -size
    return next(band for band, top in BAND_TOPS.items() if hundredths <= top)


def _spread(scores: Sequence[tuple[int, int]]) -> int:
    """The variance of (frequency, score) pairs, times the square of their total frequency."""
    total = sum(f for f, _score in scores)
    return total * sum(f * s * s for f, s in scores) - sum(f * s for f, s in scores) ** 2


def cohen_kappa(
    table: TwoByTwo | Iterable[Iterable[int]],
    *,
    weights: Weighting = "none",
    confidence: float = 0.95,
) -> Kappa:
    """Agreement beyond chance, from a square table of one observer's classes against another's.

    κ = (Po − Pe)/(1 − Pe). For ordered classes, `weights` gives partial credit to near misses:
    1 − |i − j|/(k − 1) if "linear", 1 − (i − j)²/(k − 1)² if "quadratic". `band` is Landis and
    Koch's word for κ at two decimals. Standard errors are those of R's `vcd::Kappa`.
    Fleiss, Cohen and Everitt (1969), Psychological Bulletin 72:323-327.

    - `table`: rows of counts, with the classes in the same order each way. A crosstab's columns are
      matched to its rows by their labels.
    - `weights`: "none", "linear" or "quadratic". The last two take the classes in the order of the
      table.
    - `confidence`: the level of the intervals, such as 0.95.

    >>> kappa = cohen_kappa([[40, 10], [10, 40]])
    >>> kappa.estimate, round(kappa.se, 3), kappa.band
    (0.6, 0.08, 'moderate')
    """
    if weights not in _POWERS:
        raise ValueError(f"weights must be one of {', '.join(_POWERS)}, not {weights!r}")
    open_proportion("confidence", confidence)
    counts = count_rows("table", table, square=True)
    rows, columns = list(map(sum, counts)), list(map(sum, zip(*counts, strict=True)))
    n, classes = sum(rows), range(len(rows))
    if len(rows) != len(columns) or len(rows) < 2 or not n:
        raise ValueError("table must be square, 2 × 2 or more, and not all 0")

    # Whole numbers throughout, so that a variance of 0 or the edge of a band is met exactly.
    power = _POWERS[weights]
    full: int = (len(rows) - 1) ** power
    credit = [[full - (abs(i - j) ** power if i != j else 0) for j in classes] for i in classes]
    by_row = [sum(credit[i][j] * columns[j] for j in classes) for i in classes]
    by_column = [sum(credit[i][j] * rows[i] for i in classes) for j in classes]
    cells = [
        (counts[i][j], rows[i] * columns[j], n * credit[i][j], by_row[i] + by_column[j])
        for i in classes
        for j in classes
    ]
    perfect = full * n * n
    observed = sum(count * weight for count, _chance, weight, _margins in cells)
    expected = sum(row * mean for row, mean in zip(rows, by_row, strict=True))
    shares = tuple(tuple(weight / full for weight in row) for row in credit)
    room, missed = perfect - expected, perfect - observed
    if not room:
        return Kappa(n, 1.0, 1.0, shares)

    kappa = (observed - expected) / room
    spread = _spread([(count, w * room - margins * missed) for count, _chance, w, margins in cells])
    null_spread = _spread([(chance, w - margins) for _count, chance, w, margins in cells])
    se, null_se = math.sqrt(spread / (n * room**4)), math.sqrt(null_spread / (n**3 * room**2))
    return Kappa(
        n=n,
        observed_agreement=observed / perfect,
        expected_agreement=expected / perfect,
        weights=shares,
        estimate=kappa,
        se=se,
        ci=wald_interval(kappa, se, confidence, (-1.0, 1.0)),
        null_se=null_se,
        test=z_result(kappa / null_se) if null_se else None,
        band=_band(observed - expected, room),
    )
