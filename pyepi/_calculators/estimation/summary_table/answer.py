"""The answer and its pictures."""

from collections.abc import Iterator

from pyepi._calculators.estimation.summary_table.results import (
    GroupColumn,
    SummaryStudy,
    categories_in,
    numbers_in,
    style_of,
)
from pyepi._calculators.estimation.summary_table.table import journal_table
from pyepi._calculators.shared.data import setting
from pyepi._calculators.shared.labels import labelled, titled
from pyepi._calculators.shared.significance import is_below
from pyepi._language.messages import Messages, Text, joined, listed
from pyepi._language.numerals import COUNT, JOURNAL_SHARE, Number
from pyepi._report.abridging import quoted
from pyepi._report.blocks import Block, Figure, Sentence
from pyepi._report.names import whole_level
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import BarGroup, Bars, Forest, ForestRow, Measure
from pyepi._stats.summary_table.variables import NumericVariable, Variable

_ = Messages(__name__)

_ALPHA = 0.05
_MOST_NAMED = 12
_MOST_SERIES, _MOST_LEVELS_DRAWN = 4, 12


def _subjects(study: SummaryStudy) -> Text:
    size, groups = study.table.rows_used, len(study.groups)
    subjects = _.plural("{n} subject", "{n} subjects", size)
    if not study.group or groups == 1:
        return _("The table describes {subjects}.", subjects=subjects)
    return _(
        "The table describes {subjects}, in {groups} groups by “{column}”.",
        subjects=subjects,
        groups=groups,
        column=labelled(study.group),
    )


def _listed(names: list[Text]) -> Text:
    if len(names) > _MOST_NAMED:
        return quoted(names, _MOST_NAMED)
    return listed([quoted([name]) for name in names])


def _differences(study: SummaryStudy) -> Iterator[Text]:
    tests = {
        name: p
        for name in study.table.variables
        if (p := study.values.get(f"p.{name}")) is not None
    }
    if apart := [labelled(name) for name, p in tests.items() if is_below(p, _ALPHA)]:
        yield _(
            "At the 5% level, and with no adjustment, they differ in {variables}.",
            variables=_listed(apart),
        )
    elif tests:
        yield _("No test is significant at the 5% level, which does not prove the groups alike.")


def answer(study: SummaryStudy) -> Iterator[Block]:
    table = study.table
    yield Figure(_("Subjects"), study.values.show("rows_used", COUNT))
    yield Figure(
        _("With no value missing"),
        study.values.show("rows_complete", COUNT),
        _("{share} of them", share=Number(table.rows_complete / table.rows_used, JOURNAL_SHARE)),
    )
    yield Sentence(joined([_subjects(study), *_differences(study)], " "))
    yield journal_table(study)


def _named(study: SummaryStudy, group: GroupColumn) -> Text:
    if study.group is None or group.at is None:
        return group.name
    return setting(study.group, study.table.groups[group.at])


def picture_of(study: SummaryStudy, name: str, variable: Variable) -> Iterator[Block]:
    groups = study.groups or study.columns
    if isinstance(variable, NumericVariable):
        style = style_of(variable, "median")
        rows = [
            ForestRow(
                _named(study, group),
                Measure(Number(own.median, style), Number(own.quartiles, style)),
            )
            for group in groups
            if (own := numbers_in(variable, group)).n
        ]
        title = _("{variable}: median and quartiles", variable=labelled(name))
        yield Forest(title, rows, Axis(titled(name)), None)
    elif variable.levels:
        drawn = [group for group in groups if categories_in(variable, group).n]
        is_crowded = len(drawn) > _MOST_SERIES or len(variable.levels) > _MOST_LEVELS_DRAWN
        drawn = study.columns[:1] if is_crowded else drawn
        shares = zip(*(categories_in(variable, group).shares for group in drawn), strict=True)
        bars = [
            BarGroup(whole_level(level), [Measure(Number(share, JOURNAL_SHARE)) for share in own])
            for level, own in zip(variable.levels, shares, strict=True)
        ]
        series = [_named(study, group) for group in drawn] if len(groups) > 1 else []
        title = _("{variable}: share of each category", variable=labelled(name))
        yield Bars(title, bars, Axis(_("Share of the known values"), percent=True), series)


def pictures(study: SummaryStudy) -> Iterator[Block]:
    """What is missing, or else the first variable. The others have theirs in the working."""
    table = study.table
    gaps = {name: each.overall.missing for name, each in table.variables.items()}
    bars = [
        BarGroup(labelled(name), [Measure(Number(gaps[name] / table.rows_used, JOURNAL_SHARE))])
        for name in sorted(gaps, key=gaps.__getitem__, reverse=True)
        if gaps[name]
    ]
    if bars:
        yield Bars(_("Missing values"), bars, Axis(_("Share of the subjects"), percent=True))
    else:
        yield from picture_of(study, *next(iter(table.variables.items())))
