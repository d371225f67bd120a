"""Signs that a comparison of means does not suit the data, and that one of ranks would."""

import math
from collections.abc import Sequence
from itertools import chain
from typing import Literal, TypeAlias

from pyepi._numerics.continuous import StudentT

Misfit: TypeAlias = Literal["few_values", "outlier", "skew"]

LARGE_GROUP = 30
_FEW_VALUES = range(3, 7)
_FEWEST_FOR_A_SCALE, _FEWEST_FOR_AN_OUTLIER = 10, 4
_OUTLIER_LEVEL, _LEAST_SHARE_OF_SQUARES = 0.01, 1 / 3


def _centred(values: Sequence[float]) -> list[float]:
    if min(values) == max(values):
        return [0.0] * len(values)
    mean = math.fsum(values) / len(values)
    return [value - mean for value in values]


def _has_outlier(gaps: Sequence[float], level: float) -> bool:
    """Grubbs's test, for a value that also makes up much of its group's variance."""
    n = len(gaps)
    if n < _FEWEST_FOR_AN_OUTLIER:
        return False
    others = list(gaps)
    farthest = max(others, key=abs)
    others.remove(farthest)
    rest = math.fsum(gap * gap for gap in _centred(others))
    own = farthest**2 * n / (n - 1)
    if not rest or own < _LEAST_SHARE_OF_SQUARES * (own + rest):
        return False
    p: float = n * StudentT(n - 2).two_sided(math.sqrt(own * (n - 2) / rest))
    return p < level


def _is_skewed(gaps: Sequence[float]) -> bool:
    """A skewness beyond ±1, and beyond what chance often gives in so few normal values."""
    n, squares = len(gaps), math.fsum(gap * gap for gap in gaps)
    if not squares:
        return False
    skewness = math.fsum(gap**3 for gap in gaps) * math.sqrt(n) / math.pow(squares, 1.5)
    return abs(skewness) > max(1, 2 * math.sqrt(6 * (n - 2) / ((n + 1) * (n + 3))))


def misfit(
    compared: Sequence[Sequence[float]], measured: Sequence[Sequence[float]] = ()
) -> Misfit | None:
    """`compared` are the groups, or the differences within the pairs that were `measured`.

    Two values alone are a matter of proportions, not of ranks. A large group's mean is close to
    normal despite skewness.

    >>> misfit([[4, 5, 7, 6, 48], [5, 6, 8, 7, 9]]), misfit([[4, 5, 7, 6, 8], [5, 6, 10, 7, 9]])
    ('outlier', None)
    """
    values = list(chain.from_iterable(measured or compared))
    distinct = len(set(values))
    if distinct < _FEW_VALUES.start:
        return None
    if distinct in _FEW_VALUES and len(values) >= max(_FEWEST_FOR_A_SCALE, 2 * distinct):
        return "few_values"
    gaps = list(map(_centred, compared))
    if any(_has_outlier(group, _OUTLIER_LEVEL / len(gaps)) for group in gaps):
        return "outlier"
    in_small_groups = [gap for group in gaps if len(group) < LARGE_GROUP for gap in group]
    return "skew" if _is_skewed(in_small_groups) else None
