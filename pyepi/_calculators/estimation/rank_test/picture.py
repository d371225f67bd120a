"""Box plots, with a dot for each value while they are few."""

from collections.abc import Sequence

from pyepi._language.messages import Messages, Text, joined
from pyepi._report.plots.axes import Axis, Scale
from pyepi._report.plots.canvas import WIDTH, Canvas, Plot
from pyepi._stats.descriptive import Ranking

_ = Messages(__name__)

_MOST_BOXES, _MOST_DOTS = 20, 60
_HEIGHT, _RADIUS, _MARGIN = 26, 2.6, 8


def _dots(series: Ranking, x: Scale, middle: float) -> list[tuple[float, float]]:
    """Values that would hide one another are stacked."""
    stacks: list[list[float]] = []
    for value, count in zip(series.values, series.counts, strict=True):
        if not stacks or x(value) - stacks[-1][0] >= 2 * _RADIUS:
            stacks.append([])
        stacks[-1] += [x(value)] * count
    return [
        (across, middle + (at - (len(stack) - 1) / 2) * min(2.2 * _RADIUS, _HEIGHT / len(stack)))
        for stack in stacks
        for at, across in enumerate(stack)
    ]


class BoxPlot(Plot):
    def __init__(
        self,
        title: Text,
        names: Sequence[Text],
        series: Sequence[Ranking],
        axis: Axis,
        *,
        marks_zero: bool = False,
    ) -> None:
        self.rows = list(zip(names, series, strict=True))[:_MOST_BOXES]
        self.axis, self.marks_zero, self.count = axis, marks_zero, len(series)
        said = [
            _(
                "{name}: median {median}, quartiles {low} and {high}",
                name=name,
                low=each.quartile(1),
                median=each.quartile(2),
                high=each.quartile(3),
            )
            for name, each in self.rows
        ]
        super().__init__(title, joined(said, ". "))

    def _draw_box(self, canvas: Canvas, x: Scale, top: float, series: Ranking) -> None:
        middle, bottom = top + _HEIGHT / 2, top + _HEIGHT
        low, median, high = (x(series.quartile(which)) for which in (1, 2, 3))
        least, most = x(series.values[0]), x(series.values[-1])
        if self.marks_zero:
            canvas.line((x(0), top - 4), (x(0), bottom + 10), "guide")
        canvas.rectangle((low, top), (high, bottom), "area tone-0")
        whiskers = [((least, middle), (low, middle)), ((high, middle), (most, middle))]
        caps = [((end, middle - 4), (end, middle + 4)) for end in (least, most)]
        canvas.path([*whiskers, *caps], "axis")
        canvas.line((median, top), (median, bottom), "line tone-0")
        if series.n <= _MOST_DOTS:
            canvas.markers(_dots(series, x, middle), 0, _RADIUS)

    def draw(self, canvas: Canvas) -> float:
        ends = [series.values[end] for _name, series in self.rows for end in (0, -1)]
        x = Scale(self.axis, ends + [0] * self.marks_zero, _MARGIN, WIDTH - _MARGIN)
        y = 0.0
        for name, series in self.rows:
            y = canvas.paragraph((0, y), name, WIDTH) + 4
            self._draw_box(canvas, x, y, series)
            y += _HEIGHT + 10
        key: Text = _("Box: quartiles and median. Whiskers: extremes.")
        if self.count > len(self.rows):
            drawn = _("The first {n} groups of {all} are drawn.", n=len(self.rows), all=self.count)
            key = joined([key, drawn], " ")
        return canvas.paragraph((0, x.draw_along_foot(canvas, y) + 2), key, WIDTH, classes="muted")
