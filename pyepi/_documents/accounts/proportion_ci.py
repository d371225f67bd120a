"""A proportion, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared.populations import finite_population
from pyepi._documents.accounts.shared.tables import with_inputs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import LEVEL, Number

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    share = (
        _("The proportion for {column}", column=run.column("outcome"))
        if run.data
        else _("The proportion")
    )
    if run.shows("proportion.ci.wilson"):
        yield _(
            "{share} was estimated with Wilson's confidence interval {cite}, as fewer than 5 "
            "subjects had the trait, or lacked it.",
            share=share,
            cite=run.cite("Wilson"),
        )
    else:
        yield _(
            "{share} was estimated with a confidence interval by the normal approximation (Wald).",
            share=share,
        )
    if run.shows("z.p", "exact.p"):
        test = _("a z test") if run.shows("z.p") else _("the exact binomial test")
        yield _(
            "{share} was compared with a reference of {reference} by {test}.",
            share=share,
            reference=Number(run.given("reference"), LEVEL),
            test=test,
        )
    if run.shows("proportion.ci", "z.p"):
        yield from finite_population(run)


ACCOUNT = Account(_methods, with_inputs("events", "n"), working=whole_working)
