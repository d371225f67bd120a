"""The Kaplan-Meier answer, its cautions and its picture."""

from collections.abc import Iterator
from itertools import combinations

from pyepi._calculators.shared.chi_square import EXPECTED, test_figure
from pyepi._calculators.shared.labels import in_unit, with_unit
from pyepi._calculators.shared.significance import level_of, p_against
from pyepi._calculators.survival.kaplan_meier.results import CurveGroup, SurvivalStudy
from pyepi._calculators.survival.shared import curves
from pyepi._calculators.survival.shared.follow_up import (
    DURATION,
    UNKNOWN_AFTER_FOLLOW_UP,
    as_an_estimate,
)
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, PERCENT, Number
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Block, Figure, Sentence, Table
from pyepi._report.plots.canvas import TONES
from pyepi._report.plots.chart import Chart, Strip
from pyepi._report.plots.marks import Guide, Mark, Ticks
from pyepi._report.values import interval_label
from pyepi._stats.survival.kaplan_meier import KaplanMeierCurve
from pyepi._stats.tables.chi_square import LEAST_EXPECTED

_ = Messages(__name__)

MEDIAN = _("Median survival")
_MOST_BANDS = 3
_FEW_AT_RISK = 5
# Curves that each lead the other by this much somewhere have crossed in earnest.
_CLEAR_LEAD = 0.15


def _survival_at(curve: KaplanMeierCurve, time: float) -> float:
    return curves.height_at(curve.table.time, curve.table.survival, time)


def _median_figure(group: CurveGroup, confidence: float) -> Figure:
    limits = group.median_limits()
    detail = limits and _("{label}: {limits}", label=interval_label(confidence), limits=limits)
    return Figure(group.titled(with_unit(MEDIAN, group.time)), group.median, detail)


def _description(group: CurveGroup) -> Text:
    curve = group.curve
    if not curve.events:
        return _("Nobody had the event, so the curve stays at 100%.")
    if curve.median.first is None:
        return _(
            "The curve never falls to 50%, so the median is not reached: survival is still "
            "{survival} when follow-up ends, at time {time}.",
            survival=group.show("table.survival", PERCENT, len(curve.table.time) - 1),
            time=in_unit(as_an_estimate(Number(curve.times[-1], DURATION)), group.time),
        )
    if curve.median.first != curve.median.estimate:
        return _(
            "The curve falls to exactly 50% at time {first} and rests there. The median is the "
            "middle of that step, {median}.",
            first=group.duration("median.first"),
            median=group.duration("median"),
        )
    return _(
        "The estimate is that by time {median}, at least half of the subjects have had the event.",
        median=group.duration("median"),
    )


def _comparison(study: SurvivalStudy) -> Text:
    fit = study.fit
    if fit.log_rank is None or fit.expected is None:
        return _(
            "The curves cannot be tested: that needs an event at a time when two groups are still "
            "followed, and someone who outlasts it."
        )
    alpha = level_of(study.confidence)
    if fit.log_rank.p >= 1 - study.confidence:
        return _(
            "At the {alpha} level, no difference is shown between the curves: chance could "
            "explain the gap. This does not prove that survival is the same.",
            alpha=alpha,
        )
    pairs = [(g, due) for g, due in zip(study.groups, fit.expected, strict=True) if due]
    worst, _due = max(pairs, key=lambda pair: pair[0].curve.events / pair[1])
    parts = {
        "alpha": alpha,
        "group": worst.label,
        "observed": worst.show("events", COUNT),
        "expected": worst.show("expected", EXPECTED),
    }
    if _any_cross(study):
        return _(
            "At the {alpha} level, the curves differ, though their order changes with time. The "
            "excess of events is greatest in the group “{group}”: {observed} observed, for "
            "{expected} expected if survival were the same in all groups.",
            **parts,
        )
    return _(
        "At the {alpha} level, the curves differ. The event comes soonest in the group “{group}”: "
        "{observed} observed, for {expected} expected if survival were the same in all groups.",
        **parts,
    )


def _summary(study: SurvivalStudy) -> Table:
    rows: list[list[Text]] = [
        [
            g.name,
            joined([g.show("events", COUNT), g.show("subjects", COUNT)], "/"),
            g.median,
            g.median_limits(),
        ]
        for g in study.groups
    ]
    header = [
        study.group_heading,
        _("Events / subjects"),
        with_unit(_("Median"), study.time),
        interval_label(study.confidence),
    ]
    return Table(MEDIAN, header, rows)


def _readings(study: SurvivalStudy) -> Table:
    named = len(study.groups) > 1
    rows: list[list[Text]] = [
        [
            group.show("at_times.time", DURATION, row),
            *([group.name] if named else []),
            group.show("at_times.at_risk", COUNT, row),
            group.show("at_times.survival", PERCENT, row),
            group.limits("at_times", row, PERCENT),
        ]
        for row in range(len(study.fit.curves[0].at_times.time))
        for group in study.groups
    ]
    header = [
        with_unit(_("Time"), study.time),
        *([study.group_heading] if named else []),
        _("At risk"),
        "S(t)",
        interval_label(study.confidence),
    ]
    ended = any(None in curve.at_times.survival for curve in study.fit.curves)
    note = UNKNOWN_AFTER_FOLLOW_UP if ended else None
    return shortened(Table(_("Survival at the times chosen"), header, rows, note=note))


def answer(study: SurvivalStudy) -> Iterator[Block]:
    first, *others = study.groups
    if len(others) < 2:
        yield from (_median_figure(group, study.confidence) for group in study.groups)
    if not others:
        detail = _("among {n} followed", n=first.show("subjects", COUNT))
        yield Figure(_("Events"), first.show("events", COUNT), detail)
        yield Sentence(_description(first))
    else:
        if study.fit.log_rank:
            style = p_against(study.confidence)
            yield test_figure(study.values, "log_rank", _("Log-rank χ²"), style)
        yield Sentence(_comparison(study))
    if len(others) > 1 or (others and not study.fit.log_rank):
        yield _summary(study)
    if first.curve.at_times.time:
        yield _readings(study)


def _cross(first: KaplanMeierCurve, second: KaplanMeierCurve) -> bool:
    times = [c.table.time[step] for c in (first, second) for step in curves.visible(c.table.time)]
    gaps = [
        _survival_at(first, time) - _survival_at(second, time)
        for time in times
        if min(first.at_risk(time), second.at_risk(time)) >= _FEW_AT_RISK
    ]
    return max(gaps, default=0) > _CLEAR_LEAD and min(gaps) < -_CLEAR_LEAD


def _any_cross(study: SurvivalStudy) -> bool:
    return any(_cross(*pair) for pair in combinations(study.fit.curves[:TONES], 2))


def cautions(study: SurvivalStudy) -> Iterator[Text]:
    fit = study.fit
    if fit.log_rank and fit.expected:
        if min(filter(None, fit.expected)) < LEAST_EXPECTED:
            yield _(
                "A group has fewer than 5 expected events, so the log-rank p-value is only a "
                "rough guide."
            )
        if _any_cross(study):
            yield _(
                "The curves cross. The log-rank test lets early and late gaps cancel out, so it "
                "can miss a real difference."
            )
    if len(fit.curves) > TONES:
        yield _(
            "Only the first {n} groups are drawn and worked out. The test uses them all.", n=TONES
        )


def _marks(group: CurveGroup, tone: int) -> list[Mark]:
    curve = group.curve
    censored = (curve.censored_times[at] for at in curves.visible(curve.censored_times))
    return [
        curves.steps(
            curve.table.time,
            curve.table.survival,
            curve.times[-1],
            label=None if curve.group is None else group.label,
            tone=tone,
        ),
        Ticks([(time, _survival_at(curve, time)) for time in censored], tone=tone),
    ]


def pictures(study: SurvivalStudy) -> Iterator[Block]:
    groups = study.groups[:TONES]
    bands = [
        curves.band(curve.table.time, curve.table.low, curve.table.high, curve.times[-1], tone=tone)
        for tone, curve in enumerate(study.fit.curves if len(groups) <= _MOST_BANDS else ())
    ]
    yield Chart(
        _(
            "Kaplan-Meier estimate, with its {label}. A tick marks a censored time.",
            label=interval_label(study.confidence),
        )
        if bands
        else _("Kaplan-Meier estimate. A tick marks a censored time."),
        joined(
            [
                _description(g)
                if g.curve.group is None
                else joined([g.label, _description(g)], ". ")
                for g in groups
            ],
            " ",
        ),
        x=curves.time_axis(
            study.time_label, max(group.curve.times[-1] for group in groups), study.time
        ),
        y=curves.SURVIVAL_AXIS,
        marks=[
            *bands,
            Guide(y=0.5),
            *(m for tone, g in enumerate(groups) for m in _marks(g, tone)),
        ],
        height=200,
        strips=[Strip(group.titled(_("At risk")), group.curve.at_risk) for group in groups],
    )
