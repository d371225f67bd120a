"""A proportion, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    if run.shows("proportion.ci.wilson"):
        yield _(
            "The {level} confidence interval of a proportion was Wilson's {cite} where fewer than "
            "5 subjects had the trait, or lacked it.",
            level=run.level,
            cite=run.cite("Wilson"),
        )
    else:
        yield _(
            "The {level} confidence interval of a proportion was computed by the normal "
            "approximation (Wald).",
            level=run.level,
        )


ACCOUNT = Account(_methods)
