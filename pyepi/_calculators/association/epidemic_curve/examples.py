"""Three invented line lists, one for each mode of spread."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from pyepi._calculators.shared.data import example_data
from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages

_ = Messages(__name__)

_BANQUET = datetime(2025, 3, 15, 20)
_HOURS_AFTER_BANQUET = (
    "6.5 7.5 8 8.5 9 9.5 9.5 10 10 10.5 10.5 11 11 11.5 11.5 12 12 12.5 13 13 13.5 14 14.5 15 "
    "15.5 16 17.5 18 19.5 21 24.5"
)
_DAILY_IN_VILLAGE = "1 0 2 3 5 4 6 5 4 5 6 4 5 6 5 4 5 3 2 1 0 1"
_DAILY_AMONG_PUPILS = "1 0 0 0 0 0 0 0 0 0 1 2 2 1 0 0 0 0 0 0 0 1 2 4 5 3 1 1 0 0 0 0 0 1 1 2 1 0"
_DAILY_AT_HOME = "0 0 0 0 0 0 0 0 0 0 0 0 1 0 0 0 0 0 0 0 0 0 1 1 2 2 1 0 0 0 0 0 1 1 3 2 2 1"

_DATE, _TIME, _GROUP = _("onset date"), _("onset time"), _("link")
_WORDS = {
    "date": _DATE,
    "time": _TIME,
    "group": _GROUP,
    "pupil": _("pupil"),
    "relative": _("relative"),
}


def _days(first: datetime, counts: str) -> Iterator[str]:
    for days, count in enumerate(counts.split()):
        yield from [(first + timedelta(days)).isoformat()[:10]] * int(count)


def _banquet() -> Iterator[str]:
    yield "date,time"
    for hours in _HOURS_AFTER_BANQUET.split():
        yield (_BANQUET + timedelta(hours=float(hours))).isoformat(",", "minutes")


def _village() -> Iterator[str]:
    yield "date"
    yield from _days(datetime(2024, 8, 19), _DAILY_IN_VILLAGE)


def _school() -> Iterator[str]:
    yield "date,group"
    for group, counts in (("pupil", _DAILY_AMONG_PUPILS), ("relative", _DAILY_AT_HOME)):
        yield from (f"{day},{group}" for day in _days(datetime(2025, 1, 13), counts))


EXAMPLES = (
    Example(
        _("After a banquet"),
        {
            "data": example_data("\n".join(_banquet()), _WORDS),
            "onset": _DATE,
            "onset_time": _TIME,
            "exposure_time": _BANQUET.isoformat(" ", "minutes"),
        },
        _(
            "Invented data. After a banquet on 15 March at 8 pm, 31 guests had diarrhoea and "
            "cramps. A single wave suggests a point source, and the incubation period narrows "
            "down the agent."
        ),
    ),
    Example(
        _("A polluted well"),
        {"data": example_data("\n".join(_village()), _WORDS), "onset": _DATE},
        _(
            "Invented data. Gastroenteritis in a village, whose well was closed on 3 September. "
            "The plateau suggests a continuing source."
        ),
    ),
    Example(
        _("Measles in a school"),
        {"data": example_data("\n".join(_school()), _WORDS), "onset": _DATE, "group": _GROUP},
        _(
            "Invented data. Measles among pupils and their relatives. Waves about 12 days apart "
            "suggest spread from person to person. Try bars of a week, which blur them."
        ),
    ),
)
