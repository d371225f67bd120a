"""Measurements on subjects. Each moves a little, so that the series keeps its look."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from pyepi._exercises.generator import Dice
from pyepi._exercises.varying.quantities import Limits
from pyepi._exercises.varying.ranges import Range, between, last_digit, roundest

_LARGEST_SCORE = 10
_CEILINGS = (1, 100)
_FEWEST_TO_LOOK_ROUND, _FEWEST_TO_FIT = 4, 4
_SHARE_OF_A_VALUE = 0.3


def numbers_in(cells: Sequence[Any]) -> list[float]:
    return [cell for cell in cells if isinstance(cell, int | float)]


def _spread(values: Sequence[float]) -> float:
    """Half the distance between the quartiles, or failing that a quarter of the range."""
    ordered, quarter = sorted(values), len(values) // 4
    return (ordered[-1 - quarter] - ordered[quarter]) / 2 or (ordered[-1] - ordered[0]) / 4


def _scatter(cells: Sequence[Any], other: Sequence[Any]) -> float:
    """The spread of a series about its straight line on another."""
    pairs = [pair for pair in zip(other, cells, strict=False) if len(numbers_in(pair)) == 2]
    if len(pairs) < _FEWEST_TO_FIT:
        return math.inf
    x_mean, y_mean = (math.fsum(side) / len(pairs) for side in zip(*pairs, strict=True))
    squares = math.fsum((x - x_mean) * (x - x_mean) for x, _y in pairs)
    slope = math.fsum((x - x_mean) * (y - y_mean) for x, y in pairs) / (squares or 1)
    return _spread([y - slope * x for x, y in pairs])


def _usual_limits(values: Sequence[float], margin: float, unit: float) -> Limits:
    """A score keeps its scale. Nothing turns negative, or passes 1 or 100 if it was not past."""
    low, high = min(values), max(values)
    if unit == 1 and max(-low, high) <= _LARGEST_SCORE:
        return low, high
    floor = -math.inf if low < 0 else min(low, max(unit, low * (1 - _SHARE_OF_A_VALUE)))
    ceiling = next((ceiling for ceiling in _CEILINGS if high <= ceiling), math.inf)
    return max(low - margin, floor), min(high + margin, ceiling)


class Series(NamedTuple):
    """Each value moves by up to `margin` steps, and stays within the `range`."""

    range: Range
    margin: int
    is_positive: bool

    def moved(self, cells: Sequence[Any], dice: Dice, reach: int) -> list[Any]:
        """All shift together too, or the mean of a long series would be everyone's."""
        step, first, last, _centre = self.range
        margin = self.margin * reach // 100
        shift = dice.between(-(margin // 2), margin // 2)

        def move(value: float) -> float:
            count, own = round(step.steps_in(value)), margin
            if self.is_positive:
                own = min(margin, int(count * _SHARE_OF_A_VALUE))
            if own:
                count += dice.between(-own, own) + round(shift * own / margin)
            elif (count or last <= _LARGEST_SCORE) and dice.between(1, 200) <= reach:
                count += dice.pick((-1, 1))
            return step.times(min(max(count, first), last))

        return [move(cell) if isinstance(cell, int | float) else cell for cell in cells]


def series_of(
    cells: Sequence[Any], partners: Sequence[Sequence[Any]] = (), limits: Limits | None = None
) -> Series:
    """It moves less if it lies close to a line on one of its `partners`, and so stays close."""
    values = numbers_in(cells)
    step = last_digit(set(values))
    if len(set(values)) >= _FEWEST_TO_LOOK_ROUND:
        step = roundest(values, step)
    spread = min([_spread(values), *(_scatter(cells, other) for other in partners)])
    margin = round(step.steps_in(spread) * 0.6)
    limits = limits or _usual_limits(values, step.times(max(margin, 1)), step.times(1))
    return Series(between(*limits, step, values[0]), margin, min(values) >= 0)
