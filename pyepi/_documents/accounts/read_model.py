"""A published model, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared import models
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    model = {
        "linear": _("linear"),
        "logistic": _("logistic"),
        "cox": _("Cox"),
    }[run.given("model")]
    yield _(
        "Effects were worked out from the coefficients of a {model} model that had been fitted "
        "elsewhere.",
        model=model,
    )
    if any(key.endswith(".p.t") for key in run.keys):
        yield _(
            "Intervals and tests for these coefficients came from their standard errors, by "
            "Student's distribution on {df} degrees of freedom.",
            df=run.given("residual_df"),
        )
    elif any(key.endswith(".p") for key in run.keys):
        yield _(
            "Intervals and tests for these coefficients came from their standard errors, by Wald's "
            "method {cite}.",
            cite=run.cite("Wald"),
        )


ACCOUNT = Account(_methods, models.blocks, working=whole_working)
