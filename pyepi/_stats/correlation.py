"""How closely two measurements vary together."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from operator import mul

from pyepi._numerics.continuous import StudentT
from pyepi._stats.critical_values import critical_value
from pyepi._stats.ranks import mid_ranks, series
from pyepi._stats.results import HypothesisTest, Interval, Result

FEWEST_PAIRS = 3
# What rounding alone can leave of a correlation that is 0, or take from one that is 1.
_DUST_AT_0, _DUST_AT_1 = 1e-12, 1e-15


@dataclass(frozen=True, slots=True, repr=False)
class CorrelationCoefficient(Result):
    """r is `products` over the root of the product of `squares`, all taken about the `means`.

    `test` is the t test that it is 0.

    >>> import pyepi
    >>> r = pyepi.correlation([1, 2, 3, 4], [1, 3, 2, 4]).pearson
    >>> r.estimate, r.products, r.squares, r.test.df
    (0.8, 4.0, (5.0, 5.0), 2)
    """

    estimate: float
    test: HypothesisTest
    means: tuple[float, float]
    squares: tuple[float, float]
    products: float


@dataclass(frozen=True, slots=True, repr=False)
class Correlation(Result):
    """`pearson` is of the values, and `spearman` of their ranks.

    `pearson_ci` is None for three pairs.

    >>> import pyepi
    >>> found = pyepi.correlation([1, 2, 3, 4], [1, 4, 9, 100])
    >>> round(found.pearson.estimate, 2), found.spearman.estimate
    (0.82, 1.0)
    """

    n: int
    pearson: CorrelationCoefficient
    pearson_ci: Interval | None
    spearman: CorrelationCoefficient


def paired_series(first: Iterable[float], second: Iterable[float]) -> tuple[list[float], ...]:
    xs, ys = series("first", first), series("second", second)
    if len(xs) != len(ys):
        raise ValueError("first and second must have the same length")
    if len(xs) < FEWEST_PAIRS:
        raise ValueError(f"first and second must hold {FEWEST_PAIRS} pairs or more")
    return xs, ys


def ranks_of(values: Sequence[float]) -> list[float]:
    return list(map(mid_ranks(Counter(values)).__getitem__, values))


def coefficient(xs: Sequence[float], ys: Sequence[float]) -> CorrelationCoefficient:
    """Of two series that both vary."""
    n = len(xs)
    x_bar, y_bar = math.fsum(xs) / n, math.fsum(ys) / n
    dx, dy = [x - x_bar for x in xs], [y - y_bar for y in ys]
    xx, yy, xy = (math.fsum(map(mul, *gaps)) for gaps in ((dx, dx), (dy, dy), (dx, dy)))
    if not 0 < xx * yy < math.inf:
        raise OverflowError("their squares are out of range")
    r = xy / math.sqrt(xx * yy)
    if abs(r) < _DUST_AT_0:
        r = xy = 0.0
    if abs(r) > 1 - _DUST_AT_1:
        r = math.copysign(1, r)
        test = HypothesisTest(r * math.inf, n - 2, 0.0)
    else:
        t = r * math.sqrt((n - 2) / (1 - r * r))
        test = HypothesisTest(t, n - 2, StudentT(n - 2).two_sided(t))
    return CorrelationCoefficient(r, test, (x_bar, y_bar), (xx, yy), xy)


def _fisher_interval(r: float, n: int, z: float) -> Interval:
    if abs(r) == 1:
        return r, r
    centre, margin = math.atanh(r), z / math.sqrt(n - 3)
    return math.tanh(centre - margin), math.tanh(centre + margin)


def correlation(
    first: Iterable[float], second: Iterable[float], *, confidence: float = 0.95
) -> Correlation:
    """Pearson's and Spearman's coefficients, each with a t test on n - 2 degrees of freedom.

    Pearson's interval is by Fisher's z. As R's `cor.test`, with `exact = FALSE` for Spearman's.
    Spearman (1904), Am J Psychol 15:72-101; Fisher (1921), Metron 1:3-32.

    - `first`, `second`: the two measurements of three subjects or more, in the same order. None may
      be missing, and both series must vary.
    - `confidence`: the level of the interval, such as 0.95.

    >>> found = correlation([158, 163, 170, 175, 182, 188], [55, 64, 61, 76, 74, 90])
    >>> round(found.pearson.estimate, 2), [round(limit, 2) for limit in found.pearson_ci]
    (0.92, [0.45, 0.99])
    """
    z = critical_value(confidence)
    xs, ys = paired_series(first, second)
    for name, values in (("first", xs), ("second", ys)):
        if min(values) == max(values):
            raise ValueError(f"{name} must hold values that differ")
    n, pearson = len(xs), coefficient(xs, ys)
    ci = _fisher_interval(pearson.estimate, n, z) if n > FEWEST_PAIRS else None
    return Correlation(n, pearson, ci, coefficient(ranks_of(xs), ranks_of(ys)))
