"""Plots with a labelled row for each thing compared: bars, and forest plots."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import Number
from pyepi._report.plots.axes import Axis, Scale
from pyepi._report.plots.canvas import LINE_HEIGHT, WIDTH, Canvas, Key, Plot, text_width, tone_class

_ = Messages(__name__)

_MOST_ROWS = 40
_BAR = 14
_BOLD = 1.1


class Measure(NamedTuple):
    """An estimate, with its interval if it has one."""

    estimate: Number
    interval: Number | None = None

    @property
    def value(self) -> float | None:
        return None if isinstance(self.estimate.value, tuple) else self.estimate.value

    @property
    def limits(self) -> tuple[float, float] | None:
        match self.interval and self.interval.value:
            case (int() | float() as low, int() | float() as high):
                return low, high
        return None

    @property
    def text(self) -> Text:
        if self.limits is None:
            return self.estimate
        return joined([self.estimate, " (", self.interval, ")"], "")

    def extent(self) -> tuple[float | None, ...]:
        return self.value, *(self.limits or ())


def _note_rows_left_out(canvas: Canvas, count: int, top: float) -> float:
    if count <= 0:
        return top
    note = _.plural("{n} more row is not drawn.", "{n} more rows are not drawn.", count)
    return canvas.paragraph((0, top), note, WIDTH, classes="muted")


class BarGroup(NamedTuple):
    label: Text
    bars: Sequence[Measure]


class Bars(Plot):
    """Horizontal bars from zero. `series` names the bars of a group, if it has several."""

    def __init__(
        self, title: Text, groups: Sequence[BarGroup], axis: Axis, series: Sequence[Text] = ()
    ) -> None:
        self.groups, self.axis, self.series = groups[:_MOST_ROWS], axis, series
        self.left_out = len(groups) - len(self.groups)
        rows = [
            _("{label}: {value}", label=group.label, value=joined(self._named(group), ", "))
            for group in self.groups
        ]
        super().__init__(title, joined(rows, ". "))

    def _named(self, group: BarGroup) -> list[Text]:
        if not self.series:
            return [bar.text for bar in group.bars]
        return [joined([n, bar.text], " ") for n, bar in zip(self.series, group.bars, strict=True)]

    def draw(self, canvas: Canvas) -> float:
        bars = [bar for group in self.groups for bar in group.bars]
        room = 8 + max(text_width(canvas.words(bar.estimate)) for bar in bars)
        values = [0, *(value for bar in bars for value in bar.extent())]
        below_zero = any(value is not None and value < 0 for value in values)
        axis = self.axis if below_zero else self.axis._replace(low=0)
        x = Scale(axis, values, 4, WIDTH - room)
        y = canvas.legend([Key(name, "bar", tone) for tone, name in enumerate(self.series)], 0)
        for group in self.groups:
            y = canvas.paragraph((x.start, y), group.label, WIDTH - x.start) + 2
            for tone, bar in enumerate(group.bars):
                self._draw_bar(canvas, x, y, bar, tone)
                y += _BAR + 3
            y += 6
        return _note_rows_left_out(canvas, self.left_out, x.draw_along_foot(canvas, y))

    @staticmethod
    def _draw_bar(canvas: Canvas, x: Scale, top: float, bar: Measure, tone: int) -> None:
        end, middle = x(bar.value or 0), top + _BAR / 2
        canvas.rectangle((x(0), top), (end, top + _BAR), f"bar {tone_class(tone)}")
        if bar.limits:
            low, end = map(x, bar.limits)
            caps = [((at, middle - 4), (at, middle + 4)) for at in (low, end)]
            canvas.path([((low, middle), (end, middle)), *caps], "whisker")
        canvas.text((max(end, x(0)) + 6, middle + 4), canvas.words(bar.estimate))


class ForestRow(NamedTuple):
    """`weight` (0 to 1) sizes the marker; a `summary` is drawn as a diamond."""

    label: Text
    measure: Measure
    weight: float | None = None
    summary: bool = False


class Forest(Plot):
    """Estimates and intervals against the value of no effect: 1 on a log axis, else `null`."""

    def __init__(
        self, title: Text, rows: Sequence[ForestRow], axis: Axis, null: float | None = 0
    ) -> None:
        self.rows = [row for i, row in enumerate(rows) if i < _MOST_ROWS or row.summary]
        self.left_out = len(rows) - len(self.rows)
        self.axis, self.null = axis, 1 if axis.log else null
        lines = [_("{label}: {value}", label=r.label, value=r.measure.text) for r in self.rows]
        super().__init__(title, joined(lines, ". "))

    def draw(self, canvas: Canvas) -> float:
        values = [self.null, *(value for row in self.rows for value in row.measure.extent())]
        x = Scale(self.axis, [*values, *((0.8, 1.25) if self.axis.log else ())], 10, WIDTH - 10)
        y = 0.0
        for row in self.rows:
            figures = canvas.words(row.measure.text)
            weight, bold = ("strong", _BOLD) if row.summary else ("", 1)
            room = WIDTH - text_width(figures) * bold - 8
            top = y
            foot = canvas.paragraph(
                (0, y), row.label, room if room > 110 else WIDTH, classes=weight
            )
            y = max(foot, y + LINE_HEIGHT) + (0 if room > 110 else LINE_HEIGHT)
            canvas.text((WIDTH, y - 4), figures, "end", weight or "muted")
            canvas.line((x.start, y + 10), (x.end, y + 10), "gridline")
            if self.null is not None:
                at, label_end = x(self.null), text_width(canvas.words(row.label)) * bold
                passes_the_words = top and label_end + 8 < at < room - 8
                canvas.line((at, top - 2 if passes_the_words else y + 2), (at, y + 22), "guide")
            self._draw_row(canvas, x, y + 10, row)
            y += 26
        return _note_rows_left_out(canvas, self.left_out, x.draw_along_foot(canvas, y))

    @staticmethod
    def _draw_row(canvas: Canvas, x: Scale, y: float, row: ForestRow) -> None:
        value, limits = row.measure.value, row.measure.limits
        if limits and row.summary and value is not None and all(map(x.can_show, limits)):
            corners = [(x(limits[0]), y), (x(value), y - 7), (x(limits[1]), y), (x(value), y + 7)]
            canvas.path([corners], "marker tone-0", close=True)
            return
        if limits:
            canvas.line((x(limits[0]), y), (x(limits[1]), y), "line tone-0")
        for end in row.measure.extent():
            if end is not None and not x.can_show(end):
                back = 6 if x(end) == x.start else -6
                arrow = [(x(end) + back, y - 5), (x(end), y), (x(end) + back, y + 5)]
                canvas.path([arrow], "line tone-0")
        if value is not None and x.can_show(value):
            half = 4.5 if row.weight is None else 2.5 + 6 * math.sqrt(row.weight)
            canvas.rectangle(
                (x(value) - half, y - half), (x(value) + half, y + half), "marker tone-0"
            )
