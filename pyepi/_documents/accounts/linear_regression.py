"""A linear regression, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared import models
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    yield _(
        "{outcome} was modelled by least-squares linear regression {cite}, {predictors}.",
        outcome=run.column("outcome"),
        cite=run.cite("Draper"),
        predictors=models.predictors(run),
    )
    yield from models.crude(run)
    if any(key.startswith("coefficient.") and key.endswith(".p") for key in run.keys):
        yield _(
            "In linear regression, confidence intervals and tests of the coefficients followed "
            "Student's distribution."
        )
    yield from models.joint_tests(run)


ACCOUNT = Account(_methods, models.blocks, models.uses, whole_working)
