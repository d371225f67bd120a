"""The curve of the size against the precision or power, with the user's point on it."""

from collections.abc import Callable, Sequence

from pyepi._calculators.study_size.shared.rounding import SUBJECTS
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, PERCENT, Number
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import Point
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Callout, Line
from pyepi._stats.study_size.sizes import whole_subjects

_ = Messages(__name__)

_POINTS = 40
_HIGH_CHANCE = 0.95


def _between(low: float, high: float) -> list[float]:
    """Values that crowd towards `low`, where these curves bend most."""
    return [low + (high - low) * (step / _POINTS) ** 2 for step in range(_POINTS + 1)]


def _size_chart(
    title: Text, description: Text, x: Axis, label: Text, curve: Sequence[Point], own: Callout
) -> Chart:
    top = max(1, *(size for _x, size in curve))
    y = Axis(label, low=0, high=top * 1.05, whole=True)
    return Chart(title, description, x=x, y=y, marks=[Line(curve), own])


def precision_curve(
    size_at: Callable[[float], float], axis: Axis, precision: float, show: Callable[[float], Text]
) -> Chart:
    """From half the user's precision to twice it; `show` writes a precision."""
    description = _(
        "The size falls as more error is accepted: {tight_n} for {tight}, {n} for {own}, "
        "{loose_n} for {loose}.",
        tight=show(precision / 2),
        tight_n=whole_subjects(size_at(precision / 2)),
        own=show(precision),
        n=(n := whole_subjects(size_at(precision))),
        loose=show(precision * 2),
        loose_n=whole_subjects(size_at(precision * 2)),
    )
    curve = [(x, size_at(x)) for x in _between(precision / 2, precision * 2)]
    own = Callout((precision, size_at(precision)), _("{n} for {aim}", n=n, aim=show(precision)))
    return _size_chart(_("Size against precision"), description, axis, SUBJECTS, curve, own)


def chance_curve(
    chance_at: Callable[[float], float],
    size: float,
    own: tuple[Number, Number],
    *,
    title: Text,
    chance_label: Text,
    size_label: Text,
    least: float = 1,
    most: float = float("inf"),
    whole: bool = False,
) -> Chart:
    """The size against a power or a chance of detection. `own` is the two, as shown."""
    reaches = [max(size * factor, 4 * least) for factor in (1.5, 2, 3, 5, 10)]
    reaches = [min(reach, most) for reach in reaches]
    top = next((reach for reach in reaches if chance_at(reach) >= _HIGH_CHANCE), reaches[-1])
    sizes = [*_between(min(least, size), top), size]
    curve = [(chance_at(n), n) for n in sorted({round(n) if whole else n for n in sizes})]
    description = _(
        "The last gains cost the most subjects: {n} give {own}, and {top_n} give {top}.",
        n=own[0],
        own=own[1],
        top_n=Number(top, COUNT),
        top=Number(chance_at(top), PERCENT),
    )
    if top == size:
        description = _("The curve ends with the whole population, at {chance}.", chance=own[1])
    point = Callout(
        (chance_at(size), size), _("{n} for {aim}", n=own[0], aim=own[1]), leftwards=True
    )
    x = Axis(chance_label, low=0, high=1, percent=True)
    return _size_chart(title, description, x, size_label, curve, point)
