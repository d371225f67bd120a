"""A reading of a statistical table, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    yield _(
        "Probabilities and quantiles were computed from the distribution itself {cite}, rather "
        "than read from a printed table.",
        cite=run.cite("NIST"),
    )


ACCOUNT = Account(_methods, working=whole_working)
