"""The inputs of the 2 × 2 table."""

from typing import NamedTuple

from pyepi._calculators.shared.designs import CELL_HEADINGS, DESIGN, Design
from pyepi._calculators.shared.from_data.way import FromData
from pyepi._calculators.shared.ratios import RATIO_OF, Ratio
from pyepi._inputs.fields import CONFIDENCE, Label, Whole
from pyepi._inputs.grids import Crosstab
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._language.messages import Messages, Text, plain
from pyepi._stats.tables.two_by_two import TwoByTwo

_ = Messages(__name__)

A, B, C, D = (Whole(name, label) for name, label in zip("abcd", CELL_HEADINGS, strict=True))
EXPOSED = Label("exposed_label", _("Name of the exposed group"), default=_("Exposed"))
UNEXPOSED = Label("unexposed_label", _("Name of the unexposed group"), default=_("Unexposed"))
OUTCOME = Label("outcome_label", _("Name of the outcome"), default=_("Disease"))
NO_OUTCOME = Label("no_outcome_label", _("Name for its absence"), default=_("No disease"))

FROM_DATA = FromData("two_by_two")
FORM = Form(
    FROM_DATA.or_typed(
        Crosstab(
            _("Counts"),
            (A, B, C, D),
            rows=(EXPOSED, UNEXPOSED),
            columns=(OUTCOME, NO_OUTCOME),
            hint=_(
                "The exposed go in the first row, the ill in the first column. Headings can be "
                "renamed."
            ),
            swaps=True,
        ),
    ),
    DESIGN,
    More(CONFIDENCE),
)


class TwoByTwoStudy(NamedTuple):
    table: TwoByTwo
    design: Design
    confidence: float
    exposed: Text
    unexposed: Text
    outcome: Text
    no_outcome: Text
    is_renamed: bool

    @property
    def has_risks(self) -> bool:
        return self.design != "case-control"

    @property
    def ratio(self) -> Ratio:
        return RATIO_OF[self.design]


def read_study(inputs: Inputs) -> TwoByTwoStudy:
    table = TwoByTwo.from_cells(inputs[cell] for cell in (A, B, C, D))
    headings, lang = (EXPOSED, UNEXPOSED, OUTCOME, NO_OUTCOME), inputs.lang
    exposed, unexposed, outcome, no_outcome = (inputs[heading] for heading in headings)
    is_renamed = any(plain(inputs[h], lang) != plain(h.default, lang) for h in headings)
    study = TwoByTwoStudy(
        table,
        inputs[DESIGN],
        inputs[CONFIDENCE],
        exposed,
        unexposed,
        outcome,
        no_outcome,
        is_renamed,
    )
    if study.has_risks and not (table.exposed and table.unexposed):
        raise (C if table.exposed else A).refuse(
            _("This row is empty. Both the exposed and the unexposed are needed.")
        )
    if not study.has_risks and not (table.cases and table.non_cases):
        raise (B if table.cases else A).refuse(
            _("This column is empty. Both cases and controls are needed.")
        )
    return study
