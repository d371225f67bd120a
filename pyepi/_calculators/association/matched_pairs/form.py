"""The inputs of a table of pairs."""

from typing import NamedTuple

from pyepi._calculators.shared.from_data.way import FromData
from pyepi._inputs.fields import CONFIDENCE, Label, Whole
from pyepi._inputs.grids import Crosstab
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More, Row
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

CELLS = (
    Whole("both", _("Pairs positive on both")),
    Whole("first_only", _("Pairs positive on the first only")),
    Whole("second_only", _("Pairs positive on the second only")),
    Whole("neither", _("Pairs positive on neither")),
)
FIRST = Label("first_label", _("Name of the first"), default=_("First"))
SECOND = Label("second_label", _("Name of the second"), default=_("Second"))

FROM_DATA = FromData("matched_pairs")
FORM = Form(
    FROM_DATA.or_typed(
        Crosstab(
            _("Numbers of pairs"),
            CELLS,
            rows=(_("First +"), _("First −")),
            columns=(_("Second +"), _("Second −")),
            hint=_(
                "Count pairs, not people. In a matched case-control study the first is the case, "
                "the second its control, and + means exposed."
            ),
        ),
        Row(FIRST, SECOND),
    ),
    More(CONFIDENCE),
)


class PairCounts(NamedTuple):
    a: int
    b: int
    c: int
    d: int
    first: Text
    second: Text
    confidence: float

    @property
    def counts(self) -> dict[str, int]:
        """The four counts under the names of their inputs."""
        return {
            cell.name: n for cell, n in zip(CELLS, (self.a, self.b, self.c, self.d), strict=True)
        }


def read_pairs(inputs: Inputs) -> PairCounts:
    a, b, c, d = (inputs[cell] for cell in CELLS)
    if not a + b + c + d:
        raise CELLS[0].refuse(_("The table is empty. At least one pair is needed."))
    return PairCounts(a, b, c, d, inputs[FIRST], inputs[SECOND], inputs[CONFIDENCE])
