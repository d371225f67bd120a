"""The accuracy of a test, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared.tables import tables, typed_counts, with_tables
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Block

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    test = (
        _("{test}, against {truth},", test=run.column("test"), truth=run.column("outcome"))
        if run.data
        else _("a diagnostic test")
    )
    yield _(
        "The sensitivity and specificity of {test} were estimated with Wilson's confidence "
        "intervals {cite}.",
        test=test,
        cite=run.cite("Wilson", of="proportion-ci"),
    )
    yield _(
        "Youden's index {youden} had Newcombe's interval {newcombe}.",
        youden=run.cite("Youden"),
        newcombe=run.cite("Newcombe", of="two-by-two"),
    )
    if any(key.endswith(".ci") and "ratio" in key for key in run.keys):
        yield _(
            "The likelihood ratios and the diagnostic odds ratio had logarithmic intervals {cite}.",
            cite=run.cite("Simel"),
        )
    if run.shows("ppv.ci", "npv.ci"):
        yield _("Predictive values in the sample had Wilson's interval.")
    if run.shows("ppv_at_prevalence", "npv_at_prevalence"):
        yield _(
            "Predictive values at a given prevalence came from Bayes' formula, and their intervals "
            "from those of the likelihood ratios {cite}.",
            cite=run.cite("Mercaldo"),
        )


def _blocks(run: Run) -> list[Block]:
    counts = typed_counts(run, "True and false positives and negatives")
    others = tables(
        run, "Predictive values ({label})", "Ratios that do not depend on the prevalence"
    )
    return with_tables(run, [*others[:-1], *counts, *others[-1:]])


ACCOUNT = Account(_methods, _blocks, working=whole_working)
