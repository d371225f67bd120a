"""A meta-analysis, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared.tables import tables, with_tables
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Block

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    effects = {
        "odds-ratio": _("odds ratios"),
        "risk-ratio": _("risk ratios"),
        "risk-difference": _("risk differences"),
    }[run.given("measure")]
    yield _(
        "The studies' {effects} were pooled with inverse-variance weights, under a fixed-effect "
        "model and under DerSimonian and Laird's random-effects model {cite}.",
        effects=effects,
        cite=run.cite("DerSimonian"),
    )
    yield _(
        "Heterogeneity was tested by Cochran's Q {cochran}, and measured by I² {higgins}.",
        cochran=run.cite("Cochran"),
        higgins=run.cite("Higgins"),
    )


def _blocks(run: Run) -> list[Block]:
    return with_tables(run, tables(run, "Each study's effect, and its weight in each model"))


ACCOUNT = Account(_methods, _blocks, working=whole_working)
