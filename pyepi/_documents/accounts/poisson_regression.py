"""A Poisson regression, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared import models
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    parts = {
        "outcome": run.column("outcome"),
        "predictors": models.predictors(run),
        "cite": run.cite("Frome"),
    }
    if run.given("person_time"):
        yield _(
            "The rate of {outcome} was modelled by Poisson regression {cite}, with the logarithm "
            "of {time} as an offset and {predictors}.",
            time=run.column("person_time"),
            **parts,
        )
    else:
        yield _(
            "The count {outcome} was modelled by Poisson regression {cite}, {predictors}.", **parts
        )
    yield from models.crude(run)
    if models.is_widened(run) or (
        run.given("method") == "quasi-poisson" and models.has_estimates(run)
    ):
        yield _(
            "For {outcome}, standard errors were scaled by Pearson's dispersion (quasi-Poisson) "
            "{cite}, and intervals and tests followed Student's distribution.",
            outcome=run.column("outcome"),
            cite=run.cite("Wedderburn"),
        )
        yield from models.joint_tests(run)
    else:
        yield from models.inference(run, _("Poisson regression"))


ACCOUNT = Account(_methods, models.blocks, models.uses_without_zeros("person_time"), whole_working)
