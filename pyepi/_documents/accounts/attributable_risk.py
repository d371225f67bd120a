"""Attributable and prevented fractions, in a document."""

from collections.abc import Iterator

from pyepi._documents.account import Account, Run, whole_working
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


def _methods(run: Run) -> Iterator[Text]:
    if run.shows("attributable_fraction_population"):
        yield _(
            "Attributable fractions were computed from the risk ratio and the prevalence of "
            "exposure, by Levin's formula {cite} for the population.",
            cite=run.cite("Levin"),
        )
    if run.shows("prevented_fraction_population"):
        yield _(
            "For a risk ratio under 1, the prevented fractions {cite} were computed.",
            cite=run.cite("Miettinen"),
        )


ACCOUNT = Account(_methods, working=whole_working)
