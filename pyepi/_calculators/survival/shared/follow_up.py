"""The columns that say how long each subject was followed, and how the follow-up ended."""

from collections.abc import Iterator, Sequence

from pyepi._calculators.shared.labels import labelled
from pyepi._data.doubts import doubtful_in
from pyepi._data.errors import excerpt
from pyepi._data.events import is_named_for_censoring
from pyepi._data.naming import some_of
from pyepi._data.words import plain_number
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import Level, OneColumn
from pyepi._inputs.fields import Real
from pyepi._inputs.items import Inputs
from pyepi._inputs.sequences import Many
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number, Style
from pyepi._report.names import whole_level

_ = Messages(__name__)

DURATION = Style(6, trim=True)
_WORKED_OUT_DURATION = Style(3, decimals=1)
_MOST_CHOSEN_TIMES = 100

TIME = OneColumn("time", _("Length of follow-up"), holds="times")
STATUS = OneColumn("status", _("Status at the end of follow-up"), holds="levels")
EVENT = Level(
    "event",
    _("Value that means the event"),
    of=STATUS,
    hint=_("Any other value means a censored time."),
)
AT_TIMES = Many(
    Real("at_times", _("Give survival at these times"), at_least=0, optional=True),
    at_most=_MOST_CHOSEN_TIMES,
)

UNKNOWN_AFTER_FOLLOW_UP = _("Survival is unknown after the last follow-up.")
REFUSALS = {
    "event_not_named": _("Say which value of “{column}” means the event: {choices}."),
    "too_many_groups": _("This column makes {count} groups; the limit is {limit}."),
}


def coding(status: str, event: str, censored_as: Sequence[str]) -> Text:
    """Always told, because data sets code the event both ways."""
    parts = {"column": labelled(status), "event": whole_level(event)}
    if not censored_as:
        return _("The event is “{event}” in column “{column}”; no time is censored.", **parts)
    return _(
        "The event is “{event}” in column “{column}”; any other value ({others}) means a censored "
        "time.",
        others=some_of(list(censored_as)),
        **parts,
    )


def coding_cautions(inputs: Inputs, event: str, censored_as: Sequence[str]) -> Iterator[Text]:
    column = excerpt(inputs[STATUS])
    if inputs.get(EVENT) is None and is_named_for_censoring(inputs[STATUS]) and plain_number(event):
        yield _(
            "The value 1 of “{column}” was taken as the event. In a column with such a name, 1 "
            "often means a censored time: if so, choose 0 as the event.",
            column=column,
        )
    doubtful = doubtful_in(inputs[DATA][inputs[STATUS]], [event, *censored_as])
    if unknown := [word for word in doubtful if word != event]:
        yield _(
            "These values of “{column}” were counted as censored times, though the outcome may be "
            "unknown: {values}.",
            column=column,
            values=some_of(unknown),
        )


def limits_text(low: Number, high: Number) -> Text:
    """The interval of a survival, if it has one. Before any event, 100% to 100% is not one."""
    return None if low.value in (None, 1) else _("{low} to {high}", low=low, high=high)


def as_an_estimate(time: Number) -> Number:
    """A time that came from dates, such as 39.260780 months, has no digits of its own to keep."""
    is_long = isinstance(time.value, float) and f"{time.value:.6g}" != f"{time.value:.12g}"
    return time._replace(style=_WORKED_OUT_DURATION) if is_long else time
