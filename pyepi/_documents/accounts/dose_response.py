"""A dose-response relation, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._documents.accounts.shared import ratios
from pyepi._documents.accounts.shared.tables import with_counts
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import EXACT, Number

_ = Messages(__name__)


def _trend(run: Run) -> Iterator[Text]:
    scores = run.given("scores")
    scored = (
        _("with the scores {scores}", scores=joined(Number(score, EXACT) for score in scores))
        if scores
        else _("with equally spaced scores")
    )
    if run.shows("trend.p"):
        yield _(
            "A linear trend was tested by the Cochran-Armitage test {cite}, {scored}.",
            cite=run.cite("Cochran", "Armitage"),
            scored=scored,
        )
    elif run.shows("trend_exact.p"):
        yield _(
            "As counts were small, a linear trend was tested by the exact form of the "
            "Cochran-Armitage test {cite}, {scored}.",
            cite=run.cite("Cochran", "Armitage"),
            scored=scored,
        )


def _methods(run: Run) -> Iterator[Text]:
    yield _(
        "{association} was measured at each level of exposure by {measure}, against a reference "
        "level.",
        association=ratios.association(run),
        measure=ratios.measure(run),
    )
    yield from _trend(run)
    if run.shows("chi_square.p", "exact.p"):
        test = ratios.FISHER if run.shows("exact.p") else ratios.pearson(run)
        yield _("The levels were compared as a whole by {test}.", test=test)
    yield from ratios.intervals(run)


ACCOUNT = Account(_methods, with_counts("The table"), working=whole_working)
