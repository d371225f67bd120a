"""Predictive values, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    yield _(
        "Predictive values were computed by Bayes' formula {cite}, with sensitivity, specificity "
        "and prevalence taken as known.",
        cite=run.cite("Vecchio"),
    )


ACCOUNT = Account(_methods, working=whole_working)
