"""A ROC curve, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run
from pyepi._documents.accounts.shared.tables import counts_table, tables, with_tables
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Block

_ = Messages(__name__)


_AT_THE_CUTOFF = "The test is positive when “{marker}” is {rule}"


def _methods(run: Run) -> Iterator[Text]:
    yield _(
        "The ability of {marker} to discriminate {outcome} was measured by the area under the "
        "empirical ROC curve {cite}.",
        marker=run.column("marker"),
        outcome=run.column("outcome"),
        cite=run.cite("Hanley"),
    )
    if run.shows("auc.ci"):
        yield _("The area had DeLong's confidence interval {cite}.", cite=run.cite("DeLong"))
    if run.shows("separation.p"):
        yield _("Where the two groups did not overlap, an exact rank test was used.")
    if run.shows("cutoff"):
        yield _(
            "The best cut-off was the one with the highest Youden index {cite}.",
            cite=run.cite("Youden"),
        )


def _blocks(run: Run) -> list[Block]:
    found = tables(run, _AT_THE_CUTOFF)
    return with_tables(run, (counts_table(each)._replace(caption=each.caption) for each in found))


ACCOUNT = Account(_methods, _blocks)
