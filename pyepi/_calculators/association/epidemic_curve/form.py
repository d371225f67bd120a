"""The inputs of an epidemic curve."""

import re

from pyepi._data.errors import UnreadableError
from pyepi._data.typed.numbers import Reading
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.date_fields import DateAndTime, DateColumn
from pyepi._inputs.data.fields import OneColumn
from pyepi._inputs.fields import Choice, Whole
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages, Text
from pyepi._stats.epidemic import FIRST_YEAR, HOURS, LAST_YEAR, Width

_ = Messages(__name__)

AUTOMATIC = "auto"


class _Widths(Choice[str]):
    def read(self, raw: object, reading: Reading) -> str:
        hours = re.fullmatch(r"(\d+)(?:[.,]0+)?\s*(?:h|hours?|heures?)?", str(raw).strip().lower())
        return super().read(hours[1] if hours else raw, reading)


class _Year(Whole):
    def read(self, raw: object, reading: Reading) -> int:
        year = super().read(raw, reading)
        if not FIRST_YEAR <= year <= LAST_YEAR:
            raise UnreadableError(_("Type the year in four digits, such as 2024."))
        return year


WIDTHS: dict[Width, Text] = {
    **{hours: _.plural("{n} hour", "{n} hours", hours) for hours in HOURS},
    "day": _("1 day"),
    "week": _("1 week"),
    "month": _("1 month"),
}

ONSET = DateColumn("onset", _("Date of onset"))
ONSET_TIME = OneColumn(
    "onset_time",
    _("Time of onset"),
    holds="times_of_day",
    optional=True,
    hint=_("Only if the times have a column of their own."),
)
GROUP = OneColumn("group", _("Colour the cases by"), holds="levels", optional=True)
EXPOSURE_TIME = DateAndTime(
    "exposure_time",
    _("Date and time of exposure"),
    like=ONSET,
    optional=True,
    hint=_("For the incubation period after a meal or another event: 2024-03-25 20:00."),
)
EXPOSED_AT = DateColumn(
    "exposed_at",
    _("Each subject's own exposure"),
    or_times=True,
    optional=True,
    hint=_("Only if a column gives its time or date, such as the time of each guest's meal."),
)
YEAR = _Year(
    "year",
    _("Year of the first date"),
    optional=True,
    hint=_("Only if the dates have no year. Bars of a week need it."),
)
INTERVAL = _Widths(
    "interval",
    _("Width of a bar"),
    {AUTOMATIC: _("Automatic"), **{str(width): label for width, label in WIDTHS.items()}},
    default=AUTOMATIC,
)

FORM = Form(DATA, ONSET, ONSET_TIME, EXPOSURE_TIME, EXPOSED_AT, GROUP, INTERVAL, More(YEAR))
