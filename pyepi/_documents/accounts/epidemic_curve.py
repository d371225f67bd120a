"""An epidemic curve, in a document."""

from collections.abc import Iterator

from pyepi._calculators.association.epidemic_curve.cases import cases_of
from pyepi._calculators.association.epidemic_curve.form import (
    EXPOSED_AT,
    EXPOSURE_TIME,
    ONSET,
    WIDTHS,
)
from pyepi._documents.account import Account, Run, Use
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    width = cases_of(run.inputs).whole.curve.interval
    yield _(
        "The epidemic curve counted the cases by onset of illness, in intervals of {width} {cite}.",
        width=_("1 week from Monday") if width == "week" else WIDTHS[width],
        cite=run.cite("CDC"),
    )
    if name := run.inputs.get(EXPOSED_AT):
        yield _(
            "The incubation period was the time from each case's own exposure ({column}) to onset, "
            "where both were known, and was described by its median and range.",
            column=run.named(name),
        )
    elif run.inputs.get(EXPOSURE_TIME):
        yield _(
            "The incubation period was the time from exposure to onset, and was described by its "
            "median and range."
        )


def _uses(run: Run) -> Iterator[Use]:
    cases = cases_of(run.inputs)
    untimed = len(cases.onsets.moments) - cases.whole.curve.cases
    yield Use([run.inputs[ONSET]], others=[(_("no time of onset"), untimed)] if untimed else ())


ACCOUNT = Account(_methods, uses=_uses)
