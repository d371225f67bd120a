"""The agreement of two observers, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared.tables import is_titled, typed_counts, with_tables
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Block

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    observers = (
        run.named(run.given("first"), run.given("second")) if run.data else _("two observers")
    )
    kappa: Text = _("Cohen's kappa {cite}", cite=run.cite("Cohen"))
    if run.shows("kappa_linear"):
        kappa = _("{kappa}, with linear weights", kappa=kappa)
    elif run.shows("kappa_quadratic"):
        kappa = _("{kappa}, with quadratic weights", kappa=kappa)
    yield _(
        "Agreement between {observers} was measured by {kappa}.", observers=observers, kappa=kappa
    )
    if any(key.endswith((".ci", ".p")) for key in run.keys):
        yield _(
            "Inference on kappa used the standard errors of Fleiss, Cohen and Everitt {cite}.",
            cite=run.cite("Fleiss"),
        )
    if any(is_titled(block, _GRADED) for block in run.blocks):
        yield _("Kappa was graded on the scale of Landis and Koch {cite}.", cite=run.cite("Landis"))


_GRADED = "On the scale of Landis and Koch, this kappa means {band}."


def _blocks(run: Run) -> list[Block]:
    found = typed_counts(run, "The counts x, with their row totals r and column totals c")
    return with_tables(run, found)


ACCOUNT = Account(_methods, _blocks, working=whole_working)
