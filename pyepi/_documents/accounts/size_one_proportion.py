"""The size of a test of one proportion, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared import sizes
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    aim = _("to compare a proportion with a reference")
    yield from sizes.comparison(
        run, aim, _("the normal approximation {cite}", cite=run.cite("Fleiss"))
    )
    if sizes.shows_actual_power(run):
        yield _("The actual power of that test was computed from the binomial distribution.")


ACCOUNT = Account(_methods, working=whole_working)
