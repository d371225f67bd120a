"""A model's coefficients, as a story shows them and as the calculator takes them."""

from collections.abc import Sequence

from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import Number, Style
from pyepi._report.blocks import Table

_ = Messages(__name__)

INTERCEPT = _("intercept")
_LISTED = Style(1, decimals=4)


def listing(terms: Sequence[Text], figures: Sequence[tuple[float, float]]) -> tuple[Table, Text]:
    """`figures` has each term's estimate and standard error."""
    rows = list(zip(terms, figures, strict=True))
    shown = Table(
        None,
        [_("Term"), _("Estimate"), _("Standard error")],
        [[term, Number(b, _LISTED), Number(se, _LISTED)] for term, (b, se) in rows],
    )
    lines = (
        joined(["intercept" if term is INTERCEPT else term, f"{b:.8f}", f"{se:.8f}"], "; ")
        for term, (b, se) in rows
    )
    return shown, joined(lines, "\n")
