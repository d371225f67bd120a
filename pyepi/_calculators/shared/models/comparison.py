"""Each predictor's crude terms, beside those of the model that has them all."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeAlias

from pyepi._calculators.shared.models.terms import Terms
from pyepi._inputs.fields import Flag
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number
from pyepi._report.steps import Step
from pyepi._stats.models.basis import ModelDesign
from pyepi._stats.models.crude import CrudeFit, OutcomeSummary
from pyepi._stats.models.design import ModelTerm

_ = Messages(__name__)

CRUDE = Flag(
    "crude",
    _("Crude beside adjusted"),
    hint=_("Also fits each predictor alone, and gives the table that a thesis prints."),
)
EVENTS, SUBJECTS = _("Events"), _("Subjects")

# From the outcome in a level and in its reference, to the crude effect given.
FromCounts: TypeAlias = Callable[[OutcomeSummary, OutcomeSummary, Number], Step]


class Setting(NamedTuple):
    """What a kind of model says in the table. `unit` is the column of its mean or person-time."""

    outcome: Text
    counted: tuple[Text, Text] = (EVENTS, SUBJECTS)
    unit: str | None = None
    method: Text = None
    from_counts: FromCounts | None = None


class CrudeAndAdjusted:
    """`adjusted` has the estimates of the full model, or those of them that are finite."""

    def __init__(
        self,
        design: ModelDesign,
        fits: Mapping[str, CrudeFit],
        terms: tuple[Mapping[str, Terms], Terms],
        setting: Setting,
        within: str | None,
    ) -> None:
        self.design, self.fits, self.setting, self.within = design, fits, setting, within
        self.crude, self.adjusted = terms
        self.predictors: dict[str, list[ModelTerm]] = {name: [] for name in fits}
        for term in (*design.terms, *design.dropped):
            self.predictors.setdefault(term.predictor, []).append(term)
        self.is_adjusted = len(self.predictors) > 1

    def anchor(self, predictor: str) -> str:
        return f"working-{list(self.predictors).index(predictor) + 1}"

    def levels(self, column: str) -> dict[str, str | None]:
        """The term of each level, or None for the reference. A measurement has no levels."""
        levels = list(self.fits[column].levels)
        if len(levels) > 1 and column in self.design.levels:
            return {levels[0]: None} | {level: f"{column}[{level}]" for level in levels[1:]}
        return {"0": None, "1": column} if levels and column in self.adjusted.indicators else {}

    def units(self, predictor: str, term: str) -> float:
        return self.crude.get(predictor, self.adjusted).units(term)
