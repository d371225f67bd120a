"""What may be wrong with the onsets, and which rows were left out."""

from collections.abc import Iterator, Sequence

from pyepi._calculators.association.epidemic_curve import when
from pyepi._calculators.association.epidemic_curve.cases import Cases
from pyepi._calculators.association.epidemic_curve.form import AUTOMATIC, EXPOSURE_TIME, INTERVAL
from pyepi._data.naming import rows_named, with_rows
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined, on_screen
from pyepi._language.numerals import Number, Style
from pyepi._stats.epidemic import default_width, incubation_of, needs_times

_ = Messages(__name__)

DURATION = Style(3, decimals=2, trim=True)


def _with_rows(caution: Text, cases: Cases, rows: Sequence[int]) -> Text:
    place = _("See {rows}.", rows=rows_named(list(map(cases.dates.row_number, rows))))
    return joined([caution, on_screen(joined([" ", place], ""))], "")


def _undated(cases: Cases) -> Iterator[Text]:
    if rows := cases.dates.missing:
        caution = _.plural(
            "{n} row has no date of onset, and was left out. That is as it should be if "
            "this subject was not ill.",
            "{n} rows have no date of onset, and were left out. That is as it should be "
            "for subjects who were not ill.",
            len(rows),
        )
        yield on_screen(_with_rows(caution, cases, rows))


def _untimed(cases: Cases, inputs: Inputs) -> Iterator[Text]:
    onsets, is_hourly = cases.onsets, needs_times(cases.whole.curve.interval)
    at_midnight = sorted({*onsets.at_midnight, *(cases.own.at_midnight if cases.own else ())})
    if at_midnight and (is_hourly or cases.hours):
        caution = _(
            "A date with no time was taken as midnight, which is how spreadsheets store it. "
            "Check that the time was not simply unknown.",
        )
        yield _with_rows(caution, cases, at_midnight)
    if not (onsets.untimed and onsets.has_times):
        return
    count, effects = len(onsets.untimed), []
    if is_hourly:
        effects.append(_("Such cases are left out of bars shorter than a day."))
    elif inputs[INTERVAL] == AUTOMATIC and needs_times(
        default_width(onsets.without(onsets.untimed))
    ):
        effects.append(_("Bars of hours would show more, but would leave such cases out."))
    if cases.hours:
        effects.append(_("The incubation period is that of the cases with a time."))
    if effects:
        fault = _.plural(
            "{n} case has a date but no time.",
            "{n} cases have a date but no time.",
            count,
        )
        yield joined([_with_rows(fault, cases, onsets.untimed), *effects], " ")


def _strays(cases: Cases) -> Iterator[Text]:
    rows: dict[str, list[int]] = {}
    for row in cases.strays:
        rows.setdefault(cases.dates.text(row), []).append(cases.dates.row_number(row))
    if rows:
        fault = _.plural(
            "{n} onset is far from the others. It is counted in the results, but not in the second "
            "picture.",
            "{n} onsets are far from the others. They are counted in the results, but not in the "
            "second picture.",
            len(cases.strays),
        )
        cells = with_rows(list(rows.items()))
        remedy = _("Check for a slip in the month or the year: {cells}.", cells=cells)
        yield joined([fault, on_screen(joined([" ", remedy], ""))], "")


def _before_exposure(cases: Cases) -> Iterator[Text]:
    early = [row for row, hours in cases.hours.items() if hours < 0]
    later = [hours for hours in cases.hours.values() if hours >= 0]
    if not early:
        return
    if not later:
        yield _with_rows(_("Every onset is before the exposure. Check its date."), cases, early)
        return
    if cases.onsets.has_times or all(cases.hours[row] <= -24 for row in early):
        fault = _.plural(
            "{n} onset is before the exposure: a slip, an unrelated illness, or perhaps "
            "the source.",
            "{n} onsets are before the exposure: slips, unrelated illnesses, or perhaps "
            "the source.",
            len(early),
        )
    else:
        fault = _.plural(
            "{n} onset is on the day of the exposure or before it.",
            "{n} onsets are on the day of the exposure or before it.",
            len(early),
        )
    others = incubation_of(later)
    effect = _(
        "The incubation period includes such negative times. Without them, its median is "
        "{median} h and its range {range} h.",
        median=Number(others.median, DURATION),
        range=Number(others.range, DURATION),
    )
    yield joined([_with_rows(fault, cases, early), effect], " ")


def _rough_incubation(cases: Cases, typed: str) -> Iterator[Text]:
    if not cases.hours:
        return
    has_time = cases.own.has_times if cases.own else ":" in typed
    if cases.onsets.has_times and not has_time and cases.own:
        yield _(
            "The exposures have no time, so each was taken at the start of its day. The incubation "
            "period may be up to 24 hours shorter than shown."
        )
    elif cases.onsets.has_times and not has_time and cases.exposure is not None:
        yield _(
            "The exposure has no time, so it was taken at the start of {day}. The incubation "
            "period may be up to 24 hours shorter than shown.",
            day=when.day(cases.exposure),
        )
    elif has_time and not cases.onsets.has_times:
        yield _(
            "The onsets have no time, so each was taken at the start of its day. The incubation "
            "period may be up to 24 hours longer than shown."
        )
    elif not has_time:
        yield _("With dates alone, the incubation period is known only to within a day.")


def _unknown_exposures(cases: Cases) -> Iterator[Text]:
    if cases.own and (rows := [row for row in cases.onsets.best_known() if row not in cases.hours]):
        caution = _.plural(
            "{n} case has no known time of exposure, and is left out of the incubation period.",
            "{n} cases have no known time of exposure, and are left out of the incubation period.",
            len(rows),
        )
        yield _with_rows(caution, cases, rows)


def cautions(cases: Cases, inputs: Inputs) -> Iterator[Text]:
    yield from cases.notes
    yield from _strays(cases)
    yield from _before_exposure(cases)
    yield from _rough_incubation(cases, inputs.get(EXPOSURE_TIME) or "")
    yield from _unknown_exposures(cases)
    yield from _untimed(cases, inputs)
    yield from _undated(cases)
