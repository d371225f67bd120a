"""What a chart can show. `tone` picks the colour, dashes and marker; `label` adds a legend key."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from pyepi._language.messages import Text
from pyepi._report.plots.axes import Scale
from pyepi._report.plots.canvas import WIDTH, Canvas, Key, Point, text_width, tone_class


def _thinned(run: Sequence[Point]) -> list[Point]:
    """At most four points for each unit of width, so a curve stays small whatever its data."""
    kept: list[Point] = []
    for _column, group in groupby(run, key=lambda point: int(point[0])):
        points = list(group)
        if len(points) > 4:
            heights = [y for _x, y in points]
            ends = {0, heights.index(min(heights)), heights.index(max(heights)), len(points) - 1}
            points = [points[index] for index in sorted(ends)]
        kept += points
    return kept


def staircase(points: Sequence[Point]) -> list[Point]:
    """The corners of a step function that keeps each height until the next point."""
    corners = list(points[:1])
    for (_x, height), point in pairwise(points):
        corners += [(point[0], height), point]
    return corners


def _placed(points: Sequence[Point], x: Scale, y: Scale) -> list[Point]:
    return [(x(across), y(up)) for across, up in points]


class Mark:
    kind = "line"

    def __init__(self, points: Sequence[Point], *, label: Text = None, tone: int = 0) -> None:
        self.points, self.label, self.tone = points, label, tone

    @property
    def classes(self) -> str:
        return f"{self.kind} {tone_class(self.tone)}"

    def key(self) -> Key | None:
        return None if self.label is None else Key(self.label, self.kind, self.tone)

    def extent(self) -> tuple[Sequence[float | None], Sequence[float | None]]:
        return [x for x, _y in self.points], [y for _x, y in self.points]

    def draw(self, canvas: Canvas, x: Scale, y: Scale) -> None:
        raise NotImplementedError


class Line(Mark):
    def draw(self, canvas: Canvas, x: Scale, y: Scale) -> None:
        canvas.path([_thinned(_placed(self.points, x, y))], self.classes)


class Area(Mark):
    """The region between a curve and the curve `under` it, or else zero."""

    kind = "area"

    def __init__(
        self,
        points: Sequence[Point],
        under: Sequence[Point] = (),
        *,
        label: Text = None,
        tone: int = 0,
    ) -> None:
        floor = under or [(x, 0.0) for x, _y in (*points[:1], *points[-1:])]
        super().__init__([*points, *reversed(floor)], label=label, tone=tone)

    def draw(self, canvas: Canvas, x: Scale, y: Scale) -> None:
        canvas.path([_thinned(_placed(self.points, x, y))], self.classes, close=True)


class Dots(Mark):
    """A scatter. Many points are drawn smaller, and those that would overlap are drawn once."""

    kind = "marker"

    def draw(self, canvas: Canvas, x: Scale, y: Scale) -> None:
        placed = _placed(self.points, x, y)
        if len(placed) <= 150:
            canvas.markers(placed, self.tone, 4 if len(placed) <= 40 else 3)
            return
        cell = 5 if len(placed) > 1000 else 1
        spots = {(across // cell, up // cell): (across, up) for across, up in placed}
        canvas.markers(spots.values(), self.tone, 2.2, "faint")


class Ticks(Mark):
    """Short upright strokes, as for censored times."""

    kind = "stroke"

    def draw(self, canvas: Canvas, x: Scale, y: Scale) -> None:
        spots = dict.fromkeys((round(a), round(b, 1)) for a, b in _placed(self.points, x, y))
        canvas.path(
            [((a, b - 4), (a, b + 4)) for a, b in list(spots)[:: len(spots) // 700 + 1]],
            self.classes,
        )


class Segments(Mark):
    """Separate strokes from one point to another, as for intervals or residuals."""

    kind = "stroke"

    def __init__(self, segments: Sequence[tuple[Point, Point]], *, tone: int = 0) -> None:
        super().__init__([point for segment in segments for point in segment], tone=tone)

    def draw(self, canvas: Canvas, x: Scale, y: Scale) -> None:
        ends = _placed(self.points, x, y)
        canvas.path(zip(ends[::2], ends[1::2], strict=True), self.classes)


class UprightBars(Mark):
    """Upright bars from zero, `width` wide in the units of the horizontal axis."""

    kind = "bar"

    def __init__(
        self, points: Sequence[Point], width: float, *, label: Text = None, tone: int = 0
    ) -> None:
        super().__init__(points, label=label, tone=tone)
        self.width = width

    def extent(self) -> tuple[Sequence[float | None], Sequence[float | None]]:
        edges = [x + side * self.width / 2 for x, _y in self.points for side in (-1, 1)]
        return edges, [0, *(y for _x, y in self.points)]

    def draw(self, canvas: Canvas, x: Scale, y: Scale) -> None:
        outlines = []
        for middle, height in self.points:
            left, right = x(middle - self.width / 2), x(middle + self.width / 2)
            outlines.append([(left, y(0)), (left, y(height)), (right, y(height)), (right, y(0))])
        canvas.path(outlines, self.classes, close=True)


class Guide(Mark):
    """A dashed line right across the chart at `x` or at `y`, with its text beside it."""

    def __init__(
        self, text: Text = None, *, x: float | None = None, y: float | None = None
    ) -> None:
        super().__init__(())
        self.text, self.x, self.y = text, x, y

    def extent(self) -> tuple[Sequence[float | None], Sequence[float | None]]:
        return [self.x], [self.y]

    def draw(self, canvas: Canvas, x: Scale, y: Scale) -> None:
        if self.x is not None:
            canvas.line((x(self.x), y.start), (x(self.x), y.end), "guide")
            _write_beside(canvas, (x(self.x), y.end + 11), self.text)
        if self.y is not None:
            canvas.line((x.start, y(self.y)), (x.end, y(self.y)), "guide")
            if self.text is not None:
                canvas.text((x.end, y(self.y) - 5), canvas.words(self.text), "end", "halo")


class Callout(Mark):
    """One point, picked out and named. `leftwards` keeps the text clear of a rising curve."""

    def __init__(self, point: Point, text: Text, *, tone: int = 0, leftwards: bool = False) -> None:
        super().__init__([point], tone=tone)
        self.text, self.leftwards = text, leftwards

    def draw(self, canvas: Canvas, x: Scale, y: Scale) -> None:
        ((across, up),) = _placed(self.points, x, y)
        canvas.markers([(across, up)], self.tone, 5)
        words = canvas.words(self.text)
        if self.leftwards and across - 8 - text_width(words) >= x.start:
            canvas.text((across - 8, max(up - 6, y.end + 10)), words, "end", "halo")
        elif self.leftwards and up < y.start - 20:
            _write_beside(canvas, (across, up + 16), self.text)
        else:
            _write_beside(canvas, (across, up - 8 if up > y.end + 20 else up + 18), self.text)


def _write_beside(canvas: Canvas, at: Point, text: Text) -> None:
    if text is not None:
        words, (x, y) = canvas.words(text), at
        if x + 6 + text_width(words) <= WIDTH:
            canvas.text((x + 6, y), words, "start", "halo")
        else:
            canvas.text((max(x - 6, text_width(words)), y), words, "end", "halo")
