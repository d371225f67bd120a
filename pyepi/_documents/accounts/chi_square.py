"""A contingency table, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared import ratios
from pyepi._documents.accounts.shared.tables import with_counts
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _test(run: Run) -> Text:
    if run.shows("fisher.draws"):
        return _(
            "Fisher's exact test {cite}, whose p-value was estimated from {draws} random tables "
            "(Monte Carlo)",
            cite=run.cite("Freeman"),
            draws=run.values["fisher.draws"],
        )
    if run.shows("exact.p"):
        return _(
            "Fisher's exact test as extended by Freeman and Halton {cite}, the counts being too "
            "small for the chi-square test",
            cite=run.cite("Freeman"),
        )
    return ratios.FISHER if run.shows("fisher.p") else ratios.pearson(run)


def _methods(run: Run) -> Iterator[Text]:
    variables = (
        run.named(run.given("rows"), run.given("columns"))
        if run.data
        else _("two categorical variables")
    )
    yield _(
        "The association between {variables} was tested by {test}.",
        variables=variables,
        test=_test(run),
    )


ACCOUNT = Account(_methods, with_counts("Contingency table"), working=whole_working)
