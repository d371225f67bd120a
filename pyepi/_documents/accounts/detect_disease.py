"""The size of a search for a disease, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import LEVEL, Number

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    law = (
        _("the hypergeometric distribution {cite}", cite=run.cite("Cameron"))
        if run.given("population_size")
        else _("the binomial distribution")
    )
    parts: dict[str, Text] = {"law": law, "sensitivity": Number(run.given("sensitivity"), LEVEL)}
    if run.given("confidence"):
        yield _(
            "The sample size needed to detect the disease with {level} confidence was computed "
            "from {law}, for a test with a sensitivity of {sensitivity} and perfect specificity.",
            level=run.level,
            **parts,
        )
    else:
        yield _(
            "The chance of detecting the disease was computed from {law}, for a test with a "
            "sensitivity of {sensitivity} and perfect specificity.",
            **parts,
        )


ACCOUNT = Account(_methods, working=whole_working)
