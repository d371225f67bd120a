"""A 2 × 2 table, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared import ratios
from pyepi._documents.accounts.shared.tables import with_counts
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _measures(run: Run) -> Text:
    return {
        "cohort": _("the risk ratio, the odds ratio and the risk difference"),
        "cross-sectional": _("the prevalence ratio, the odds ratio and the prevalence difference"),
    }.get(run.given("design"), ratios.measure(run))


def _methods(run: Run) -> Iterator[Text]:
    parts = {"association": ratios.association(run), "measures": _measures(run)}
    if run.shows("chi_square.p", "fisher.p"):
        test = ratios.FISHER if run.shows("fisher.p") else ratios.pearson(run)
        yield _(
            "{association} was measured by {measures}, and tested by {test}.", test=test, **parts
        )
    else:
        yield _(
            "{association} could not be tested, as a row or a column of the table was empty.",
            association=parts["association"],
        )
    yield from ratios.intervals(run)
    yield _(
        "The proportions of a 2 × 2 table had Wilson's confidence interval {cite}.",
        cite=run.cite("Wilson", of="proportion-ci"),
    )
    if run.shows("risk_difference.ci"):
        yield _(
            "A difference between two proportions had Newcombe's interval {cite}.",
            cite=run.cite("Newcombe"),
        )


ACCOUNT = Account(_methods, with_counts("The table"), working=whole_working)
