"""The size of a comparison of two means, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared import sizes
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    method = (
        _("the normal approximation, with the variance of group 1 under the null hypothesis")
        if run.given("method") == "course"
        else _("the normal approximation {cite}", cite=run.cite("Lachin"))
    )
    yield from sizes.comparison(run, _("to compare two means"), method)
    if sizes.shows_actual_power(run):
        yield _("The actual power of the t test was computed from the noncentral t distribution.")


ACCOUNT = Account(_methods, working=whole_working)
