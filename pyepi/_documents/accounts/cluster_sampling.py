"""The plan of a cluster sample, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    if run.given("known_by") == "icc":
        yield _(
            "The design effect of cluster sampling was computed from the intraclass correlation by "
            "Kish's formula {cite}.",
            cite=run.cite("Kish"),
        )
    else:
        yield _(
            "The variance of cluster sampling was computed exactly from the population's values "
            "{cite}, and compared with that of a simple random sample.",
            cite=run.cite("Cochran"),
        )


ACCOUNT = Account(_methods)
