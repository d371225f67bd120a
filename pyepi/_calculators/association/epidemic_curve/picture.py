"""The curve as it is printed: bars that touch, with a square for each case while they are few."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from pyepi._calculators.association.epidemic_curve.form import WIDTHS
from pyepi._calculators.association.epidemic_curve.time_axis import TimeAxis
from pyepi._language.messages import Messages, Text, joined
from pyepi._report.names import whole_level
from pyepi._report.plots.axes import Axis, Scale
from pyepi._report.plots.canvas import (
    TONES,
    WIDTH,
    Canvas,
    Key,
    Plot,
    Point,
    text_width,
    tone_class,
)
from pyepi._stats.epidemic import EpidemicCurve, bar_of, needs_times

_ = Messages(__name__)

_NOT_RECORDED = _("Not recorded")
_HEIGHT, _TALLEST = 170, 260
_SMALLEST_SQUARE, _LARGEST_SQUARE = 6, 24
_NARROWEST_OUTLINED = 3
_MOST_COLUMNS = 300
_MOST_SPARE_BARS, _FARTHEST_EXPOSURE = 3, 60
_GREY = TONES - 1


class _BarLayer(NamedTuple):
    label: Text
    counts: Sequence[int]
    tone: int


def group_name(group: str | None) -> Text:
    return _NOT_RECORDED if group is None else whole_level(group)


def layers_of(curve: EpidemicCurve) -> list[_BarLayer]:
    """With more groups than colours, the smallest are merged."""
    if not curve.groups:
        return [_BarLayer(None, curve.counts, 0)]
    stacks = dict(zip(curve.groups, curve.group_counts, strict=True))
    named = [group for group in stacks if group is not None]
    largest = sorted(named, key=lambda group: -sum(stacks[group]))[:_GREY]
    kept = [group for group in named if group in largest]
    layers = [_BarLayer(group_name(group), stacks[group], tone) for tone, group in enumerate(kept)]
    if others := [group for group in stacks if group not in kept]:
        counts = list(map(sum, zip(*(stacks[group] for group in others), strict=True)))
        merged = _.plural("{n} other group", "{n} other groups", len(others))
        layers.append(
            _BarLayer(merged if len(others) > 1 else group_name(others[0]), counts, _GREY)
        )
    return layers


def _box(left: float, right: float, bottom: float, top: float) -> list[Point]:
    return [(left, bottom), (left, top), (right, top), (right, bottom)]


class CurvePlot(Plot):
    """`first` is the moment of the first case. `legend` heads the names of the groups."""

    def __init__(
        self,
        title: Text,
        description: Text,
        curve: EpidemicCurve,
        first: float,
        exposure: float | None,
        legend: Text,
        exposure_name: Text,
    ) -> None:
        super().__init__(title, description)
        self.curve, self.legend = curve, legend
        self.first_bar = bar_of(first, curve.interval)
        self.exposure, self.exposure_name = exposure, exposure_name
        self.bars = range(self.first_bar, self.first_bar + len(curve.counts))
        if exposure is not None:
            bar = bar_of(exposure, curve.interval)
            wider = range(min(bar, self.bars.start), max(bar + 1, self.bars.stop))
            if len(wider) - len(self.bars) <= max(_FARTHEST_EXPOSURE, len(self.bars)):
                self.bars = wider
            else:
                self.exposure = None

    def _layout(self, left: float, highest: int) -> tuple[TimeAxis, bool]:
        """The axis, with empty bars at each end, and whether a case is a square."""
        room, count = WIDTH - 8 - left, len(self.bars)
        side = min(room / (count + 2), _TALLEST / highest, _LARGEST_SQUARE)
        has_squares = side >= _SMALLEST_SQUARE
        fitting = int((room / side - count) / 2 + 1e-9) if has_squares else count // 50 + 1
        spare = min(fitting, _MOST_SPARE_BARS) if has_squares else fitting
        bars = range(self.bars.start - spare, self.bars.stop + spare)
        pitch = side if has_squares else room / len(bars)
        return TimeAxis(self.curve.interval, bars, left, pitch), has_squares

    def _columns(self, x: TimeAxis) -> Iterator[tuple[int, float, float]]:
        """Each bar's position and sides. Of bars too thin to see, the highest stands for a few."""
        counts = self.curve.counts
        each = math.ceil(len(x.bars) / _MOST_COLUMNS)
        for start in range(0, len(counts), each):
            highest = max(range(start, min(start + each, len(counts))), key=counts.__getitem__)
            bar = self.first_bar + start
            yield highest, x.edge(bar), x.edge(bar + each)

    def _draw_bars(self, canvas: Canvas, x: TimeAxis, y: Scale, *, has_squares: bool) -> None:
        columns, outlines = list(self._columns(x)), []
        below = [0] * len(self.curve.counts)
        for layer in layers_of(self.curve):
            boxes = []
            for (low, count), run in groupby(
                columns, key=lambda column: (below[column[0]], layer.counts[column[0]])
            ):
                sides = [(left, right) for _at, left, right in run] if count else []
                if sides:
                    boxes.append(_box(sides[0][0], sides[-1][1], y(low), y(low + count)))
                step = 1 if has_squares else max(count, 1)
                outlines += [
                    _box(left, right, y(case), y(case + step))
                    for left, right in sides
                    for case in range(low, low + count, step)
                ]
            canvas.path(boxes, f"bar {tone_class(layer.tone)}", close=True)
            below = [sum(pair) for pair in zip(below, layer.counts, strict=True)]
        if x.pitch >= _NARROWEST_OUTLINED:
            canvas.path(outlines, "axis", close=True)

    def _draw_exposure(self, canvas: Canvas, across: float, y: Scale) -> None:
        canvas.line((across, y.start), (across, y.end - 2), "guide")
        arrow = [(across - 4, y.end - 8), (across + 4, y.end - 8), (across, y.end - 1)]
        canvas.path([arrow], "marker tone-4", close=True)
        name = canvas.words(self.exposure_name)
        half = text_width(name) / 2
        canvas.text((min(max(across, half), WIDTH - half), y.end - 12), name, "middle")

    def _axis_title(self) -> Text:
        width = self.curve.interval
        if needs_times(width):
            return _("Time and date of onset, in bars of {width}", width=WIDTHS[width])
        titles = {"week": _("Week of onset, from Monday"), "month": _("Month of onset")}
        return titles.get(str(width), _("Date of onset"))

    def draw(self, canvas: Canvas) -> float:
        peak = max(self.curve.counts)
        highest = max(peak + 1 + peak // 25, 4)
        x, has_squares = self._layout(10 + text_width(canvas.words(highest)), highest)
        heading = [_("Number of cases"), *([_("(one square for each)")] if has_squares else [])]
        top = canvas.paragraph((0, 0), joined(heading, " "), WIDTH)
        top += 10 if self.exposure is None else 28
        bottom = top + (highest * x.pitch if has_squares else _HEIGHT)
        y = Scale(Axis(None, low=0, high=highest, whole=True), (), bottom, top)
        ticks = y.ticks()
        ticks = ticks[:: math.ceil(13 / (y(ticks[0][0]) - y(ticks[1][0])))]
        canvas.path(
            [
                ((x.left, bottom), (x.left, top)),
                *(((x.left - 3, y(value)), (x.left, y(value))) for value, _label in ticks),
            ],
            "axis",
        )
        for value, label in ticks:
            canvas.text((x.left - 6, y(value) + 4), canvas.words(label), "end", "muted")
        self._draw_bars(canvas, x, y, has_squares=has_squares)
        if self.exposure is not None:
            self._draw_exposure(canvas, x.at(self.exposure), y)
        middle = (x.left + x.right) / 2
        foot = canvas.paragraph(
            (middle, x.draw(canvas, bottom)), self._axis_title(), WIDTH, "middle"
        )
        if not self.curve.groups:
            return foot + 4
        foot = canvas.paragraph((0, foot + 6), self.legend, WIDTH, classes="muted")
        keys = [
            Key(joined([label, " (", sum(counts), ")"], ""), "bar", tone)
            for label, counts, tone in layers_of(self.curve)
        ]
        return canvas.legend(keys, foot + 2)
