"""The agreement of two measurements, in a document."""

from collections.abc import Iterator

from pyepi._calculators.shared.from_data.paired_columns import FIRST, SECOND
from pyepi._documents.account import Account, Run
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    if first := run.inputs.get(FIRST):
        columns = run.named(first, run.inputs[SECOND])
        yield _("The agreement between {columns} was studied.", columns=columns)
    yield _(
        "Agreement between measurements was assessed by Bland and Altman's method {cite}, with "
        "the mean difference (bias) and the {level} limits of agreement.",
        cite=run.cite("Bland and Altman (1986)"),
        level=run.level,
    )
    if run.shows("icc"):
        yield _(
            "The intraclass correlation was ICC(2,1): two-way random effects, absolute agreement, "
            "single measurements {cite}.",
            cite=run.cite("Shrout"),
        )


ACCOUNT = Account(_methods)
