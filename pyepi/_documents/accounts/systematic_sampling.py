"""A systematic sample, in a document. Its list is its answer, and is given."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, answer_and_pictures
from pyepi._documents.accounts.shared.lists import naming_caution
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import SERIAL, Number
from pyepi._report.blocks import Block

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    yield _(
        "A systematic sample was taken in steps of {step}, from subject {start}.",
        step=run.values["step"],
        start=Number(run.values["start"], SERIAL),
    )
    if run.shows("variance.systematic"):
        yield _(
            "The variance of systematic sampling was computed over every possible start {cite}, "
            "and compared with that of a simple random sample.",
            cite=run.cite("Madow"),
        )


def _blocks(run: Run) -> list[Block]:
    return [*naming_caution(run), *answer_and_pictures(run)]


ACCOUNT = Account(_methods, _blocks)
