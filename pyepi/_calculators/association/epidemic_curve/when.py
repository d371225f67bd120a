"""Days, hours and periods in words."""

from pyepi._data.dates import DAY, HOUR, MONTHS_IN_FULL, as_datetime, day_and_month, has_year
from pyepi._language.messages import Messages, Text, joined
from pyepi._stats.epidemic import Width, needs_times

_ = Messages(__name__)

_MONTHS = (
    *(_("Jan"), _("Feb"), _("Mar"), _("Apr"), _("May"), _("Jun")),
    *(_("Jul"), _("Aug"), _("Sep"), _("Oct"), _("Nov"), _("Dec")),
)
_SPACE = "\u00a0"


def year(moment: float) -> Text:
    return str(as_datetime(moment).year)


def month(moment: float) -> Text:
    return _MONTHS[as_datetime(moment).month - 1]


def month_and_year(moment: float) -> Text:
    if not has_year(moment):
        return MONTHS_IN_FULL[as_datetime(moment).month - 1]
    return joined([month(moment), year(moment)], _SPACE)


def short_day(moment: float) -> Text:
    return day_and_month(moment, _MONTHS)


def day(moment: float) -> Text:
    if not has_year(moment):
        return day_and_month(moment)
    return joined([short_day(moment), year(moment)], _SPACE)


def clock(seconds: float) -> Text:
    """From the start of the day, so that its end is 24:00."""
    hours, minutes = divmod(int(seconds // 60), 60)
    if not minutes:
        return _("{hours}:00", hours=f"{hours:02}")
    return _("{hours}:{minutes}", hours=f"{hours:02}", minutes=f"{minutes:02}")


def day_and_time(moment: float) -> Text:
    return _("{day} at {time}", day=day(moment), time=clock(moment % DAY))


def hours_of(start: float, hours: int) -> Text:
    return _("{start} to {end}", start=clock(start % DAY), end=clock(start % DAY + hours * HOUR))


def period(start: float, width: Width) -> Text:
    """The name of a bar, for a table."""
    if isinstance(width, int) and needs_times(width):
        return joined([day(start), clock(start % DAY)], f",{_SPACE}")
    return month_and_year(start) if width == "month" else day(start)


def during(start: float, width: Width) -> Text:
    """When a bar is, to end a sentence."""
    if isinstance(width, int) and needs_times(width):
        return _("on {day}, from {hours}", day=day(start), hours=hours_of(start, width))
    if width == "week":
        return _("in the week of {day}", day=day(start))
    if width == "month":
        return _("in {month}", month=month_and_year(start))
    return _("on {day}", day=day(start))
