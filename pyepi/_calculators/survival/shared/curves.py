"""Drawing survival curves: steps and bands that stay small whatever the size of the data."""

from bisect import bisect_right
from collections.abc import Sequence

from pyepi._language.messages import Messages, Text
from pyepi._numerics.lazy_columns import Series
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import WIDTH, Point
from pyepi._report.plots.marks import Area, Line, staircase

_ = Messages(__name__)

SURVIVAL_AXIS = Axis(_("Share still free of the event, S(t)"), 0, 1, percent=True)


def time_axis(label: Text, end: float) -> Axis:
    return Axis(label, 0, end * 1.02 or 1)


def height_at(times: Sequence[float], survival: Series, time: float) -> float:
    step = bisect_right(times, time)
    return (survival[step - 1] or 0.0) if step else 1.0


def visible(times: Sequence[float]) -> Sequence[int]:
    """The positions of enough of these sorted times for the eye: the last in each unit of width."""
    if len(times) <= WIDTH:
        return range(len(times))
    edges = (times[-1] * unit / WIDTH for unit in range(WIDTH))
    lasts = {bisect_right(times, edge) - 1 for edge in edges}
    return sorted((lasts | {0, len(times) - 1}) - {-1})


def _corners(times: Sequence[float], heights: Series, end: float) -> list[Point]:
    """Steps down from 1 at time 0, as far as `end` or the first height that does not exist."""
    points = [(0.0, 1.0)]
    for step in visible(times):
        if (height := heights[step]) is None:
            end = times[step]
            break
        points.append((times[step], height))
    return staircase([*points, (end, points[-1][1])])


def steps(
    times: Sequence[float], survival: Series, end: float, *, label: Text = None, tone: int = 0
) -> Line:
    return Line(_corners(times, survival, end), label=label, tone=tone)


def band(times: Sequence[float], low: Series, high: Series, end: float, *, tone: int = 0) -> Area:
    return Area(_corners(times, high, end), _corners(times, low, end), tone=tone)
