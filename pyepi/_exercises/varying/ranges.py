"""The values that one number may take, which are as round as it is."""

import math
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from pyepi._exercises.files.figures import decimals_in
from pyepi._exercises.files.plain_values import tidy
from pyepi._exercises.generator import Dice

_ENOUGH_ROUND_VALUES, _ENOUGH_VALUES, _MOST_NEIGHBOURS = 9, 5, 25
# Allows for the last binary digit of a bound.
_SLACK = 1e-9
_MOST_DIGITS_TYPED, _MOST_VALUES = 10, 10**12


class RoundStep(NamedTuple):
    """1 or 5, times a power of ten."""

    digit: int
    power: int

    def times(self, count: int) -> float:
        return tidy(float(f"{count * self.digit}e{self.power}"))

    def steps_in(self, value: float) -> float:
        return value / self.times(1)

    def divides(self, value: float) -> bool:
        return self.times(round(self.steps_in(value))) == value

    @property
    def finer(self) -> "RoundStep":
        return RoundStep(1, self.power) if self.digit == 5 else RoundStep(5, self.power - 1)

    @property
    def coarser(self) -> "RoundStep":
        return RoundStep(1, self.power + 1) if self.digit == 5 else RoundStep(5, self.power)


def last_digit(values: Collection[float], fewest_decimals: int = 0) -> RoundStep:
    """Numbers that were worked out rather than typed, such as 1/3, are given four digits."""
    decimals = max([fewest_decimals, *map(decimals_in, values)])
    size = int(f"{max(map(abs, values), default=0):e}".partition("e")[2]) + 1
    is_typed = size + decimals <= _MOST_DIGITS_TYPED
    return RoundStep(1, -decimals if is_typed else size - 4)


def roundest(values: Iterable[float], step: RoundStep) -> RoundStep:
    """The largest step, from this one up, of which all the values are multiples."""
    values = {value for value in values if value}
    while values and all(map(step.coarser.divides, values)):
        step = step.coarser
    return step


class Range(NamedTuple):
    """The multiples of `step` from `first` to `last` times it. `centre` is the nearest to the
    number that the teacher wrote.
    """

    step: RoundStep
    first: int
    last: int
    centre: int

    @property
    def low(self) -> float:
        return self.step.times(self.first)

    @property
    def high(self) -> float:
        return self.step.times(self.last)

    @property
    def size(self) -> int:
        return max(self.last - self.first + 1, 0)

    def around(self, value: float) -> Iterator[float]:
        """Its values near this one, the nearest first."""
        at = round(self.step.steps_in(value))
        counts = (at + sign * gap for gap in range(_MOST_NEIGHBOURS) for sign in (-1, 1))
        return (self.step.times(count) for count in counts if self.first <= count <= self.last)

    def draw(self, dice: Dice, reach: int) -> float:
        """`reach` is the percentage of the range in use, about its centre."""
        below, above = self.centre - self.first, self.last - self.centre
        first, last = (
            self.centre + sign * -(-room * reach // 100) for sign, room in ((-1, below), (1, above))
        )
        if reach < 100 and last - first <= 2 and dice.between(1, 50) > reach:
            return self.step.times(self.centre)
        return self.step.times(dice.between(first, last))


def between(low: float, high: float, step: RoundStep, value: float) -> Range:
    first, last = math.ceil(step.steps_in(low) - _SLACK), math.floor(step.steps_in(high) + _SLACK)
    return Range(step, first, last, min(max(round(step.steps_in(value)), first), last))


def range_for(value: float, low: float, high: float, own: RoundStep, *, may_refine: bool) -> Range:
    """In round steps if that leaves a fair choice, and otherwise in steps of its `own` last digit.

    If it `may_refine`, a number that would have hardly any choice gains a decimal: 2 may be 2.3.
    """
    step = roundest([value], own)
    while step != own and between(low, high, step, value).size < _ENOUGH_ROUND_VALUES:
        step = step.finer
    for _finer in range(2 if may_refine and low < high else 0):
        if between(low, high, step, value).size < _ENOUGH_VALUES:
            step = step.finer
    while between(low, high, step, value).size > _MOST_VALUES:
        step = step.coarser
    return between(low, high, step, value)
