"""An incidence rate, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared.tables import with_inputs
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    yield _(
        "The incidence rate was the number of cases over the person-time at risk, with the exact "
        "Poisson confidence interval {cite}.",
        cite=run.cite("Garwood"),
    )
    if run.shows("rate.ci.wald"):
        yield _("Wald's interval was drawn beside the exact one, for comparison.")
    if run.shows("risk"):
        yield _(
            "The risk over a given time was derived from the rate, which was taken to be constant."
        )


ACCOUNT = Account(_methods, with_inputs("events", "person_time"), working=whole_working)
