"""Survival as a Cox model predicts it: for the profile, and for subjects who differ in one way."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import filterfalse

from pyepi._calculators.shared.data import setting
from pyepi._calculators.shared.labels import in_unit, labelled, titled, with_unit
from pyepi._calculators.shared.models.sentences import profile_text
from pyepi._calculators.shared.models.working import linear_predictor_step
from pyepi._calculators.survival.cox_regression.results import CoxStudy, baseline_key
from pyepi._calculators.survival.shared import curves
from pyepi._calculators.survival.shared.follow_up import (
    DURATION,
    UNKNOWN_AFTER_FOLLOW_UP,
    as_an_estimate,
    limits_text,
)
from pyepi._data.columns import Column
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import PERCENT, Number, Style
from pyepi._report.abridging import long_table
from pyepi._report.blocks import Block, Figure, Fold, Heading, Sentence, Table
from pyepi._report.plots.canvas import TONES
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Dots, Mark, Segments
from pyepi._report.steps import Step
from pyepi._report.values import interval_label
from pyepi._stats.models.design import term_values
from pyepi._stats.survival.cox_curves import CoxBaseline, CoxPrediction

_ = Messages(__name__)

Person = Mapping[str, float | str]

_VALUES_SAMPLED = 1000
_BASELINE = Style(4)


def _limits(study: CoxStudy, row: int) -> Text:
    low, high = (study.terms.values.show(f"prediction.{e}", PERCENT, row) for e in ("low", "high"))
    return limits_text(low, high)


def _time(study: CoxStudy, row: int) -> Text:
    time = study.terms.values.show("prediction.time", DURATION, row)
    return in_unit(as_an_estimate(time), study.time)


def _leading_row(study: CoxStudy, person: CoxPrediction) -> int | None:
    """The first chosen time that has an answer, or else the middle event time."""
    if not study.has_chosen_times:
        return len(person.time) // 2 if person.time else None
    return next((row for row, share in enumerate(person.survival) if share is not None), None)


def figures(study: CoxStudy) -> Iterator[Figure]:
    person, show = study.fit.prediction, study.terms.values.show
    if person and (row := _leading_row(study, person)) is not None:
        low, high, label = person.low[row], person.high[row], interval_label(study.terms.confidence)
        limits = None if low is None or low == 1 else Number((low, high), PERCENT)
        yield Figure(
            _("The profile's survival at time {time}", time=_time(study, row)),
            show("prediction.survival", PERCENT, row),
            limits and _("{label}: {limits}", label=label, limits=limits),
        )


def sentences(study: CoxStudy) -> Iterator[Sentence]:
    person, show = study.fit.prediction, study.terms.values.show
    if person and (row := _leading_row(study, person)) is not None:
        yield Sentence(
            _(
                "For the profile ({profile}), the probability of being still free of the event at "
                "time {time} is {survival}.",
                profile=_described(study, person.profile),
                time=_time(study, row),
                survival=show("prediction.survival", PERCENT, row),
            )
        )


def survival_table(study: CoxStudy, person: CoxPrediction) -> Table:
    show = study.terms.values.show
    return long_table(
        _("Predicted survival for {profile}", profile=_described(study, person.profile)),
        [with_unit(_("Time"), study.time), "S(t)", interval_label(study.terms.confidence)],
        lambda row: [
            show("prediction.time", DURATION, row),
            show("prediction.survival", PERCENT, row),
            _limits(study, row),
        ],
        len(person.time),
        UNKNOWN_AFTER_FOLLOW_UP if study.has_chosen_times and None in person.survival else None,
    )


def _described(study: CoxStudy, person: Person) -> Text:
    prediction, baseline = study.fit.prediction, study.baseline
    stratum = prediction.stratum if prediction else baseline and baseline.stratum
    return profile_text({**person, study.strata: stratum} if study.strata and stratum else person)


def _quartiles(column: Column) -> Sequence[float]:
    """Values that occur in the column, near its quartiles."""
    known: Sequence[float] = column.numbers
    known = list(filterfalse(math.isnan, known)) if column.missing or column.words else known
    sample = sorted(known[:: len(known) // _VALUES_SAMPLED + 1])
    return [sample[len(sample) * quarter // 4] for quarter in (1, 2, 3)]


def _typical(study: CoxStudy) -> Person:
    design = study.fit.design
    columns = dict.fromkeys(name for term in design.terms for name, _level in term.parts)
    return {
        name: design.levels[name][0]
        if name in design.levels
        else study.data.fact(name, _quartiles)[1]
        for name in columns
    }


def _contrasts(study: CoxStudy) -> tuple[str, Sequence[float | str]]:
    """The first predictor in the model, and the values of it to compare."""
    column = study.fit.design.terms[0].parts[0][0]
    if column in study.fit.design.levels:
        return column, study.fit.design.levels[column][:TONES]
    if column in study.terms.indicators:
        return column, (0, 1)
    return column, list(dict.fromkeys(study.data.fact(column, _quartiles)))


def _drawn(baseline: CoxBaseline) -> CoxBaseline:
    kept = curves.visible(baseline.time)
    return replace(
        baseline,
        time=tuple(baseline.time[step] for step in kept),
        log_cumulative_hazard=tuple(baseline.log_cumulative_hazard[step] for step in kept),
    )


def _survival(study: CoxStudy, baseline: CoxBaseline, person: Person) -> tuple[float, ...]:
    slopes = (coefficient.estimate for coefficient in study.fit.coefficients.values())
    pairs = zip(slopes, term_values(study.fit.design.terms, person), strict=True)
    return baseline.survival_for(sum(b * x for b, x in pairs))


def _chart(
    study: CoxStudy,
    title: Text,
    baseline: CoxBaseline,
    people: Sequence[tuple[Text, Person]],
    behind: Sequence[Mark] = (),
) -> Chart:
    lines, ends = [], []
    for tone, (label, person) in enumerate(people):
        survival = _survival(study, baseline, person)
        lines.append(
            curves.steps(baseline.time, survival, baseline.last_time, label=label, tone=tone)
        )
        share = Number(survival[-1], PERCENT)
        ends.append(
            share if label is None else _("{share} with {setting}", share=share, setting=label)
        )
    return Chart(
        title,
        _(
            "By time {time}, survival has fallen to {shares}.",
            time=in_unit(as_an_estimate(Number(baseline.last_time, DURATION)), study.time),
            shares=joined(ends),
        ),
        x=curves.time_axis(titled(study.time), baseline.last_time, study.time),
        y=curves.SURVIVAL_AXIS,
        marks=[*behind, *lines],
    )


def _uncertainty(study: CoxStudy, person: CoxPrediction, end: float) -> list[Mark]:
    if not study.has_chosen_times:
        return [curves.band(person.time, person.low, person.high, end)]
    rows = zip(person.time, person.survival, person.low, person.high, strict=True)
    known = [
        (t, s, low, high) for t, s, low, high in rows if s and low is not None and high is not None
    ]
    return [
        Segments([((t, low), (t, high)) for t, _s, low, high in known]),
        Dots([(t, s) for t, s, _low, _high in known]),
    ]


def pictures(study: CoxStudy) -> Iterator[Block]:
    if study.baseline is None:
        return
    baseline, prediction = _drawn(study.baseline), study.fit.prediction
    person = prediction.profile if prediction else _typical(study)
    if prediction:
        title = _(
            "Predicted survival, with its {label}, for {profile}",
            label=interval_label(study.terms.confidence),
            profile=_described(study, person),
        )
        behind = _uncertainty(study, prediction, baseline.last_time)
        yield _chart(study, title, baseline, [(None, person)], behind)
    column, compared = _contrasts(study)
    others = {name: value for name, value in person.items() if name != column}
    title = (
        _(
            "Predicted survival by “{column}”, for {profile}",
            column=labelled(column),
            profile=_described(study, others),
        )
        if others or study.strata
        else _("Predicted survival by “{column}”", column=labelled(column))
    )
    people = [(setting(column, value), {**others, column: value}) for value in compared]
    yield _chart(study, title, baseline, people)


def working(study: CoxStudy) -> Iterator[Block]:
    person, baseline, show = study.fit.prediction, study.baseline, study.terms.values.show
    if person is None:
        return
    yield Heading(_("The profile's survival"))
    yield linear_predictor_step(study.terms, person.term_values)
    row = _leading_row(study, person)
    if row is None or baseline is None:
        return
    step = Step(
        _(
            "Raise the baseline survival at time {time} to the power exp(L)",
            time=_time(study, row),
        ),
        "S = S_0 ** exp(L)",
        show("prediction.survival", PERCENT, row),
        note=_(
            "S₀ is the survival of a subject whose terms are all 0; exp(L) is the hazard ratio of "
            "the profile against that subject."
        ),
        S_0=curves.height_at(
            baseline.time,
            study.terms.values[f"{baseline_key(baseline)}.survival"],
            person.time[row],
        ),
        L=person.linear_predictor,
    )
    # Far from zero, S0 rounds to 0 or 1 and no calculator could redo the step.
    if step.gives_result(step.numbers) and step.gives_result(step.shown_numbers()):
        yield step


def folds(study: CoxStudy) -> Iterator[Fold]:
    person, baseline, show = study.fit.prediction, study.baseline, study.terms.values.show
    if person and person.time and not study.has_chosen_times:
        yield Fold(_("The profile's curve, in figures"), [survival_table(study, person)])
    if baseline:
        key = baseline_key(baseline)
        table = long_table(
            _("With every term at 0")
            if study.strata is None or baseline.stratum is None
            else _(
                "With every term at 0, and {stratum}",
                stratum=setting(study.strata, baseline.stratum),
            ),
            [with_unit(_("Time"), study.time), "H₀(t)", "S₀(t)"],
            lambda row: [
                show(f"{key}.time", DURATION, row),
                show(f"{key}.cumulative_hazard", _BASELINE, row),
                show(f"{key}.survival", _BASELINE._replace(landmark=1), row),
            ],
            len(baseline.time),
            _(
                "H₀ is the cumulative hazard, and S₀ = exp(−H₀). A subject whose terms are all 0 "
                "may not exist: think of an age of 0. R's basehaz gives these with centered = "
                "FALSE."
            ),
        )
        yield Fold(_("Baseline survival"), [table])
