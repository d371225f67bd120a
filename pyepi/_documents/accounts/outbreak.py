"""The search for an outbreak's source, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, Use, answer_and_pictures, whole_working
from pyepi._documents.accounts.shared import ratios
from pyepi._documents.accounts.shared.tables import is_titled
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Block, Sentence, Table

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    illness = run.column("outcome") if run.data else _("the illness")
    yield _(
        "The association of each exposure with {illness} was measured by {measure}, and tested by "
        "Fisher's exact test, with no correction for multiple tests.",
        illness=illness,
        measure=ratios.measure(run),
    )
    yield _(
        "The likely source was sought among the exposures whose ratio was significantly above 1, "
        "as the one with the smallest p-value."
    )
    yield from ratios.intervals(run)


def _blocks(run: Run) -> list[Block]:
    """The table of exposures has the counts, so those made from the rows give only their coding."""
    return [
        Sentence(block.note)
        if isinstance(block, Table) and is_titled(block, "Counted from the data")
        else block
        for block in answer_and_pictures(run)
    ]


def _uses(run: Run) -> list[Use]:
    shared = [name for name in (run.given("outcome"), run.given("count")) if name]
    return [Use([*shared, name], run.named(name)) for name in run.given("exposures")]


ACCOUNT = Account(_methods, _blocks, _uses, whole_working)
