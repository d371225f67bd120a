"""A picture that a slider moves. Its frames are all worked out when the site is built."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from pyepi._language.messages import Text
from pyepi._language.numerals import GENERAL, Number, Style
from pyepi._report.plots.canvas import Plot


class Frame(NamedTuple):
    """`reading` says in a sentence what the picture shows at this stop."""

    picture: Plot
    reading: Text


class FrameSlider(NamedTuple):
    """`start` is the place of the frame that is printed, and shown until the slider moves."""

    label: Text
    frames: Sequence[tuple[Number, Frame]]
    start: int


def slider(
    label: Text, stops: Sequence[float], start: float, style: Style = GENERAL
) -> Callable[[Callable[[float], Frame]], Callable[[], FrameSlider]]:
    """Marks the function that gives the frame at each stop."""
    return lambda frame: (
        lambda: FrameSlider(
            label, [(Number(stop, style), frame(stop)) for stop in stops], stops.index(start)
        )
    )
