"""A drawn list is the one place where a document names subjects."""

from collections.abc import Iterator

from pyepi._documents.account import Run
from pyepi._language.messages import Messages
from pyepi._report.blocks import Block, Sentence

_ = Messages(__name__)


def naming_caution(run: Run) -> Iterator[Block]:
    if run.given("subjects"):
        yield Sentence(_("This section names subjects, since their list is its result."))
