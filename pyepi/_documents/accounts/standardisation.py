"""A standardised rate or ratio, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared.tables import with_tables
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Block, Table

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    if run.shows("direct_rate"):
        yield _(
            "The rate was standardised by the direct method, with Fay and Feuer's gamma confidence "
            "interval {cite}.",
            cite=run.cite("Fay"),
        )
    if run.shows("smr"):
        yield _(
            "The standardised ratio (SMR) of observed to expected cases was computed by the "
            "indirect method, with the exact Poisson confidence interval, the expected number "
            "being taken as known {cite}.",
            cite=run.cite("Breslow"),
        )


def _blocks(run: Run) -> list[Block]:
    return with_tables(run, (block for block in run.findings.working if isinstance(block, Table)))


ACCOUNT = Account(_methods, _blocks, working=whole_working)
