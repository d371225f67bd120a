"""The two groups of a planned comparison, and their fields. Group 1 is k times group 2."""

from collections.abc import Callable
from typing import NamedTuple

from pyepi._calculators.study_size.shared.power import AS_IN_COURSE, size_or_power
from pyepi._calculators.study_size.shared.rounding import subjects
from pyepi._calculators.study_size.shared.stops import STUDY_SIZES
from pyepi._inputs.fields import ALPHA, Choice, Real, Whole
from pyepi._inputs.items import Item
from pyepi._inputs.layout import More, Row
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number
from pyepi._stats.study_size.equation import LEAST_GROUP

_ = Messages(__name__)

_MOST_UNEQUAL = 1000
IN_ALL = _("Subjects in all")


class PlannedGroup(NamedTuple):
    """`field` takes the group's size and names its result; `counting` says "435 cases"."""

    field: Whole
    counting: Callable[[Number], Text]

    @property
    def key(self) -> str:
        return self.field.name


def group(name: str, label: Text, counting: Callable[[Number], Text]) -> PlannedGroup:
    return PlannedGroup(Whole(name, label, at_least=LEAST_GROUP, slider=STUDY_SIZES), counting)


def ratio_field(label: Text) -> Real:
    return Real(
        "ratio",
        label,
        default=1.0,
        above=0,
        sizes=(1 / _MOST_UNEQUAL, _MOST_UNEQUAL),
        hint=_("1 for groups of the same size."),
    )


def method_field(usual: str, label: Text, hint: Text) -> Choice[str]:
    options = {usual: label, "course": AS_IN_COURSE}
    return Choice("method", _("Formula"), options, default=usual, hint=hint)


class TwoGroupDesign(NamedTuple):
    """With `second_leads`, group 2 is named first, as cases are before their controls.

    With `keeps_ratio`, the answer is a whole number of subjects and k for each of them. Without,
    each group is rounded up on its own, as in the course's exercises.
    """

    first: PlannedGroup
    second: PlannedGroup
    ratio: Real
    second_leads: bool = False
    keeps_ratio: bool = False

    @property
    def groups(self) -> tuple[PlannedGroup, PlannedGroup]:
        """In the order in which they are shown."""
        return (self.second, self.first) if self.second_leads else (self.first, self.second)

    def items(self, *method: Item) -> tuple[Item, ...]:
        sizes = Row(*(group.field for group in self.groups), label=_("Subjects available"))
        return size_or_power([self.ratio], sizes), *method, More(ALPHA)

    def in_words(self, first: Number, second: Number) -> Text:
        if self is NUMBERED_GROUPS and first.value == second.value:
            return _("{size} in each group", size=subjects(first))
        sizes = {self.first: first, self.second: second}
        leading, other = (group.counting(sizes[group]) for group in self.groups)
        return _("{leading} and {other}", leading=leading, other=other)


NUMBERED_GROUPS = TwoGroupDesign(
    group("n1", _("Group\u00a01"), lambda size: _("{size} in group 1", size=subjects(size))),
    group("n2", _("Group\u00a02"), lambda size: _("{size} in group 2", size=size)),
    ratio_field(_("Ratio of the groups, k = n₁/n₂")),
)
