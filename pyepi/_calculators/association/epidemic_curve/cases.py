"""From the inputs to the cases and their curve."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from pyepi._calculators.association.epidemic_curve import when
from pyepi._calculators.association.epidemic_curve.form import (
    AUTOMATIC,
    EXPOSED_AT,
    EXPOSURE_TIME,
    GROUP,
    INTERVAL,
    ONSET,
    ONSET_TIME,
    WIDTHS,
    YEAR,
)
from pyepi._data.columns import Column
from pyepi._data.dates import clear_moment
from pyepi._data.errors import InputError
from pyepi._data.onsets import Onsets, read_timeline
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._stats.epidemic import (
    MOST_BARS,
    MOST_GROUPS,
    CurveError,
    EpidemicCurve,
    counted,
    curve_of,
    incubation_hours,
    strays,
)

_ = Messages(__name__)


class Drawn(NamedTuple):
    """A curve, with the first and last of the onsets in it."""

    curve: EpidemicCurve
    first: float
    last: float


class Cases(NamedTuple):
    """`hours` are the incubation periods by row. `closer` is the curve without its `strays`.

    `exposure` is common to all, and `own` has that of each case. `notes` tell what was guessed.
    """

    dates: Column
    onsets: Onsets
    whole: Drawn
    exposure: float | None
    own: Onsets | None
    notes: Sequence[Text]
    hours: Mapping[int, float]
    strays: Sequence[int]
    closer: Drawn | None


def _refusal(error: CurveError, dates: Column, onsets: Onsets) -> InputError:
    if error.reason == "many_groups":
        return GROUP.refuse(_("Choose a column with at most {n} values.", n=MOST_GROUPS))
    if error.reason == "no_times":
        return INTERVAL.refuse(
            _(
                "No onset has a time of day, so a bar cannot be shorter than a day. Choose a "
                "column of times, or wider bars."
            )
        )
    if error.reason == "no_year":
        return YEAR.refuse(
            _("Weeks start on Monday, so they depend on the year. Type it, or choose other bars.")
        )
    first, last = (end(onsets.moments, key=onsets.moments.__getitem__) for end in (min, max))
    fault = _(
        "From {first} (row {first_row}) to {last} (row {last_row}), there would be more than {n} "
        "bars. Check these dates.",
        first=when.day(onsets.moments[first]),
        first_row=str(dates.row_number(first)),
        last=when.day(onsets.moments[last]),
        last_row=str(dates.row_number(last)),
        n=MOST_BARS,
    )
    remedy = [_("If they are right, choose wider bars.")] if error.argument == "interval" else []
    return InputError(error.argument, joined([fault, *remedy], " "))


def _cases(inputs: Inputs) -> Cases:
    data = inputs[DATA]
    dates = data[inputs[ONSET]]
    times, exposed_at, group = (
        data[name] if name else None for name in map(inputs.get, (ONSET_TIME, EXPOSED_AT, GROUP))
    )
    timeline = read_timeline(
        dates,
        times,
        exposed_at,
        read=lambda column, _field: data.read_dates(column.name, needs_year=False),
        exposure=clear_moment(inputs.get(EXPOSURE_TIME) or "", None, needs_year=False),
        year=inputs.get(YEAR),
    )
    onsets, hours = timeline.onsets, incubation_hours(timeline)
    if timeline.own and not hours:
        raise EXPOSED_AT.refuse(_("No case has both a time of exposure and a time of onset."))
    width = {AUTOMATIC: None, **{str(each): each for each in WIDTHS}}[inputs[INTERVAL]]

    def drawn(some: Onsets) -> Drawn:
        curve = curve_of(some, data.rows, width, group, hours.values())
        moments = counted(some, curve.interval).values()
        return Drawn(curve, min(moments), max(moments))

    try:
        whole = drawn(onsets)
    except CurveError as error:
        raise _refusal(error, dates, onsets) from None
    far = strays(counted(onsets, whole.curve.interval))
    closer = drawn(onsets.without(far)) if far else None
    return Cases(
        dates, onsets, whole, timeline.exposure, timeline.own, timeline.notes, hours, far, closer
    )


def cases_of(inputs: Inputs) -> Cases:
    texts = (ONSET, ONSET_TIME, GROUP, EXPOSURE_TIME, EXPOSED_AT, INTERVAL)
    picks = [*map(inputs.get, texts), inputs.get(YEAR)]
    return inputs[DATA].keeper.fit((_cases, *picks), partial(_cases, inputs))
