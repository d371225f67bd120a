"""A comparison of two proportions in which that of group 2 may be given by a ratio."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from pyepi._calculators.study_size.shared.groups import TwoGroupDesign
from pyepi._calculators.study_size.shared.shares import IMPLIED_SHARE
from pyepi._calculators.study_size.shared.two_proportions import (
    POOLED_LITERATURE,
    POOLED_METHODS,
    PROPORTIONS_IN_R,
    TwoProportions,
)
from pyepi._framework.calculator import Method
from pyepi._inputs.fields import Proportion, Real
from pyepi._inputs.items import Inputs, Item
from pyepi._inputs.layout import Either, Way
from pyepi._inputs.sliders import Slider, even, logarithmic
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, GENERAL, LEVEL, RATIO, Number
from pyepi._report.blocks import Block, Sentence
from pyepi._report.steps import Step
from pyepi._stats.study_size.proportions import odds_ratio_between, with_odds_multiplied

_ = Messages(__name__)

_LARGEST_RATIO = 1e6
EFFECTS = Slider(even(0.1, 0.95, 0.05), even(1.1, 3, 0.1), logarithmic(3, 10, fine=True))
POOLED_METHOD = Method(
    _(
        "The normal approximation with the proportions pooled under H₀ (Fleiss); also with a "
        "continuity correction, and by Kelsey's formula."
    ),
    POOLED_LITERATURE,
    PROPORTIONS_IN_R,
)


class RatioInput(NamedTuple):
    """`applied(p1, ratio)` is p2, as `formula` writes it, and `between(p2, p1)` is the ratio."""

    field: Real
    symbol: str
    formula: str
    applied: Callable[[float, float], float]
    between: Callable[[float, float], float]


def effect_field(name: str, label: Text, slider: Slider = EFFECTS) -> Real:
    return Real(
        name,
        label,
        above=0,
        sizes=(1 / _LARGEST_RATIO, _LARGEST_RATIO),
        hint=_("The closest to 1 that would matter; under 1 for a protective factor."),
        slider=slider,
    )


ODDS_RATIO = RatioInput(
    effect_field("odds_ratio", _("Odds ratio")),
    "OR",
    "p_2 = OR * p_1 / (1 - p_1 + OR * p_1)",
    with_odds_multiplied,
    odds_ratio_between,
)


class ExpectedEffect(NamedTuple):
    """The proportion of group 1, then that of group 2 or one of the `ratios` between them."""

    first: Proportion
    second: Proportion
    ratios: Sequence[RatioInput]

    def items(self) -> tuple[Item, ...]:
        fields = (*(ratio.field for ratio in self.ratios), self.second)
        ways = (Way(field.name, field.label, field) for field in fields)
        return self.first, Either("effect", _("Effect to detect"), *ways)


def _implied(ratio: RatioInput, baseline: float, inputs: Inputs) -> float:
    """Without the dust of floating point, so that 3 × 0.1 is 0.3; refused from 100% on."""
    proportion = float(f"{ratio.applied(baseline, inputs[ratio.field]):.15g}")
    if proportion >= 1:
        raise ratio.field.refuse(_("This would bring the proportion to 100% or more. Type less."))
    return proportion


class EffectPlan(TwoProportions):
    """`given` is the ratio that was typed, or None if the proportion of group 2 was."""

    def __init__(self, design: TwoGroupDesign, effect: ExpectedEffect, inputs: Inputs) -> None:
        self.effect = effect
        self.given = given = next((r for r in effect.ratios if inputs.get(r.field)), None)
        p1 = inputs[effect.first]
        p2 = _implied(given, p1, inputs) if given else inputs[effect.second]
        super().__init__(
            design, inputs, POOLED_METHODS, (p1, p2), given.field if given else effect.second
        )
        self.values[effect.second.name] = p2
        for ratio in effect.ratios:
            self.values[ratio.field.name] = inputs.get(ratio.field) or ratio.between(p2, p1)

    def show_proportions(self) -> tuple[Number, Number]:
        second = self.values.show(self.effect.second.name, IMPLIED_SHARE if self.given else LEVEL)
        return Number(self.p1, LEVEL), second

    def show_ratio(self, ratio: RatioInput) -> Number:
        return self.values.show(ratio.field.name, EXACT if ratio is self.given else RATIO)

    def first_steps(self, groups: Text) -> Iterator[Block]:
        """`groups` says which of them is group 1."""
        yield Sentence(groups)
        if self.given:
            second = self.effect.second
            result = self.values.show(second.name, GENERAL._replace(landmark=1))
            numbers: dict[str, Any] = {self.given.symbol: self.inputs[self.given.field]}
            yield Step(second.label, self.given.formula, result, p_1=self.p1, **numbers)
