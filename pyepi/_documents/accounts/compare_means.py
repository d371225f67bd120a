"""A comparison of means, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run
from pyepi._documents.accounts.shared.tables import tables, with_tables
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Block

_ = Messages(__name__)


_GROUPS = "The groups"


def _test(run: Run) -> Text:
    if run.shows("paired.p"):
        return _("the paired t test {cite}", cite=run.cite("Student"))
    if run.shows("welch.p"):
        return _(
            "Welch's t test {cite}, which does not assume equal variances",
            cite=run.cite("Welch (1947)"),
        )
    if run.shows("welch_anova.p"):
        return _(
            "Welch's analysis of variance {cite}, one standard deviation being more than twice "
            "another",
            cite=run.cite("Welch (1951)"),
        )
    return _("one-way analysis of variance")


def _methods(run: Run) -> Iterator[Text]:
    if run.data is None:
        yield _("Means were compared by {test}.", test=_test(run))
    elif run.given("paired"):
        columns = run.named(run.given("first"), run.given("second"))
        yield _("The means of {columns} were compared by {test}.", columns=columns, test=_test(run))
    else:
        yield _(
            "The mean of {outcome} was compared between the groups of {group} by {test}.",
            outcome=run.column("outcome"),
            group=run.column("group"),
            test=_test(run),
        )
    yield _("In comparisons of means, confidence intervals followed Student's distribution.")


def _blocks(run: Run) -> list[Block]:
    caption = _("Mean and standard deviation in each group")
    return with_tables(run, (table._replace(caption=caption) for table in tables(run, _GROUPS)))


ACCOUNT = Account(_methods, _blocks)
