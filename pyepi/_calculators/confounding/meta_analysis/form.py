"""The inputs of the meta-analysis, and its results under their keys."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pyepi._calculators.shared.designs import CELL_HEADINGS, SWAPS
from pyepi._calculators.shared.ratios import ODDS_RATIO, RISK_RATIO
from pyepi._inputs.count_table import Counts, CountTable
from pyepi._inputs.fields import CONFIDENCE, Choice
from pyepi._inputs.grids import Grid
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._inputs.sequences import Names
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import PERCENT, RATIO, Style
from pyepi._report.values import Values
from pyepi._stats.tables.meta_analysis import (
    Effect,
    EffectMeasure,
    MetaAnalysis,
    TooFewStudiesError,
    meta_analysis,
)

_ = Messages(__name__)

STUDY = _("Study")
MODELS: Mapping[str, Text] = {"fixed": _("Fixed effect"), "random": _("Random effects")}
TABLES = CountTable("tables", _("Counts in each study"), width=4)
NAMES = Names("names", _("Names of the studies"))
MEASURE = Choice[EffectMeasure](
    "measure",
    _("Measure of effect"),
    {
        "odds-ratio": ODDS_RATIO.name,
        "risk-ratio": RISK_RATIO.name,
        "risk-difference": _("Risk difference"),
    },
    default="odds-ratio",
    hint=_("Only the odds ratio suits case-control studies."),
)

FORM = Form(
    Grid(
        TABLES.label,
        TABLES,
        row=STUDY,
        add=_("Add a study"),
        names=NAMES,
        headings=CELL_HEADINGS,
        swaps=SWAPS,
        totals=False,
        hint=_(
            "In a trial, the exposed are the treated. Give those with and without the event, not "
            "the totals."
        ),
    ),
    MEASURE,
    More(CONFIDENCE),
)


class Review(NamedTuple):
    analysis: MetaAnalysis
    tables: Counts
    names: Sequence[str]
    measure: EffectMeasure
    confidence: float

    @property
    def is_ratio(self) -> bool:
        return self.measure != "risk-difference"

    @property
    def style(self) -> Style:
        return RATIO if self.is_ratio else PERCENT

    @property
    def measure_name(self) -> Text:
        return MEASURE.options[self.measure]

    @property
    def used(self) -> dict[int, Effect]:
        """The studies that count, by position."""
        return {i: study for i, study in enumerate(self.analysis.studies) if study}


def read_review(inputs: Inputs) -> Review:
    tables, measure, confidence = inputs[TABLES], inputs[MEASURE], inputs[CONFIDENCE]
    names = NAMES.of(inputs, len(tables))
    for row, (a, b, c, d) in enumerate(tables):
        if not (a + b and c + d):
            message = _(
                "The study “{name}” has an empty group. Fill it in, or remove the study.",
                name=names[row],
            )
            raise TABLES.refuse(message, (row, 2 if a + b else 0))
    try:
        analysis = meta_analysis(tables, measure=measure, confidence=confidence)
    except TooFewStudiesError:
        raise TABLES.refuse(
            _(
                "A ratio needs two studies in which some subjects had the event and some did not. "
                "Add a study, or choose the risk difference."
            )
        ) from None
    return Review(analysis, tables, names, measure, confidence)


def results(review: Review) -> Values:
    analysis = review.analysis
    values = Values(
        studies_used=len(review.used),
        i_squared=analysis.i_squared,
        tau_squared=analysis.tau_squared,
    )
    values["study_effect"] = [study and study.estimate for study in analysis.studies]
    values["study_effect.ci"] = [study and study.ci for study in analysis.studies]
    values.put_test("heterogeneity", analysis.heterogeneity)
    for key, model in (("fixed", analysis.fixed), ("random", analysis.random)):
        values.put_estimate(key, model)
        values[f"{key}_test.stat"], values[f"{key}_test.p"] = model.test.stat, model.test.p
        values[f"{key}_weight"] = model.weights
    return values
