"""A sampling distribution, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    if run.values["correction"] == 1:
        yield _(
            "The variance of the estimate from a simple random sample was computed exactly from "
            "that of the population {cite}.",
            cite=run.cite("Cochran"),
        )
    else:
        yield _(
            "The variance of the estimate from a simple random sample drawn without replacement "
            "was computed exactly, with the finite population correction {cite}.",
            cite=run.cite("Cochran"),
        )


ACCOUNT = Account(_methods)
