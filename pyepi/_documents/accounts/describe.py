"""The description of a series, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    what = run.column("outcome") if run.data else _("the series")
    if not run.shows("median"):
        yield _(
            "The mean and the variance (with divisor n) of {what}, which is 0 or 1, were computed.",
            what=what,
        )
        return
    yield _(
        "The distribution of {what} was summarised by its mean, standard deviation and median.",
        what=what,
    )
    if run.shows("quartiles"):
        yield _("Quartiles were found by linear interpolation {cite}.", cite=run.cite("Hyndman"))
    if run.shows("median.ci"):
        yield _(
            "The confidence interval of a median was taken from the order statistics {cite}.",
            cite=run.cite("Thompson"),
        )


ACCOUNT = Account(_methods)
