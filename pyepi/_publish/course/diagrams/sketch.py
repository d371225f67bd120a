"""Boxes, arrows and labels, on the canvas of the calculators' plots."""

import math
from collections.abc import Callable, Iterable

from pyepi._language.messages import Text
from pyepi._language.numerals import Style
from pyepi._report.plots.canvas import LINE_HEIGHT, Canvas, Plot, Point, tone_class, wrapped

GREY = 5
FILLED, HOLLOW = "marker tone-0", "stroke tone-5"
ROUND_PERCENT = Style(2, percent=True, trim=True, landmark=1)
_MOST_LINES = 6
_HEAD = 7


class Sketch:
    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas

    def label(self, at: Point, text: Text, anchor: str = "middle", classes: str = "") -> None:
        """One line, with `at` half-way up its letters. Classes: strong, muted, halo."""
        self.canvas.text((at[0], at[1] + 4), self.canvas.words(text), anchor, classes)

    def note(
        self, at: Point, text: Text, width: float, anchor: str = "middle", classes: str = ""
    ) -> None:
        """Wrapped text, with `at` half-way up however many lines a language takes."""
        lines = wrapped(self.canvas.words(text), width, _MOST_LINES)
        for row, line in enumerate(lines):
            y = at[1] + (row - (len(lines) - 1) / 2) * (LINE_HEIGHT - 1)
            self.label((at[0], y), line, anchor, classes)

    def box(self, middle: Point, size: Point, text: Text = None, tone: int | None = None) -> None:
        """Tinted if it has a tone, and otherwise in outline."""
        (x, y), (width, height) = middle, size
        look = f"stroke {tone_class(GREY)}" if tone is None else f"area {tone_class(tone)}"
        corners = (x - width / 2, y - height / 2), (x + width / 2, y + height / 2)
        self.canvas.rectangle(*corners, look)
        if text is not None:
            self.note(middle, text, width - 6)

    def dots(self, points: Iterable[Point], look: str, radius: float = 5) -> None:
        """Subjects. `look` is such as "marker tone-0", or "stroke tone-5" for rings."""
        ring = f"a{radius} {radius} 0 1 0 .01 0z"
        if data := "".join(f"M{x:.0f} {y - radius:.0f}{ring}" for x, y in points):
            self.canvas.elements.append(f'<path class="{look}" d="{data}"/>')

    def arrow(self, *points: Point, classes: str = "axis", both_ways: bool = False) -> None:
        """Through `points`. The class "guide" gives dashes, and "stroke tone-1" a colour."""
        self.canvas.path([points], classes)
        ends = [points[-2:], points[1::-1]] if both_ways else [points[-2:]]
        heads = [_head(tail, tip) for tail, tip in ends]
        self.canvas.path(heads, classes.replace("guide", "axis"))


def _head(tail: Point, tip: Point) -> list[Point]:
    back = math.atan2(tail[1] - tip[1], tail[0] - tip[0])
    left, right = (
        (tip[0] + _HEAD * math.cos(back + turn), tip[1] + _HEAD * math.sin(back + turn))
        for turn in (-0.45, 0.45)
    )
    return [left, tip, right]


Drawing = Callable[[Sketch], float]


class Diagram(Plot):
    """`drawing` returns the height that it used."""

    def __init__(self, title: Text, description: Text, drawing: Drawing) -> None:
        super().__init__(title, description)
        self._drawing = drawing

    def draw(self, canvas: Canvas) -> float:
        return self._drawing(Sketch(canvas))


def diagram(title: Text, description: Text) -> Callable[[Drawing], Callable[[], Plot]]:
    """Marks a drawing that a lesson can show. `description` stands in for it when it is unseen."""
    return lambda drawing: lambda: Diagram(title, description, drawing)
