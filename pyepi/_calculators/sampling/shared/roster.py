"""A picture of who was drawn from a numbered list."""

from bisect import bisect_right
from collections.abc import Collection, Sequence

from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import SERIAL, Number
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.canvas import WIDTH, Canvas, Plot
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import UprightBars

_ = Messages(__name__)

LONGEST_ROSTER = 150
_ACROSS, _LINE, _GAP = 10, 22, 8
_SLICES = 25


class Roster(Plot):
    """Every subject's number, those drawn in a box. A group starts after a gap, on a new line."""

    def __init__(
        self, title: Text, description: Text, groups: Sequence[range], members: Collection[int]
    ) -> None:
        super().__init__(title, description)
        self.groups, self.members = groups, frozenset(members)

    def draw(self, canvas: Canvas) -> float:
        width, top = WIDTH / _ACROSS, 0
        for group in self.groups:
            if top:
                canvas.line((0, top - _GAP / 2), (WIDTH, top - _GAP / 2), "axis")
            for place, subject in enumerate(group):
                x, y = place % _ACROSS * width, top + place // _ACROSS * _LINE
                is_drawn = subject in self.members
                if is_drawn:
                    canvas.rectangle((x + 2, y + 1), (x + width - 2, y + _LINE - 1), "area tone-0")
                style = "strong" if is_drawn else "muted"
                canvas.text((x + width / 2, y + 15), str(subject), "middle", style)
            top += -(-len(group) // _ACROSS) * _LINE + _GAP
        return top - _GAP


def _spread(members: Sequence[int], subjects: int, description: Text) -> Chart:
    width = -(-subjects // _SLICES)
    columns = [
        (start + width / 2, bisect_right(members, start + width) - bisect_right(members, start))
        for start in range(0, subjects, width)
    ]
    return Chart(
        _("Where the sample falls along the list"),
        description,
        x=Axis(_("Position in the list"), low=0, whole=True),
        y=Axis(_("Subjects drawn in each run of {width}", width=width), low=0, whole=True),
        marks=[UprightBars(columns, width * 0.85)],
        height=110,
    )


def who_was_drawn(members: Sequence[int], subjects: int, groups: Sequence[range] = ()) -> Plot:
    """`members` ascend. `groups` are the strata or clusters, to be set apart in a short list."""
    description = _(
        "In a list of {subjects}, the sample runs from number {first} to number {last}.",
        subjects=subjects,
        first=Number(members[0], SERIAL),
        last=Number(members[-1], SERIAL),
    )
    if subjects > LONGEST_ROSTER:
        return _spread(members, subjects, description)
    title = _("The list, with the sample highlighted")
    return Roster(title, description, groups or [range(1, subjects + 1)], members)
