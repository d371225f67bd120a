"""A test of fit, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared.tables import tables, with_tables
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Block

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    if run.shows("exact.p"):
        yield _(
            "The counts were compared with a theoretical distribution by the exact multinomial "
            "test, as they were too small for the chi-square test."
        )
    elif run.shows("chi_square.p"):
        yield _(
            "The counts were compared with a theoretical distribution by Pearson's chi-square test "
            "of goodness of fit {cite}.",
            cite=run.cite("Pearson"),
        )
        if estimated := run.given("estimated_parameters"):
            yield _.plural(
                "Its degrees of freedom allowed for {n} parameter estimated from the data.",
                "Its degrees of freedom allowed for {n} parameters estimated from the data.",
                estimated,
            )
    else:
        yield _(
            "The counts were set beside those of a theoretical distribution, but were too small "
            "for a test."
        )


def _blocks(run: Run) -> list[Block]:
    return with_tables(run, tables(run, "Observed and expected counts"))


ACCOUNT = Account(_methods, _blocks, working=whole_working)
