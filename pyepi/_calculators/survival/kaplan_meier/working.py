"""The product worked row by row, the log-rank test, and the intervals."""

from collections.abc import Iterator
from functools import partial

from pyepi._calculators.shared.chi_square import EXPECTED, INITIALS, TOTAL
from pyepi._calculators.shared.labels import in_unit, with_unit
from pyepi._calculators.survival.kaplan_meier.answer import MEDIAN
from pyepi._calculators.survival.kaplan_meier.results import SURVIVAL, CurveGroup, SurvivalStudy
from pyepi._calculators.survival.shared.follow_up import DURATION, as_an_estimate
from pyepi._language.conventions import SOURCE_LANGUAGE, language
from pyepi._language.messages import Messages, Text, joined, plain
from pyepi._language.numerals import COUNT, EXACT, GENERAL, STATISTIC, Number
from pyepi._report.abridging import long_table
from pyepi._report.blocks import Block, Fold, Heading, Sentence, Table
from pyepi._report.formulas.typesetting import MOST_TERMS
from pyepi._report.plots.canvas import TONES
from pyepi._report.steps import Step
from pyepi._report.values import interval_label
from pyepi._stats.critical_values import critical_value

_ = Messages(__name__)

_ROWS_AS_STEPS = 2
_GROUPS_IN_VIEW = 2
_METHODS = {"": _("Log-log"), ".log": _("Log"), ".plain": _("Plain")}


def _step_time(group: CurveGroup, row: int) -> Text:
    """Rounded, unless the steps would then have one title."""
    times = [as_an_estimate(Number(t, DURATION)) for t in group.curve.table.time[:_ROWS_AS_STEPS]]
    if len({plain(time, language(SOURCE_LANGUAGE)) for time in times}) < len(times):
        return in_unit(group.show("table.time", DURATION, row), group.time)
    return group.duration("table.time", row)


def _product_step(group: CurveGroup, row: int) -> Step:
    table = group.curve.table
    return Step(
        group.titled(_("Survival at time {time}", time=_step_time(group, row))),
        "S = S_before * ((l - d) / l)",
        group.show("table.survival", SURVIVAL, row),
        words={"before": _("before")},
        S_before=table.survival[row - 1] if row else 1,
        l=table.at_risk[row],
        d=table.events[row],
    )


def _life_row(group: CurveGroup, row: int) -> list[Text]:
    at_risk, events = group.curve.table.at_risk[row], group.curve.table.events[row]
    before = _product_step(group, row).shown_numbers()["S_before"]
    assert isinstance(before, int | float)
    return [
        group.show("table.time", DURATION, row),
        group.show("table.at_risk", COUNT, row),
        group.show("table.events", COUNT, row),
        joined([Number(before, EXACT), " × ", at_risk - events, "/", at_risk], ""),
        group.show("table.survival", SURVIVAL, row),
    ]


def _life_table(group: CurveGroup) -> Block:
    if not group.curve.events:
        return Sentence(group.titled(_("With no event, there is nothing to multiply")))
    return long_table(
        group.titled(_("Life table")),
        ["t", _("At risk (l)"), _("Events (d)"), _("Product"), "S(t)"],
        partial(_life_row, group),
        len(group.curve.table.time),
    )


def _first_expectation(study: SurvivalStudy) -> Step:
    curves = study.fit.curves
    time = min(curve.table.time[0] for curve in curves if curve.events)
    events = sum(curve.table.events[0] for curve in curves if curve.table.time[:1] == (time,))
    own, everyone = curves[0].at_risk(time), sum(curve.at_risk(time) for curve in curves)
    return Step(
        _(
            "Events expected in the group “{group}” at the first event time, {time}",
            group=study.groups[0].label,
            time=in_unit(as_an_estimate(Number(time, DURATION)), study.time),
        ),
        "e = d * (l_1 / l)",
        Number(events * own / everyone, GENERAL),
        note=_(
            "If survival were the same in all groups, each would take its share of the d events: "
            "l₁ of the l at risk. Adding over all the event times gives the expected count."
        ),
        d=events,
        l_1=own,
        l=everyone,
    )


def _log_rank(study: SurvivalStudy) -> Iterator[Block]:
    fit, groups = study.fit, study.groups
    if not (fit.log_rank and fit.expected and fit.variances):
        return
    yield Heading(_("The log-rank test"))
    yield _first_expectation(study)
    total = sum(curve.events for curve in fit.curves)
    yield Table(
        _("Events in each group"),
        [study.group_heading, _("Observed"), _("Expected")],
        [[g.name, g.show("events", COUNT), g.show("expected", EXPECTED)] for g in groups],
        [TOTAL, total, total],
    )
    compared = [position for position, due in enumerate(fit.expected) if due]
    if len(compared) == 2:
        yield Step(
            _("Compare observed with expected, in either group"),
            "chi**2 = (O - E)**2 / V",
            study.values.show("log_rank.stat", STATISTIC),
            note=_(
                "V is the variance of the gap: the sum of e (1 − l₁/l) (l − d)/(l − 1) over the "
                "event times."
            ),
            words=INITIALS,
            O=fit.curves[compared[0]].events,
            E=fit.expected[compared[0]],
            V=fit.variances[compared[0]],
        )
        return
    pairs = [(fit.curves[position].events, fit.expected[position]) for position in compared]
    yield Step(
        _("Compare observed with expected: the shortcut by hand"),
        "chi**2 = sum((O - E)**2 / E)",
        Number(sum((seen - due) ** 2 / due for seen, due in pairs), STATISTIC),
        note=_(
            "The shortcut is never larger than the test itself, which uses the variances and "
            "covariances of the gaps, and gives {stat}.",
            stat=study.values.show("log_rank.stat", STATISTIC),
        ),
        words=INITIALS,
        O=[seen for seen, _due in pairs],
        E=[due for _seen, due in pairs],
    )


def working(study: SurvivalStudy) -> Iterator[Block]:
    yield Sentence(
        _(
            "Survival starts at 1. At each time t with an event, count the subjects at risk (l) "
            "and the events (d): survival is multiplied by the share who get through. Someone "
            "censored is at risk up to their own time, and then leaves without lowering the curve: "
            "that is why the number at risk can fall by more than d from one row to the next."
        )
    )
    if first := next((group for group in study.groups if group.curve.events), None):
        rows = range(min(_ROWS_AS_STEPS, len(first.curve.table.time)))
        yield from (_product_step(first, row) for row in rows)
    yield from map(_life_table, study.groups[:_GROUPS_IN_VIEW])
    yield from _log_rank(study)


def _interval_steps(group: CurveGroup, confidence: float) -> Iterator[Step]:
    """At the median, or at the last row whose sum is short enough to be written out."""
    table = group.curve.table
    rows = [row for row, se in enumerate(table.se[:MOST_TERMS]) if se]
    if not rows:
        return
    row = next((row for row in rows if table.time[row] == group.curve.median.first), rows[-1])
    time = group.duration("table.time", row)
    events, at_risk = table.events[: row + 1], table.at_risk[: row + 1]
    total = sum(d / (n * (n - d)) for d, n in zip(events, at_risk, strict=True))
    yield Step(
        group.titled(_("Greenwood's sum, over the event times up to {time}", time=time)),
        "v = sum(d / (l * (l - d)))",
        Number(total, GENERAL),
        d=events,
        l=at_risk,
    )
    yield Step(
        _("Standard error at time {time}", time=time),
        "SE = S * sqrt(v)",
        group.show("table.se", SURVIVAL, row),
        S=table.survival[row],
        v=total,
    )
    yield Step(
        _("{label}, built on the log-log scale", label=interval_label(confidence)),
        "CI = S ** exp(0 ± z * sqrt(v) // ln(S))",
        Number((table.low[row], table.high[row]), SURVIVAL),
        S=table.survival[row],
        z=critical_value(confidence),
        v=total,
    )


def _interval_row(group: CurveGroup, row: int) -> list[Text]:
    return [
        group.show("table.time", DURATION, row),
        group.show("table.survival", SURVIVAL, row),
        group.show("table.se", SURVIVAL, row),
        *(group.limits("table", row, SURVIVAL, method) for method in _METHODS),
    ]


def _intervals(study: SurvivalStudy) -> Iterator[Block]:
    groups = [group for group in study.groups[:TONES] if group.curve.events]
    label = interval_label(study.confidence)
    yield from _interval_steps(groups[0], study.confidence)
    yield Sentence(
        _(
            "The curve shows log-log limits, as SAS and Stata do: they always stay between 0 and "
            "1. R's survfit gives log limits unless told otherwise. Plain limits, S ± z × SE, are "
            "the easiest by hand and the least accurate."
        )
    )
    for group in groups:
        yield long_table(
            group.titled(_("{label} of S(t)", label=label)),
            ["t", "S(t)", _("SE"), *_METHODS.values()],
            partial(_interval_row, group),
            len(group.curve.table.time),
        )


def _medians(study: SurvivalStudy) -> Table:
    groups, label = study.groups, interval_label(study.confidence)
    rows: list[list[Text]] = [
        [
            _("Median, from the graph"),
            *(as_an_estimate(g.show("median.first", DURATION)) for g in groups),
        ],
        [_("Median, as in R"), *(g.median for g in groups)],
        *(
            [joined([label, name], " · "), *(g.median_limits(key) for g in groups)]
            for key, name in _METHODS.items()
        ),
    ]
    return Table(
        _("The median and its {label}", label=label),
        ["", *(g.label for g in groups)],
        rows,
        note=_(
            "Read from the graph, the median is the first time at which S(t) is 0.5 or less. "
            "Where the curve rests on exactly 0.5, R takes the middle of that step. The limits "
            "are the times at which the edges of the band reach 0.5."
        ),
    )


def folds(study: SurvivalStudy) -> Iterator[Fold]:
    if others := study.groups[_GROUPS_IN_VIEW:TONES]:
        yield Fold(_("Life tables of the other groups"), list(map(_life_table, others)))
    if any(curve.events for curve in study.fit.curves[:TONES]):
        yield Fold(_("Confidence intervals"), list(_intervals(study)))
        yield Fold(with_unit(MEDIAN, study.time), [_medians(study)])
