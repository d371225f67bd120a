"""The ratios of a model, side by side."""

from pyepi._calculators.shared.models.terms import Terms
from pyepi._language.messages import Messages
from pyepi._language.numerals import LEVEL, Number
from pyepi._report.names import short
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import Forest, ForestRow, Measure

_ = Messages(__name__)

_LONGEST_LABEL = 160


def forest_plots(terms: Terms) -> list[Forest]:
    """A row for each slope; no plot if there is none."""
    rows = [
        ForestRow(
            short(term, _LONGEST_LABEL), Measure(terms.effect(term), terms.effect(term, ".ci"))
        )
        for term in terms.slopes
    ]
    ratio = terms.scale.ratio
    axis = (
        Axis(_("{name} (log scale)", name=ratio.name), log=True)
        if ratio
        else Axis(_("Coefficient, for one unit of each term"))
    )
    tested = any(terms.coefficients[term].ci for term in terms.slopes)
    title = (
        _("Each term, with its {level} confidence interval", level=Number(terms.confidence, LEVEL))
        if tested
        else _("The estimate of each term")
    )
    return [Forest(title, rows, axis)] if rows else []
