"""Axes: their range, their ticks, and the mapping from values to positions."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from pyepi._language.messages import Text
from pyepi._language.numerals import Number, Style
from pyepi._report.plots.canvas import LINE_HEIGHT, WIDTH, Canvas, text_width

_FARTHEST = 1e300


class Axis(NamedTuple):
    """`low` and `high` default to the data's range; `ticks` gives named positions."""

    label: Text
    low: float | None = None
    high: float | None = None
    log: bool = False
    percent: bool = False
    whole: bool = False
    ticks: Sequence[tuple[float, Text]] = ()


def _linear_ticks(low: float, high: float, whole: bool) -> list[float]:
    rough = (high - low) / 8
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough * 0.99)
    step = max(step, 1) if whole else step
    return [
        k * step for k in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    ]


def _log_ticks(low: float, high: float) -> list[float]:
    first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
    decades = math.log10(high) - math.log10(low)
    if decades < 0.6:
        return [tick for tick in _linear_ticks(low, high, whole=False) if tick > 0]
    factors = (1, 1.5, 2, 3, 5) if decades < 1.1 else (1, 2, 5) if decades < 2.7 else (1,)
    powers = [power for power in range(first, last + 1) if power % math.ceil(decades / 6) == 0]
    ticks = (factor * 10.0**power for power in powers for factor in factors)
    return [tick for tick in ticks if low * 0.999 <= tick <= high * 1.001]


class Scale:
    """An axis fitted to some values and laid between two positions."""

    def __init__(
        self, axis: Axis, values: Iterable[float | None], start: float, end: float
    ) -> None:
        self.axis, self.start, self.end = axis, start, end
        given = (value for value in (*values, axis.low, axis.high) if value is not None)
        known = [self._along(value) for value in given if self.can_show(value)]
        low, high = min(known, default=0.0), max(known, default=1.0)
        low = low if axis.low is None else self._along(axis.low)
        high = high if axis.high is None else self._along(axis.high)
        if high - low <= max(abs(low) * 1e-9, 1 / _FARTHEST):
            spread = abs(low) / 10 if abs(low) > 1 / _FARTHEST else 1
            low, high = low - (spread if axis.low is None else 0), low + spread
        margin = (high - low) * 0.05
        self._low = low - (margin if axis.low is None else 0)
        self._high = high + (margin if axis.high is None else 0)

    def can_show(self, value: float | None) -> bool:
        if value is None or not abs(value) < _FARTHEST:
            return False
        return value > 1 / _FARTHEST or not self.axis.log

    def _along(self, value: float) -> float:
        if self.axis.log:
            return math.log10(min(max(value, 1 / _FARTHEST), _FARTHEST))
        return min(max(value, -_FARTHEST), _FARTHEST)

    def __call__(self, value: float) -> float:
        """The position of a value; one beyond the range is held at its edge."""
        share = (self._along(value) - self._low) / (self._high - self._low)
        return self.start + min(max(share, 0), 1) * (self.end - self.start)

    def ticks(self) -> Sequence[tuple[float, Text]]:
        if self.axis.ticks:
            return self.axis.ticks
        if self.axis.log:
            values = _log_ticks(10 ** max(self._low, -300), 10 ** min(self._high, 300))
        else:
            values = _linear_ticks(self._low, self._high, self.axis.whole)
        style = Style(11, percent=self.axis.percent, trim=True)
        return [(value, Number(value, style)) for value in values]

    def labelled_ticks(self, canvas: Canvas) -> list[tuple[float, str]]:
        """The ticks of a horizontal axis, thinned until their labels fit."""
        ticks = [(value, canvas.words(label)) for value, label in self.ticks()]
        while any(
            self(right) - self(left) < (text_width(first) + text_width(second)) / 2 + 4
            for (left, first), (right, second) in pairwise(ticks)
        ):
            ticks = ticks[::2]
        return ticks

    def draw_along_foot(self, canvas: Canvas, y: float) -> float:
        """Draw as a horizontal axis at height `y`. Returns the height of its foot."""
        ticks = self.labelled_ticks(canvas)
        strokes = [((self(value), y), (self(value), y + 4)) for value, _label in ticks]
        canvas.path([((self.start, y), (self.end, y)), *strokes], "axis")
        for value, label in ticks:
            canvas.text((self(value), y + 17), label, "middle", "muted")
        if self.axis.label is None:
            return y + LINE_HEIGHT + 6
        middle = (self.start + self.end) / 2
        return canvas.paragraph((middle, y + 22), self.axis.label, WIDTH, "middle") + 2
