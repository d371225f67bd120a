"""The fold on the relative difference and phi."""

from collections.abc import Iterator

from pyepi._calculators.association.two_by_two.form import TwoByTwoStudy
from pyepi._calculators.association.two_by_two.results import derived_interval_key
from pyepi._calculators.association.two_by_two.working import margins_of
from pyepi._calculators.shared.ratios import cells_of
from pyepi._language.messages import Messages
from pyepi._language.numerals import PERCENT, Style
from pyepi._report.steps import Step
from pyepi._report.values import Values

_ = Messages(__name__)

_PHI = Style(2, decimals=3, landmark=1)


def _of_risks(study: TwoByTwoStudy, values: Values) -> Step:
    is_cohort = study.design == "cohort"
    first, second = ("R_1", "R_0") if is_cohort else ("P_1", "P_0")
    interval = derived_interval_key(study, values, "relative_difference")
    return Step(
        _("Relative difference of the risks")
        if is_cohort
        else _("Relative difference of the prevalences"),
        f"{study.ratio.symbol} - 1 = ({first} - {second}) / {second}",
        values.show("relative_difference", PERCENT),
        note=_(
            "It measures the gap between the two groups against the level in “{unexposed}”. Its "
            "limits are those of the ratio, less 1 ({interval}).",
            unexposed=study.unexposed,
            interval=values.show_interval(interval, PERCENT, study.confidence),
        ),
        **{first: values["risk_exposed"], second: values["risk_unexposed"]},
    )


def _of_exposures(values: Values) -> Iterator[Step]:
    shares = {"P_1": values["exposure_cases"], "P_0": values["exposure_controls"]}
    yield Step(
        _("Difference in exposure between cases and controls"),
        "P_1 - P_0",
        values.show("exposure_difference", PERCENT),
        **shares,
    )
    yield Step(
        _("Relative difference in exposure"),
        "(P_1 - P_0) / P_0",
        values.show("exposure_relative_difference", PERCENT),
        note=_("These compare exposures, not risks, which a case-control study cannot give."),
        **shares,
    )


def other_measures(study: TwoByTwoStudy, values: Values) -> Iterator[Step]:
    """For a table with no empty margin."""
    if study.has_risks:
        yield _of_risks(study, values)
    else:
        yield from _of_exposures(values)
    yield Step(
        _("Phi coefficient"),
        "phi = (a * d - b * c) / sqrt(n_1 * n_0 * m_1 * m_0)",
        values.show("phi", _PHI),
        note=_(
            "n₁ and n₀ are the totals of the rows, m₁ and m₀ those of the columns. φ runs from −1 "
            "to 1, and is 0 with no association. Its square is χ² over the grand total."
        ),
        **margins_of(study.table),
        **cells_of(study.table),
    )
