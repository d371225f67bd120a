"""A plot as a thumbnail: its marks alone, fitted to a small frame, in few bytes."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from pyepi._language.conventions import SOURCE_LANGUAGE, language
from pyepi._report.plots.canvas import Canvas, Key, Plot, Point, tone_class
from pyepi._report.plots.chart import Chart

_WIDTH, _HEIGHT = 180, 120
_MARGIN = 9
# Further, two bars would be slabs, and two intervals would lie along the frame's edges.
_MOST_STRETCH = 2.2
# In the frame's units, of which a card shows more than two to a pixel.
_TOLERANCE = 0.7
_MANY_DOTS, _FULL_RADIUS = 20, 4
_LOOKS = {"stroke": "thin", "whisker": "thin", "marker": "bar", "frame": "axis"}


class CardDiagram(Plot):
    """A plot that only a thumbnail shows, and that is not stretched."""

    def __init__(self) -> None:
        super().__init__(None, None)


class _Shape(NamedTuple):
    """`look` is a class of site/styles/pages/home.css. A dot is a run of one point."""

    look: str
    runs: list[Sequence[Point]]
    is_closed: bool = False


def _look(kind: str, classes: str) -> str:
    return f"{kind} other" if re.search("tone-[1-9]", classes) else kind


def _is_tick(run: Sequence[Point]) -> bool:
    return len(run) == 2 and run[0][0] == run[1][0]


def _is_square(run: Sequence[Point]) -> bool:
    return len(run) == 4 and run[0][1] == run[1][1]


class _Sketch(Canvas):
    """Keeps the marks, and leaves out words, keys, gridlines, ticks and outlines."""

    def __init__(self) -> None:
        super().__init__(language(SOURCE_LANGUAGE))
        self.shapes: list[_Shape] = []

    def path(self, runs: Iterable[Sequence[Point]], classes: str, *, close: bool = False) -> None:
        kind, drawn = classes.split()[0], [run for run in runs if run]
        if kind == "gridline" or not drawn:
            return
        if kind == "axis":
            drawn = [] if close else [run for run in drawn if not _is_tick(run)]
        if kind == "marker" and _is_square(drawn[0]):
            # A stretched square would be a bar.
            (left, top), _, (right, bottom), _ = drawn[0]
            self.markers([((left + right) / 2, (top + bottom) / 2)], 0, _FULL_RADIUS)
        elif drawn:
            self.shapes.append(_Shape(_look(_LOOKS.get(kind, kind), classes), drawn, close))

    def markers(self, points: Iterable[Point], tone: int, radius: float, classes: str = "") -> None:
        runs: list[Sequence[Point]] = [[point] for point in points]
        kind = "dot small" if len(runs) > _MANY_DOTS or radius < _FULL_RADIUS else "dot"
        self.shapes.append(_Shape(_look(kind, tone_class(tone)), runs))

    def text(self, at: Point, text: str, anchor: str = "start", classes: str = "") -> None:
        pass

    def legend(self, keys: Sequence[Key], top: float) -> float:
        return top


def _simplified(run: Sequence[Point]) -> list[Point]:
    """Without the points that stay near the line through those kept (Douglas and Peucker)."""
    if len(run) < 3:
        return list(run)
    (x0, y0), (x1, y1) = start, end = run[0], run[-1]
    length = math.dist(start, end)
    away = [
        abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / length
        if length
        else math.dist((x, y), start)
        for x, y in run
    ]
    if max(away) <= _TOLERANCE:
        return [start, end]
    farthest = away.index(max(away))
    return _simplified(run[: farthest + 1])[:-1] + _simplified(run[farthest:])


def _path_data(runs: Iterable[Sequence[Point]], *, is_closed: bool) -> str:
    """In whole steps from one point to the next, which repeat and so compress well."""
    data, pen = "", (0, 0)
    for run in runs:
        points = [(round(x), round(y)) for x, y in _simplified(run)]
        steps = [f"{x - x0} {y - y0}" for (x0, y0), (x, y) in pairwise([pen, *points])]
        data += "m" + " ".join(steps) + ("z" if is_closed else "h0" * (len(points) == 1))
        pen = points[0] if is_closed else points[-1]
    return data.replace(" -", "-")


def thumbnail(plot: Plot) -> str:
    sketch = _Sketch()
    plot.draw(sketch)
    points = [point for shape in sketch.shapes for run in shape.runs for point in run]
    xs, ys = [x for x, _y in points], [y for _x, y in points]
    across = (_WIDTH - 2 * _MARGIN) / (max(xs) - min(xs))
    down = (_HEIGHT - 2 * _MARGIN) / (max(ys) - min(ys))
    if isinstance(plot, CardDiagram):
        across = down = min(across, down)
    elif not isinstance(plot, Chart):
        down = min(down, across * _MOST_STRETCH)
    left = (_WIDTH - across * (min(xs) + max(xs))) / 2
    top = (_HEIGHT - down * (min(ys) + max(ys))) / 2

    # Neighbours that look alike share an element.
    merged: list[_Shape] = []
    for look, runs, is_closed in sketch.shapes:
        if not merged or (merged[-1].look, merged[-1].is_closed) != (look, is_closed):
            merged.append(_Shape(look, [], is_closed))
        merged[-1].runs.extend([(left + across * x, top + down * y) for x, y in r] for r in runs)
    paths = "".join(
        f'<path class="{look}" d="{_path_data(runs, is_closed=is_closed)}"/>'
        for look, runs, is_closed in merged
    )
    return f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" aria-hidden="true">{paths}</svg>'
