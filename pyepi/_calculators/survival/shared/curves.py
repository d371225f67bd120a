"""Drawing survival curves: steps and bands that stay small whatever the size of the data."""

from bisect import bisect_right
from collections.abc import Sequence

from pyepi._calculators.shared.labels import unit_of
from pyepi._language.messages import Messages, Text
from pyepi._numerics.lazy_columns import Series
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import WIDTH, Point
from pyepi._report.plots.marks import Area, Line, staircase

_ = Messages(__name__)

SURVIVAL_AXIS = Axis(_("Share still free of the event, S(t)"), 0, 1, percent=True)
_MONTHS_IN_A_STEP = (3, 6, 12, 24, 60)


def time_axis(label: Text, end: float, column: str | None) -> Axis:
    """A column in months is marked in quarters, half-years or years, as journals do."""
    high = end * 1.02 or 1
    steps = [step for step in _MONTHS_IN_A_STEP if 3 <= high / step < 8]
    if not steps or unit_of(column) not in ("months", "mois"):
        return Axis(label, 0, high)
    return Axis(label, 0, high, ticks=[(time, time) for time in range(0, int(high) + 1, steps[0])])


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
