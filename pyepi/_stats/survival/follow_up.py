"""How each follow-up ended, and the times at which a curve is to be read."""

import math
import sys
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import SupportsFloat

from pyepi._data.columns import Column, Outcome, Rows, outcome_of
from pyepi._data.events import event_of_status
from pyepi._numerics.kernel import choose_kernel
from pyepi._stats.checks import each, non_negative
from pyepi._stats.models.errors import ModelDataError

_TIE_TOLERANCE = math.sqrt(sys.float_info.epsilon)
# R's absolute tolerance would tie all the times of a study measured in too large a unit.
_SMALLEST_USUAL_MEAN = 1e-3


def event_indicator(column: Column, rows: Rows, event: object, name: object = "") -> Outcome:
    """The level `event` against all others, which are censored.

    In a column of only 0 and 1 the event is 1 unless told otherwise, and need not occur. In
    any other it is the level that means yes, given the column's `name`.
    """
    factor = column.factor(rows)
    if set(factor.values) <= {0, 1}:
        absent = tuple(code for code in (0, 1) if code not in factor.values)
        factor = replace(
            factor,
            levels=factor.levels + tuple(map(str, absent)),
            values=factor.values + absent,
        )
        event = 1 if event is None else event
    elif event is None:
        choice = event_of_status(str(name or column.name), factor.levels)
        if choice is None or not choice.is_clear:
            raise ModelDataError(
                "event_not_named", "event", column=column.name, choices=factor.levels
            )
        return outcome_of(factor, choice.position)
    return outcome_of(factor, factor.find(event, "event"))


def tied(times: Sequence[float], anchors: Sequence[float] = ()) -> Sequence[float]:
    """The times with those equal but for rounding made equal, as R's `aeqSurv` does.

    Exit age minus entry age gives such times. They take the value of the smallest, or of the one
    among `anchors`, where a curve is to be read.
    """
    if len(times) + len(anchors) < 2:
        return times
    kernel = choose_kernel(len(times), 0)
    values = kernel.join([kernel.vector(times), kernel.vector(anchors)])
    order = kernel.order(values)
    earlier, later = (kernel.take(values, order[part]) for part in (slice(-1), slice(1, None)))
    rises = kernel.above(later - earlier, 0)
    smallest = -kernel.largest(-values)
    mean = (smallest + kernel.dot(rises, later)) / (1 + kernel.total(rises))
    tolerance = _TIE_TOLERANCE * (max(mean, 1) if mean > _SMALLEST_USUAL_MEAN else mean)
    near = kernel.where(rises - kernel.above(later - earlier, tolerance))
    if not len(near):
        return times
    smallest_of: dict[float, float] = {}
    for low, high in zip(
        *(kernel.take(side, near).tolist() for side in (earlier, later)), strict=True
    ):
        smallest_of[high] = smallest_of.setdefault(low, low)
    anchored = {smallest_of[anchor]: anchor for anchor in anchors if anchor in smallest_of}
    moved = {time: anchored.get(first, first) for time, first in smallest_of.items()}
    return list(map(moved.get, times, times))


def chosen_times(at_times: Iterable[SupportsFloat] | None) -> tuple[float, ...]:
    return () if at_times is None else tuple(each(non_negative, "at_times", at_times))
