"""Sending subjects to groups by lot."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import TypeVar

from pyepi._calculators.sampling.draw_sample import form
from pyepi._calculators.sampling.draw_sample.telling import (
    GENERATOR,
    MOST_NAMED,
    replay,
    seed_figure,
)
from pyepi._calculators.sampling.shared import listing, named
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, Number
from pyepi._report.blocks import Block, Figure, Findings, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Dots
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.sampling.lottery import Lottery

_ = Messages(__name__)

T = TypeVar("T")

_MOST_PLOTTED, _MOST_GROUPS_NAMED = 40, 6
_BY_GROUP = "subjects_by_group"
_GROUP = _("Group")


def _picture(assignment: Sequence[int], groups: int) -> Chart:
    points = list(enumerate(assignment[:_MOST_PLOTTED], 1))
    return Chart(
        _("The group of subjects 1 to {last}", last=len(points)),
        _("The groups follow one another in no set order."),
        x=Axis(listing.SUBJECT, whole=True),
        y=Axis(_GROUP, 0.5, groups + 0.5, whole=True),
        marks=[Dots(points)],
        height=min(28 * groups, 160),
    )


def _by_group(subjects: Sequence[T], assignment: Sequence[int], groups: int) -> list[list[T]]:
    members: list[list[T]] = [[] for _group in range(groups)]
    for subject, group in zip(subjects, assignment, strict=True):
        members[group - 1].append(subject)
    return members


def _written_out(
    names: Sequence[str] | None, assignment: Sequence[int], groups: int
) -> Iterator[Sentence]:
    if names:
        yield named.numbering(names)
    if len(assignment) <= MOST_NAMED and groups <= _MOST_GROUPS_NAMED:
        subjects: Sequence[Text] = names or range(1, len(assignment) + 1)
        for group, own in enumerate(_by_group(subjects, assignment, groups), 1):
            yield Sentence(
                _("Subjects of group {group}: {numbers}.", group=group, numbers=joined(own))
            )


def allocation(inputs: Inputs, lottery: Lottery) -> Findings:
    names, groups = inputs.get(named.SUBJECTS), inputs[form.GROUPS]
    n = len(names) if names else inputs[form.ALLOCATED]
    if groups > n:
        raise form.GROUPS.refuse(_("There cannot be more groups than subjects."))
    assignment = lottery.allocate(n=n, groups=groups)
    tally = Counter(assignment)
    sizes = [tally[group + 1] for group in range(groups)]
    values = Values(seed=lottery.seed, assignment=assignment, group_sizes=sizes)
    spare = n % groups

    def row(i: int) -> list[Text]:
        return [*([names[i]] if names else []), values.show("assignment", COUNT, i)]

    python = replay(values, "groups", "allocate", {"assignment": "groups"}, n=n, groups=groups)
    caption, picture = _("The allocation"), _picture(assignment, groups)
    pictures: list[Block]
    if names:
        values[_BY_GROUP] = _by_group(names, assignment, groups)
        members = "[name for name, own in zip(subjects, groups) if own == group]"
        expression = f"[{members} for group in range(1, {groups + 1})]"
        python = named.with_names(python, names, _BY_GROUP, expression)
        header = [listing.SUBJECT, named.NAME, _GROUP]
        pictures = [named.named_table(caption, header, row, n), picture]
    else:
        pictures = [picture, listing.numbered_table(caption, [listing.SUBJECT, _GROUP], row, n)]

    least = values.show("group_sizes", COUNT, groups - 1)
    note = _.plural(
        "The first group takes the {n} spare subject.",
        "The first {n} groups each take a spare subject.",
        spare,
    )
    return Findings(
        values,
        answer=[
            Figure(
                _("Subjects in each group"),
                Number((sizes[-1], sizes[0]), COUNT) if spare else least,
            ),
            seed_figure(values),
            *_written_out(names, assignment, groups),
            Sentence(
                _(
                    "Chance alone allocated the {n} subjects to the {groups} groups, so neither "
                    "their traits nor anyone's choice decided who went where.",
                    n=n,
                    groups=groups,
                )
            ),
        ],
        cautions=[],
        pictures=pictures,
        working=[
            Step(
                _("Places in each of the g groups"),
                "floor(n / g)",
                least,
                note=note if spare else None,
                n=n,
                g=groups,
            ),
            Sentence(_("Each subject in turn draws one of the places that are left.")),
            GENERATOR,
        ],
        folds=[],
        python=python,
    )
