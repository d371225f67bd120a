"""How well a numeric marker tells the diseased from the healthy."""

import math
from collections import Counter
from dataclasses import dataclass, replace
from typing import Any, Literal

from pyepi._data.columns import binary_outcome, complete_rows
from pyepi._data.objects import as_column
from pyepi._stats.results import Interval, Result, wald_interval


class SmallGroupError(ValueError):
    """Fewer than two diseased subjects, or fewer than two healthy ones."""


@dataclass(frozen=True, slots=True, repr=False)
class RocPoint(Result):
    """The test that is positive at or beyond `cutoff`.

    >>> import pyepi
    >>> curve = pyepi.roc_curve(outcome=[0, 0, 1, 0, 1, 1], marker=[1, 2, 3, 4, 5, 6])
    >>> curve.best.sensitivity, round(curve.best.specificity, 3)
    (1.0, 0.667)
    """

    cutoff: float
    true_positives: int
    true_negatives: int
    sensitivity: float
    specificity: float

    @property
    def youden(self) -> float:
        return self.sensitivity + self.specificity - 1


@dataclass(frozen=True, slots=True, repr=False)
class RocCurve(Result):
    """A ROC curve, and the area under it, `auc`.

    `points` start from the cut-off that calls everybody positive; `best` has the highest
    Youden index. Among the pairs of a diseased and a healthy subject, the marker puts
    `ordered_pairs` in the right order and is equal in `tied_pairs`. `event_assumed` says that
    `event` was neither given nor clear from the levels.

    >>> import pyepi
    >>> curve = pyepi.roc_curve(outcome=[0, 0, 1, 0, 1, 1], marker=[1, 2, 3, 4, 5, 6])
    >>> curve.diseased, curve.healthy, curve.ordered_pairs
    (3, 3, 8)
    """

    event: str
    other: str
    diseased: int
    healthy: int
    dropped: int
    ordered_pairs: int
    tied_pairs: int
    auc: float
    se: float
    ci: Interval
    points: tuple[RocPoint, ...]
    best: RocPoint
    event_assumed: bool = False


def roc_curve(
    *,
    outcome: Any,
    marker: Any,
    event: object = None,
    direction: Literal["higher", "lower"] = "higher",
    confidence: float = 0.95,
) -> RocCurve:
    """The ROC curve of a marker, its area, and the cut-off with the highest Youden index.

    Subjects missing either value are left out. The area is the share of diseased-healthy pairs in
    the right order, ties counting half; its variance is that of DeLong, DeLong and Clarke-Pearson
    (1988), Biometrics 44:837-845.

    - `outcome`: each subject's true status, which has two levels.
    - `marker`: each subject's measurement.
    - `event`: the status that means diseased; by default the one that means yes, or else the later.
    - `direction`: the side of the marker that suggests disease, "higher" or "lower".
    - `confidence`: the level of the intervals, such as 0.95.

    >>> import pyepi
    >>> curve = pyepi.roc_curve(outcome=[0, 0, 1, 0, 1, 1], marker=[1, 2, 3, 4, 5, 6])
    >>> round(curve.auc, 3), curve.best.cutoff
    (0.889, 3.0)
    """
    if direction not in ("higher", "lower"):
        raise ValueError(f"direction must be 'higher' or 'lower', not {direction!r}")
    states, scores = as_column(outcome, "outcome"), as_column(marker, "marker")
    rows = complete_rows([states, scores])
    values = scores.numeric(rows, "marker")
    status = binary_outcome(states, rows, event)
    ill = Counter(value for value, flag in zip(values, status.indicator, strict=True) if flag)
    well = Counter(values) - ill
    m, n = ill.total(), well.total()
    if min(m, n) < 2:
        raise SmallGroupError("each level of outcome needs two subjects or more")

    points = []
    # Twice the pairs that each subject puts in order, summed and squared in whole numbers.
    doubled = ill_squares = well_squares = tied = 0
    positives, negatives = m, 0
    for cutoff in sorted(ill.keys() | well.keys(), reverse=direction == "lower"):
        points.append(RocPoint(cutoff + 0.0, positives, negatives, positives / m, negatives / n))
        sick, sound = ill[cutoff], well[cutoff]
        doubled += sick * (2 * negatives + sound)
        ill_squares += sick * (2 * negatives + sound) ** 2
        well_squares += sound * (2 * positives - sick) ** 2
        tied += sick * sound
        positives, negatives = positives - sick, negatives + sound

    auc = doubled / (2 * m * n)
    spread = (m * ill_squares - doubled**2) / (m - 1) + (n * well_squares - doubled**2) / (n - 1)
    se = math.sqrt(spread) / (2 * m * n)
    return RocCurve(
        event=status.event,
        other=status.others[0],
        diseased=m,
        healthy=n,
        dropped=len(states) - len(rows),
        ordered_pairs=(doubled - tied) // 2,
        tied_pairs=tied,
        auc=auc,
        se=se,
        ci=_interval(auc, se, confidence),
        points=tuple(points),
        best=max(points, key=lambda point: point.true_positives * n + point.true_negatives * m),
        event_assumed=status.is_assumed,
    )


def _interval(auc: float, se: float, confidence: float) -> Interval:
    return wald_interval(auc, se, confidence, (0.0, 1.0))


def at_level(curve: RocCurve, confidence: float) -> RocCurve:
    """The same curve, with the interval of its area at another level."""
    return replace(curve, ci=_interval(curve.auc, curve.se, confidence))


def separation_p(diseased: int, healthy: int) -> float:
    """The chance that a useless marker puts one group wholly above the other, either way round."""
    orders = (
        math.lgamma(diseased + healthy + 1) - math.lgamma(diseased + 1) - math.lgamma(healthy + 1)
    )
    return 2 * math.exp(-orders)
