"""A chart with two axes."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from pyepi._language.messages import Text
from pyepi._report.plots.axes import Axis, Scale
from pyepi._report.plots.canvas import LINE_HEIGHT, WIDTH, Canvas, Plot, text_width
from pyepi._report.plots.marks import Mark


class Strip(NamedTuple):
    """A line of figures under the horizontal axis, one at each tick, such as numbers at risk."""

    label: Text
    at: Callable[[float], Text]


class Chart(Plot):
    def __init__(
        self,
        title: Text,
        description: Text,
        *,
        x: Axis,
        y: Axis,
        marks: Sequence[Mark],
        height: float = 180,
        strips: Sequence[Strip] = (),
    ) -> None:
        super().__init__(title, description)
        self.x, self.y, self.marks, self.height, self.strips = x, y, marks, height, strips

    def draw(self, canvas: Canvas) -> float:
        extents = [mark.extent() for mark in self.marks]
        top = 10 + (canvas.paragraph((0, 0), self.y.label, WIDTH) if self.y.label else 0)
        bottom = top + self.height
        y = Scale(self.y, (value for _xs, ys in extents for value in ys), bottom, top)
        labels = [(y(value), canvas.words(label)) for value, label in y.ticks()]
        left = 8 + max((text_width(label) for _at, label in labels), default=0)
        x = Scale(self.x, (value for xs, _ys in extents for value in xs), left, WIDTH - 12)
        canvas.path([((x.start, at), (x.end, at)) for at, _label in labels], "gridline")
        for at, label in labels:
            canvas.text((left - 6, at + 4), label, "end", "muted")
        for mark in self.marks:
            mark.draw(canvas, x, y)
        foot = x.draw_along_foot(canvas, bottom)
        for strip in self.strips:
            foot = (
                canvas.paragraph((0, foot + 2), strip.label, WIDTH, classes="muted") + LINE_HEIGHT
            )
            for value, _label in x.labelled_ticks(canvas):
                canvas.text((x(value), foot - 4), canvas.words(strip.at(value)), "middle")
        return canvas.legend([key for mark in self.marks if (key := mark.key())], foot + 4)
