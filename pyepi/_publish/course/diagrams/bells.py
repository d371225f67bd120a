"""Density curves over one axis, with areas shaded under them."""

import math
from random import Random

from pyepi._numerics.continuous import Normal, ProbabilityLaw
from pyepi._report.plots.axes import Axis, Scale
from pyepi._report.plots.canvas import WIDTH, Canvas, Point, tone_class

_PIECES = 48
_THIN_TAIL = 0.0005


def normal_draws(count: int, seed: int) -> list[float]:
    """The same in every version of Python, which `Random.gauss` does not promise."""
    chance = Random(seed)
    return [Normal().lower_quantile(chance.random()) for _draw in range(count)]


class Bells:
    """The density `peak` is drawn at the height `top`, and 0 at `floor`."""

    def __init__(self, canvas: Canvas, axis: Axis, top: float, floor: float, peak: float) -> None:
        self._canvas, self._floor = canvas, floor
        self.x = Scale(axis, (), 12, WIDTH - 12)
        self.y = Scale(Axis(None, 0, peak), (), floor, top)

    def _outline(self, law: ProbabilityLaw, low: float, high: float) -> list[Point]:
        first = max(law.lower_quantile(_THIN_TAIL), self.x.axis.low or 0)
        last = min(law.upper_quantile(_THIN_TAIL), self.x.axis.high or 0)
        grid = (first + (last - first) * step / _PIECES for step in range(_PIECES + 1))
        low, high = max(low, first), min(high, last)
        values = [low, *(value for value in grid if low < value < high), high] if low < high else []
        return [(self.x(value), self.y(law.density(value))) for value in values]

    def curve(self, law: ProbabilityLaw, tone: int) -> None:
        self._canvas.path([self._outline(law, -math.inf, math.inf)], f"line {tone_class(tone)}")

    def shade(
        self, law: ProbabilityLaw, look: str, low: float = -math.inf, high: float = math.inf
    ) -> None:
        if outline := self._outline(law, low, high):
            base = [(outline[-1][0], self._floor), (outline[0][0], self._floor)]
            self._canvas.path([outline + base], look, close=True)

    def mark(self, value: float, top: float) -> None:
        self._canvas.line((self.x(value), top), (self.x(value), self._floor), "guide")

    def axis(self) -> float:
        """Returns the height of its foot."""
        return self.x.draw_along_foot(self._canvas, self._floor)
