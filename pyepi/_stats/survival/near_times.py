"""Making equal the times that are equal but for rounding, as R's `aeqSurv` does.

Exit age minus entry age gives such times. They take the value of the smallest, or of the one
among the anchors, where a curve is to be read.
"""

import math
import sys
from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from pyepi._numerics.kernel import choose_kernel

_TIE_TOLERANCE = math.sqrt(sys.float_info.epsilon)
# R's absolute tolerance would tie all the times of a study measured in too large a unit.
_SMALLEST_USUAL_MEAN = 1e-3


def _tolerance(mean: float) -> float:
    return _TIE_TOLERANCE * (max(mean, 1) if mean > _SMALLEST_USUAL_MEAN else mean)


class NearTimes:
    """The times are sorted once, so that other anchors can be tried without going over them."""

    def __init__(self, times: Sequence[float], anchors: Sequence[float]) -> None:
        kernel = choose_kernel(len(times), 0)
        values = kernel.vector(times)
        order = kernel.order(values)
        earlier, later = (kernel.take(values, order[part]) for part in (slice(-1), slice(1, None)))
        gaps = later - earlier
        rises = kernel.above(gaps, 0)
        self._smallest, self._later = times[order[0]], later
        self._total = self._smallest + kernel.dot(rises, later)
        self._count = 1 + kernel.total(rises)
        # Anchors count in the mean, and so move the tolerance, though seldom this far.
        self._reach = 2 * _tolerance(self._total / self._count)
        near = kernel.where(rises - kernel.above(gaps, self._reach))
        sides = (kernel.take(side, near).tolist() for side in (earlier, later))
        self._close: list[tuple[float, float]] = list(zip(*sides, strict=True))
        self._moves = self._moves_for(anchors)

    def tied(self, times: Sequence[float]) -> Sequence[float]:
        return list(map(self._moves.get, times, times)) if self._moves else times

    def suits(self, anchors: Sequence[float]) -> bool:
        """Whether these anchors would give the same times, as they nearly always do."""
        return self._moves_for(anchors) == self._moves

    @cached_property
    def _sorted(self) -> list[float]:
        return [self._smallest, *self._later.tolist()]

    def _moves_for(self, anchors: Sequence[float]) -> dict[float, float]:
        """The new value of each time that changes."""
        added: list[float] = []
        pairs: list[tuple[float, float]] = []
        for anchor in sorted(set(anchors)):
            at = bisect_left(self._sorted, anchor)
            around = self._sorted[max(at - 1, 0) : at + 1]
            if anchor not in around:
                added.append(anchor)
                pairs += pairwise(sorted([anchor, *around]))
        tolerance = _tolerance((self._total + sum(added)) / (self._count + len(added)))
        pairs += pairwise(added)
        pairs += self._close if tolerance <= self._reach else pairwise(self._sorted)
        smallest_of: dict[float, float] = {}
        for low, high in sorted(pair for pair in pairs if 0 < pair[1] - pair[0] <= tolerance):
            smallest_of[high] = smallest_of.setdefault(low, low)
        anchored = {smallest_of[anchor]: anchor for anchor in anchors if anchor in smallest_of}
        targets = ((time, anchored.get(first, first)) for time, first in smallest_of.items())
        return {time: target for time, target in targets if time != target}
