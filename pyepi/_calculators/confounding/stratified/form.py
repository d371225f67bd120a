"""The inputs of the stratified analysis, and its results under their keys."""

from collections.abc import Sequence
from typing import NamedTuple

from pyepi._calculators.confounding.stratified.scales import ODDS, RISKS, SCALE_OF, RatioScale
from pyepi._calculators.shared.designs import CELL_HEADINGS, DESIGN, SWAPS, Design
from pyepi._calculators.shared.from_data.way import FromData
from pyepi._inputs.count_table import CountTable
from pyepi._inputs.fields import CONFIDENCE, Flag, Label
from pyepi._inputs.grids import Grid
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._inputs.sequences import Names
from pyepi._language.messages import Messages, Text
from pyepi._report.values import Values
from pyepi._stats.tables.stratified import (
    NoInformativeStratumError,
    StratifiedAnalysis,
    Stratum,
    relative_change,
    stratified_analysis,
)

_ = Messages(__name__)

STRATUM = _("Stratum")
TABLES = CountTable("tables", _("Counts in each stratum"), width=4)
NAMES = Names("names", _("Names of the strata"))
FACTOR = Label("factor_label", _("Name of the third factor"), default=_("Third factor"))
BY_ODDS = Flag(
    "by_odds_ratio",
    _("Work with the odds ratio, whatever the design"),
    hint=_("As many courses do, or to compare with a logistic regression."),
)

FROM_DATA = FromData("stratified")
FORM = Form(
    FROM_DATA.or_typed(
        Grid(
            TABLES.label,
            TABLES,
            row=STRATUM,
            add=_("Add a stratum"),
            names=NAMES,
            headings=CELL_HEADINGS,
            swaps=SWAPS,
            hint=_("One row for each level of the third factor, such as each age group."),
        ),
        FACTOR,
    ),
    DESIGN,
    More(BY_ODDS, CONFIDENCE),
)


class StratifiedStudy(NamedTuple):
    analysis: StratifiedAnalysis
    names: Sequence[str]
    factor: Text
    design: Design
    confidence: float
    scale: RatioScale

    @property
    def has_risks(self) -> bool:
        return self.design != "case-control"

    @property
    def strata(self) -> list[tuple[str, Stratum]]:
        return list(zip(self.names, self.analysis.strata, strict=True))

    @property
    def informative(self) -> list[tuple[str, Stratum]]:
        return [(name, stratum) for name, stratum in self.strata if stratum.weight is not None]

    @property
    def has_interaction(self) -> bool:
        analysis = self.analysis
        test = analysis.interaction if self.scale is ODDS else analysis.risk_ratio_interaction
        return test is not None and self.is_significant(test.p)

    def is_significant(self, p: float | None) -> bool:
        return p is not None and p < 1 - self.confidence


def read_study(inputs: Inputs) -> StratifiedStudy:
    names = NAMES.of(inputs, len(inputs[TABLES]))
    try:
        analysis = stratified_analysis(inputs[TABLES], confidence=inputs[CONFIDENCE])
    except NoInformativeStratumError:
        raise TABLES.refuse(
            _(
                "At least one stratum needs exposed and unexposed subjects, and ill and well "
                "ones. Merge strata, or check the counts."
            )
        ) from None
    scale = ODDS if inputs[BY_ODDS] else SCALE_OF[inputs[DESIGN]]
    return StratifiedStudy(
        analysis, names, inputs[FACTOR], inputs[DESIGN], inputs[CONFIDENCE], scale
    )


def results(study: StratifiedStudy) -> Values:
    analysis, strata = study.analysis, study.analysis.strata
    values = Values(
        strata_used=analysis.strata_used,
        woolf_weight=[stratum.weight for stratum in strata],
        crude_change=analysis.crude_change,
    )
    values["stratum_odds_ratio"] = [stratum.odds_ratio.estimate for stratum in strata]
    values["stratum_odds_ratio.ci"] = [stratum.odds_ratio.ci for stratum in strata]
    values.put_estimate("crude_odds_ratio", analysis.crude_odds_ratio)
    values.put_estimate("mh_odds_ratio", analysis.mh_odds_ratio)
    values.put_estimate("woolf_odds_ratio", analysis.woolf_odds_ratio)
    values.put_test("cmh", analysis.cmh)
    values.put_test("interaction", analysis.interaction)
    values.put_test("breslow_day_tarone", analysis.breslow_day_tarone)
    for key, link in (
        ("confounder_disease", analysis.disease_link),
        ("confounder_exposure", analysis.exposure_link),
    ):
        values.put_test(key, link.test)
        values.put_estimate(f"{key}_odds_ratio", link.odds_ratio)
    if study.has_risks:
        values["stratum_risk_ratio"] = [stratum.risk_ratio.estimate for stratum in strata]
        values["stratum_risk_ratio.ci"] = [stratum.risk_ratio.ci for stratum in strata]
        values.put_estimate("crude_risk_ratio", analysis.crude_risk_ratio)
        values.put_estimate("mh_risk_ratio", analysis.mh_risk_ratio)
        values.put_estimate("mh_risk_difference", analysis.mh_risk_difference)
        values.put_test(RISKS.interaction, analysis.risk_ratio_interaction)
        values[RISKS.change] = relative_change(values["crude_risk_ratio"], values["mh_risk_ratio"])
    return values
