"""A correlation, in a document."""

from collections.abc import Iterator

from pyepi._calculators.shared.from_data.paired_columns import FIRST, SECOND
from pyepi._documents.account import Account, Run
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    if first := run.inputs.get(FIRST):
        columns = run.named(first, run.inputs[SECOND])
        yield _("The correlation between {columns} was studied.", columns=columns)
    yield _(
        "Correlation was measured by Pearson's coefficient and by Spearman's rank coefficient "
        "{cite}, each with a t test.",
        cite=run.cite("Spearman"),
    )
    if run.shows("pearson.ci"):
        yield _(
            "The {level} confidence interval of Pearson's coefficient used Fisher's z "
            "transformation {cite}.",
            level=run.level,
            cite=run.cite("Fisher"),
        )


ACCOUNT = Account(_methods)
