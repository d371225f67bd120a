"""Matched pairs, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared.tables import with_counts
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    test = (
        _("McNemar's test {cite}, without continuity correction", cite=run.cite("McNemar"))
        if run.shows("mcnemar.p")
        else _(
            "the exact form of McNemar's test {cite}, the discordant pairs being few",
            cite=run.cite("McNemar"),
        )
    )
    if run.data is None:
        yield _("Paired proportions were compared by {test}.", test=test)
    else:
        columns = run.named(run.given("first"), run.given("second"))
        yield _(
            "The paired proportions of {columns} were compared by {test}.",
            columns=columns,
            test=test,
        )
    if run.shows("difference.ci"):
        yield _(
            "The difference between paired proportions had Bonett and Price's confidence interval "
            "{cite}.",
            cite=run.cite("Bonett"),
        )
    if run.shows("odds_ratio.ci"):
        yield _(
            "The paired odds ratio was the ratio of the discordant pairs, with its exact interval."
        )


ACCOUNT = Account(_methods, with_counts("The table of pairs"), working=whole_working)
