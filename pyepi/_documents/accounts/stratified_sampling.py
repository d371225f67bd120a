"""The plan of a stratified sample, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared.tables import tables, with_tables
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Block

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    yield _(
        "The sample was shared between the strata in proportion to their sizes, and by Neyman's "
        "optimal allocation {neyman}; the variance of each design was computed with the finite "
        "population correction of each stratum {cochran}.",
        neyman=run.cite("Neyman"),
        cochran=run.cite("Cochran"),
    )


def _blocks(run: Run) -> list[Block]:
    return with_tables(run, tables(run, "The strata"))


ACCOUNT = Account(_methods, _blocks, working=whole_working)
