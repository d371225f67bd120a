"""A logistic regression, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared import models
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    parts = {"outcome": run.column("outcome"), "predictors": models.predictors(run)}
    if run.given("method") == "firth":
        yield _(
            "{outcome} was modelled by logistic regression with Firth's penalised likelihood "
            "{cite}, {predictors}.",
            cite=run.cite("Firth"),
            **parts,
        )
    else:
        yield _(
            "{outcome} was modelled by logistic regression {cite}, {predictors}.",
            cite=run.cite("Hosmer"),
            **parts,
        )
    yield from models.crude(run)
    yield from models.inference(run, _("logistic regression"))
    if run.shows("hosmer_lemeshow.p"):
        yield _(
            "Calibration was checked by the Hosmer-Lemeshow test {cite}.", cite=run.cite("Hosmer")
        )


ACCOUNT = Account(_methods, models.blocks, models.uses_without_zeros("count"), whole_working)
