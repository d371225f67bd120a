"""The ratios of a model, side by side."""

from pyepi._calculators.shared.labels import labelled
from pyepi._calculators.shared.models.terms import Terms, per_units
from pyepi._language.messages import Messages
from pyepi._language.numerals import LEVEL, Number
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import Forest, ForestRow, Measure

_ = Messages(__name__)

_LONGEST_LABEL = 160


def forest_plots(terms: Terms) -> list[Forest]:
    """A row for each slope; no plot if there is none."""
    rows = [
        ForestRow(
            per_units(labelled(term, _LONGEST_LABEL), terms.units(term), term),
            Measure(terms.scaled(term), terms.trusted_limits(term)),
        )
        for term in terms.slopes
    ]
    ratio = terms.scale.ratio
    axis = (
        Axis(_("{name} (log scale)", name=ratio.name), log=True)
        if ratio
        else Axis(_("Coefficient, for one unit of each term"))
        if all(terms.units(term) == 1 for term in terms.slopes)
        else Axis(_("Coefficient, for one unit of each term unless stated"))
    )
    tested = any(terms.trusted(term).ci for term in terms.slopes)
    title = (
        _("Each term, with its {level} confidence interval", level=Number(terms.confidence, LEVEL))
        if tested
        else _("The estimate of each term")
    )
    return [Forest(title, rows, axis)] if rows else []
