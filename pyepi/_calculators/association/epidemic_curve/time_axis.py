"""An axis of time, labelled on two lines: hours over days, days over months, months over years."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from pyepi._calculators.association.epidemic_curve import when
from pyepi._data.dates import DAY, HOUR, as_datetime, has_year
from pyepi._language.messages import Text
from pyepi._report.plots.canvas import LINE_HEIGHT, WIDTH, Canvas, text_width
from pyepi._stats.epidemic import HOURS, Width, bar_of, needs_times, start_of

_ROOM = 5
_NARROWEST_WITH_TICKS = 4


class _Ruling(NamedTuple):
    """A mark at every so many of a unit."""

    unit: Width
    every: int
    label: Callable[[float], Text]


def _hour(moment: float) -> Text:
    return f"{int(moment % DAY // HOUR):02}"


def _day(moment: float) -> Text:
    return str(as_datetime(moment).day)


_DAYS = _Ruling("day", 1, when.short_day)
_MONTHS = _Ruling("month", 1, when.month_and_year)
_YEARS = _Ruling("month", 12, when.year)


def _rulings(width: Width, *, is_year_known: bool) -> Iterator[tuple[_Ruling, _Ruling | None]]:
    """The first line and the second, from the finest."""
    if isinstance(width, int):
        for hours in HOURS:
            if needs_times(hours) and not hours % width:
                yield _Ruling(hours, 1, _hour), _DAYS
    if width not in ("week", "month"):
        yield from ((_Ruling("day", every, _day), _MONTHS) for every in (1, 2, 3))
    if not is_year_known:
        # Monday is not known either.
        if width != "month":
            yield from ((_Ruling("day", every, _day), _MONTHS) for every in (5, 10))
        yield from ((_Ruling("month", every, when.month), None) for every in (1, 2, 3, 6, 12))
        return
    if width != "month":
        yield from ((_Ruling("week", every, _day), _MONTHS) for every in (1, 2))
    yield from ((_Ruling("month", every, when.month), _YEARS) for every in (1, 2, 3, 6))
    for years in (1, 2, 5, 10, 20, 50, 100, 200, 500):
        yield _Ruling("month", 12 * years, when.year), None


class TimeAxis(NamedTuple):
    """`bars` are the numbers of the bars that have a place, each `pitch` wide from `left`."""

    width: Width
    bars: range
    left: float
    pitch: float

    @property
    def right(self) -> float:
        return self.edge(self.bars.stop)

    def edge(self, bar: float) -> float:
        return self.left + (bar - self.bars.start) * self.pitch

    def at(self, moment: float) -> float:
        bar = bar_of(moment, self.width)
        start, end = start_of(bar, self.width), start_of(bar + 1, self.width)
        return self.edge(bar + (moment - start) / (end - start))

    def _marks(self, ruling: _Ruling) -> range:
        """From the last one that is not after the start of the axis."""
        first, last = (
            bar_of(start_of(bar, self.width), ruling.unit)
            for bar in (self.bars.start, self.bars.stop)
        )
        return range(first - first % ruling.every, last + 1, ruling.every)

    def _labels(self, canvas: Canvas, ruling: _Ruling) -> list[tuple[float, str]] | None:
        """None if they would touch. A day or a month is named under the middle of its bar."""
        marks = self._marks(ruling)
        if len(marks) > WIDTH / _ROOM:
            return None
        is_centred = ruling.unit == self.width and self.width in ("day", "month")
        labels: list[tuple[float, str]] = []
        for start in (start_of(mark, ruling.unit) for mark in marks):
            x = self.at(start) + is_centred * self.pitch / 2
            if self.left - 0.01 <= x <= self.right + 0.01:
                labels.append((x, canvas.words(ruling.label(start))))
        widest = max((text_width(text) for _x, text in labels), default=0)
        is_crowded = len(labels) > 1 and labels[1][0] - labels[0][0] < widest + _ROOM
        return None if is_crowded else labels

    def _draw_periods(self, canvas: Canvas, ruling: _Ruling, top: float) -> None:
        """Each is named in its middle, unless it is a sliver or its name would touch another."""
        spans = []
        for mark in self._marks(ruling):
            start, end = start_of(mark, ruling.unit), start_of(mark + ruling.every, ruling.unit)
            left, right = max(self.at(start), self.left), min(self.at(end), self.right)
            if right > left:
                spans.append((left, right, canvas.words(ruling.label(start))))
        canvas.path([((left, top), (left, top + 5)) for left, _right, _text in spans[1:]], "axis")
        canvas.line((self.left, top), (self.right, top), "gridline")
        taken: list[tuple[float, float]] = []
        for left, right, text in sorted(spans, key=lambda span: round((span[0] - span[1]) / 8)):
            half = text_width(text) / 2
            middle = min(max((left + right) / 2, half), WIDTH - half)
            is_clear = all(abs(middle - other) >= half + its + _ROOM for other, its in taken)
            if is_clear and (right - left >= half or not taken):
                taken.append((middle, half))
                canvas.text((middle, top + 15), text, "middle")

    def draw(self, canvas: Canvas, y: float) -> float:
        """Draw at height `y`. Returns the height of its foot."""
        is_year_known = has_year(start_of(self.bars.start, self.width))
        labels, periods = next(
            (labels, periods)
            for ruling, periods in _rulings(self.width, is_year_known=is_year_known)
            if (labels := self._labels(canvas, ruling)) is not None
        )
        has_ticks = self.pitch >= _NARROWEST_WITH_TICKS and self.width not in ("day", "month")
        edges = map(self.edge, self.bars) if has_ticks else ()
        canvas.path(
            [
                ((self.left, y), (self.right, y)),
                *(((x, y), (x, y + 2)) for x in edges),
                *(((x, y), (x, y + 4)) for x, _text in labels),
            ],
            "axis",
        )
        for x, text in labels:
            canvas.text((x, y + 16), text, "middle", "muted")
        if periods is None:
            return y + LINE_HEIGHT + 6
        self._draw_periods(canvas, periods, y + 21)
        return y + 2 * LINE_HEIGHT + 10
