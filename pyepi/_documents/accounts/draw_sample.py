"""A draw by lot, in a document. Its list is its answer, and is given."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, answer_and_pictures, whole_working
from pyepi._documents.accounts.shared.lists import naming_caution
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import SERIAL, Number
from pyepi._report.blocks import Block

_ = Messages(__name__)


def _drawn(run: Run) -> Text:
    if run.given("method") == "simple" and run.given("replacement"):
        return _("A simple random sample was drawn with replacement")
    return {
        "simple": _("A simple random sample was drawn without replacement"),
        "systematic": _("A systematic sample was drawn from a random start"),
        "stratified": _("A stratified random sample was drawn with proportional allocation"),
        "cluster": _("Whole clusters were drawn with equal probabilities"),
        "two-stage": _(
            "A sample was drawn in two stages, of clusters with equal probabilities and then of "
            "subjects in each"
        ),
        "allocation": _(
            "Subjects were allocated at random to groups of sizes as equal as possible"
        ),
        "digits": _("Random digits were drawn"),
    }[run.given("method")]


def _methods(run: Run) -> Iterator[Text]:
    if start := run.given("start"):
        yield _(
            "A systematic sample was taken from a given start, subject {start}.",
            start=Number(start, SERIAL),
        )
    else:
        yield _(
            "{drawn}, using the Mersenne Twister generator {cite} with the seed {seed}.",
            drawn=_drawn(run),
            cite=run.cite("Matsumoto"),
            seed=Number(run.values["seed"], SERIAL),
        )


def _blocks(run: Run) -> list[Block]:
    return [*naming_caution(run), *answer_and_pictures(run)]


ACCOUNT = Account(_methods, _blocks, working=whole_working)
