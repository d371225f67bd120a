"""From the inputs to the cases and their curve."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from pyepi._calculators.association.epidemic_curve import when
from pyepi._calculators.association.epidemic_curve.form import (
    AUTOMATIC,
    EXPOSURE_TIME,
    GROUP,
    INTERVAL,
    ONSET,
    ONSET_TIME,
    WIDTHS,
)
from pyepi._data.columns import Column
from pyepi._data.dates import clear_moment
from pyepi._data.errors import InputError
from pyepi._data.onsets import Onsets, read_onsets
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, joined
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
    """`hours` are the incubation periods by row. `closer` is the curve without its `strays`."""

    dates: Column
    onsets: Onsets
    whole: Drawn
    exposure: float | None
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
    times, group = (
        data[name] if name else None for name in (inputs.get(ONSET_TIME), inputs.get(GROUP))
    )
    onsets = read_onsets(dates, data.dates(dates.name), times)
    exposure = clear_moment(inputs.get(EXPOSURE_TIME) or "", None)
    width = {AUTOMATIC: None, **{str(each): each for each in WIDTHS}}[inputs[INTERVAL]]

    def drawn(some: Onsets) -> Drawn:
        curve = curve_of(some, data.rows, width, group, exposure)
        moments = counted(some, curve.interval).values()
        return Drawn(curve, min(moments), max(moments))

    try:
        whole = drawn(onsets)
    except CurveError as error:
        raise _refusal(error, dates, onsets) from None
    far = strays(counted(onsets, whole.curve.interval))
    hours = {} if exposure is None else incubation_hours(onsets, exposure)
    return Cases(
        dates, onsets, whole, exposure, hours, far, drawn(onsets.without(far)) if far else None
    )


def cases_of(inputs: Inputs) -> Cases:
    picks = [inputs.get(field) for field in (ONSET, ONSET_TIME, GROUP, EXPOSURE_TIME, INTERVAL)]
    return inputs[DATA].keeper.fit((_cases, *picks), partial(_cases, inputs))
