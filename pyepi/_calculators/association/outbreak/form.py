"""The inputs of an outbreak investigation, and its results under their keys."""

import math
from typing import NamedTuple

from pyepi._calculators.association.shared.small_counts import put_replacements
from pyepi._calculators.shared.designs import CELL_HEADINGS, DESIGNS, SWAPS, Design
from pyepi._calculators.shared.designs import DESIGN as ANY_DESIGN
from pyepi._calculators.shared.from_data.way import FromData
from pyepi._calculators.shared.ratios import RATIO_OF, Ratio, put_ratios
from pyepi._inputs.count_table import CountTable
from pyepi._inputs.fields import CONFIDENCE, Choice
from pyepi._inputs.grids import Grid
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._inputs.sequences import Names
from pyepi._language.messages import Messages
from pyepi._report.values import Values
from pyepi._stats.results import quotient
from pyepi._stats.tables.chi_square import chi_square_test
from pyepi._stats.tables.measures import odds_ratio
from pyepi._stats.tables.outbreak import RankedExposures, rank_exposures

_ = Messages(__name__)

EXPOSURE = _("Exposure")
TABLES = CountTable("tables", _("Counts for each exposure"), least_rows=1, width=4)
NAMES = Names("names", _("Names of the exposures"))
DESIGN = Choice[Design](
    ANY_DESIGN.name,
    ANY_DESIGN.label,
    {"cohort": _("Cohort"), "case-control": DESIGNS["case-control"]},
    default="cohort",
    hint=_(
        "A cohort if everyone present was asked; case-control if only some of the ill and some of "
        "the well were."
    ),
)

FROM_DATA = FromData("outbreak")
FORM = Form(
    FROM_DATA.or_typed(
        Grid(
            TABLES.label,
            TABLES,
            row=EXPOSURE,
            add=_("Add an exposure"),
            names=NAMES,
            headings=CELL_HEADINGS,
            swaps=SWAPS,
            totals=False,
            hint=_("One row for each dish, drink or place. The exposed are those who had it."),
        ),
    ),
    DESIGN,
    More(CONFIDENCE),
)


class OutbreakStudy(NamedTuple):
    ranking: RankedExposures
    names: list[str]
    design: Design
    confidence: float

    @property
    def is_cohort(self) -> bool:
        return self.design == "cohort"

    @property
    def ratio(self) -> Ratio:
        return RATIO_OF[self.design]

    @property
    def order(self) -> list[int]:
        """The exposures by rank; those without one come last."""
        return sorted(range(len(self.names)), key=lambda i: self.ranking.ranks[i] or math.inf)

    @property
    def leader(self) -> int:
        """The suspect, or failing one the best-ranked exposure."""
        return self.order[0] if self.ranking.suspect is None else self.ranking.suspect


def read_study(inputs: Inputs) -> OutbreakStudy:
    rows, design, confidence = inputs[TABLES], inputs[DESIGN], inputs[CONFIDENCE]
    for index, row in enumerate(rows):
        if not any(row):
            raise TABLES.refuse(
                _("Row {n} holds only zeros. Remove it, or fill it in.", n=index + 1), (index, 0)
            )
    names = NAMES.of(inputs, len(rows))
    ranking = rank_exposures(rows, case_control=design == "case-control", confidence=confidence)
    return OutbreakStudy(ranking, names, design, confidence)


def results(study: OutbreakStudy) -> Values:
    ranking, tables = study.ranking, study.ranking.tables
    values = Values(
        rank=ranking.ranks,
        suspect=None if ranking.suspect is None else study.names[ranking.suspect],
        exposure_cases=[quotient(t.exposed_cases, t.cases) for t in tables],
        exposure_controls=[quotient(t.exposed_non_cases, t.non_cases) for t in tables],
    )
    values["fisher.p"] = ranking.fisher_p
    put_ratios(values, study.ratio.key, ranking.ratios)
    put_replacements(values, study.ratio, tables, study.confidence)
    if study.is_cohort:
        values["attack_rate_exposed"] = [quotient(t.exposed_cases, t.exposed) for t in tables]
        values["attack_rate_unexposed"] = [quotient(t.unexposed_cases, t.unexposed) for t in tables]
        put_ratios(
            values, "odds_ratio", [odds_ratio(t, confidence=study.confidence) for t in tables]
        )
    tests = list(map(chi_square_test, tables))
    for key, variants in (
        ("chi_square", [test.pearson if test else None for test in tests]),
        ("chi_square_n_minus_1", [test.n_minus_1 if test else None for test in tests]),
    ):
        values[f"{key}.stat"] = [test and test.stat for test in variants]
        values[f"{key}.p"] = [test and test.p for test in variants]
    return values
