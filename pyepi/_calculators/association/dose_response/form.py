"""The inputs of a dose-response table."""

from typing import NamedTuple

from pyepi._calculators.shared.designs import DESIGN, MOST_DOSES, Design
from pyepi._calculators.shared.from_data.way import FromData
from pyepi._calculators.shared.ratios import RATIO_OF, Ratio
from pyepi._inputs.fields import CONFIDENCE, Real, Whole
from pyepi._inputs.grids import Grid
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._inputs.sequences import Many, Names, require_same_length
from pyepi._language.messages import Messages
from pyepi._stats.tables.two_by_two import TwoByTwo

_ = Messages(__name__)

LEVEL = _("Level")
CASES = Many(Whole("cases", _("Ill")), at_least=2, at_most=MOST_DOSES)
NON_CASES = Many(Whole("non_cases", _("Well")), at_least=2, at_most=MOST_DOSES)
NAMES = Names("names", _("Names of the levels"))
REFERENCE = Whole(
    "reference",
    _("Reference level"),
    default=1,
    at_least=1,
    hint=_("Its position, counted from the top."),
)
SCORES = Many(
    Real(
        "scores",
        _("Scores for the trend test"),
        unit="score",
        optional=True,
        hint=_(
            "One for each level, such as its mean dose. Left empty, they are 0, 1, 2 and so on."
        ),
    ),
    at_most=MOST_DOSES,
)

FROM_DATA = FromData("dose_response")
FORM = Form(
    FROM_DATA.or_typed(
        Grid(
            _("Counts at each level"),
            (CASES, NON_CASES),
            row=LEVEL,
            add=_("Add a level"),
            names=NAMES,
            hint=_("One row for each level of exposure, from the lowest to the highest."),
        ),
    ),
    DESIGN,
    More(REFERENCE, SCORES, CONFIDENCE),
)


class DoseStudy(NamedTuple):
    """`reference` is an index into the lists."""

    cases: list[int]
    non_cases: list[int]
    names: list[str]
    scores: list[float]
    reference: int
    design: Design
    confidence: float

    @property
    def has_risks(self) -> bool:
        return self.design != "case-control"

    @property
    def ratio(self) -> Ratio:
        return RATIO_OF[self.design]

    @property
    def rows(self) -> list[tuple[int, int]]:
        return list(zip(self.cases, self.non_cases, strict=True))

    @property
    def farthest(self) -> int:
        """The end of the scale that lies farther from the reference."""
        last = len(self.cases) - 1
        return last if 2 * self.reference <= last else 0

    def against_reference(self, level: int) -> TwoByTwo:
        return TwoByTwo.from_cells([*self.rows[level], *self.rows[self.reference]])


def read_study(inputs: Inputs) -> DoseStudy:
    require_same_length(inputs, CASES, NON_CASES, SCORES)
    cases, non_cases = inputs[CASES], inputs[NON_CASES]
    for level, row in enumerate(zip(cases, non_cases, strict=True)):
        if not any(row):
            raise CASES.refuse(
                _("Level {n} is empty. Remove it, or fill it in.", n=level + 1), (level, 0)
            )
    for column in (CASES, NON_CASES):
        if not any(inputs[column]):
            raise column.refuse(
                _("This column holds only zeros. Both the ill and the well are needed.")
            )
    if inputs[REFERENCE] > len(cases):
        raise REFERENCE.refuse(_("Type a position from 1 to {n}.", n=len(cases)))
    scores = inputs.get(SCORES) or list(range(len(cases)))
    if len(set(scores)) == 1:
        raise SCORES.refuse(_("The scores cannot all be equal."))
    names = NAMES.of(inputs, len(cases))
    return DoseStudy(
        cases, non_cases, names, scores, inputs[REFERENCE] - 1, inputs[DESIGN], inputs[CONFIDENCE]
    )
