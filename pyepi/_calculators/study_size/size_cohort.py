"""The exposed and unexposed subjects that a cohort study needs."""

import operator
from collections.abc import Iterator
from typing import cast

from pyepi._calculators.study_size.shared.effects import (
    EFFECTS,
    ODDS_RATIO,
    POOLED_METHOD,
    EffectPlan,
    ExpectedEffect,
    RatioInput,
    effect_field,
)
from pyepi._calculators.study_size.shared.groups import TwoGroupDesign, group, ratio_field
from pyepi._calculators.study_size.shared.power import ONE_SIDED, SMALLEST_EFFECT, TWO_RISKS
from pyepi._calculators.study_size.shared.rounding import counted
from pyepi._calculators.study_size.shared.shares import EXPECTED_SHARES, expected_share
from pyepi._calculators.study_size.shared.two_proportions import BY_FLEISS
from pyepi._framework.calculator import Calculator, Example
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form
from pyepi._inputs.sliders import FittedSlider, Slider
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number
from pyepi._report.blocks import Block, Findings

_ = Messages(__name__)


def _exposed(size: Number) -> Text:
    return _.plural("{n} exposed subject", "{n} exposed subjects", counted(size), n=size)


def _unexposed(size: Number) -> Text:
    return _.plural("{n} unexposed subject", "{n} unexposed subjects", counted(size), n=size)


def _keeping_risk_under_one(slider: Slider, factor: str) -> Slider:
    """The risk in the exposed is the product of this slider's input and of `factor`."""

    def stops(inputs: Inputs) -> list[float]:
        other = cast(float, inputs.values.get(factor) or 0)
        return [stop for stop in slider.stops(inputs) if round(stop * other, 12) < 1]

    return FittedSlider(stops)


_DESIGN = TwoGroupDesign(
    group("n_unexposed", _("Unexposed"), _unexposed),
    group("n_exposed", _("Exposed"), _exposed),
    ratio_field(_("Unexposed subjects for each exposed one, k")),
    second_leads=True,
    keeps_ratio=True,
)
_RISK_RATIO = RatioInput(
    effect_field("risk_ratio", _("Risk ratio"), _keeping_risk_under_one(EFFECTS, "risk_unexposed")),
    "RR",
    "p_2 = RR * p_1",
    operator.mul,
    operator.truediv,
)
_EFFECT = ExpectedEffect(
    expected_share(
        "risk_unexposed",
        _("Risk in the unexposed"),
        _("Over the whole length of the follow-up."),
        _keeping_risk_under_one(EXPECTED_SHARES, "risk_ratio"),
    ),
    expected_share("risk_exposed", _("Risk in the exposed")),
    (_RISK_RATIO, ODDS_RATIO),
)


def _answer(plan: EffectPlan) -> Iterator[Block]:
    unexposed, exposed = plan.show_proportions()
    risks = {"exposed": exposed, "unexposed": unexposed}
    yield from plan.answer(
        _("the risk is truly {exposed} in the exposed and {unexposed} in the unexposed", **risks)
    )
    effect = _(
        "a risk ratio of {ratio} (a risk of {exposed} against {unexposed})",
        ratio=plan.show_ratio(_RISK_RATIO),
        **risks,
    )
    yield plan.protocol(effect, BY_FLEISS)


def _tell(inputs: Inputs) -> Findings:
    plan = EffectPlan(_DESIGN, _EFFECT, inputs)
    groups = _("Group 1 is the unexposed, with risk p₁; group 2 the exposed, with risk p₂.")
    return plan.findings(_answer(plan), first_steps=plan.first_steps(groups))


CALCULATOR = Calculator(
    id="size-cohort",
    title=_("Size of a cohort study"),
    summary=_("How many exposed and unexposed subjects it takes to reveal a risk ratio."),
    keywords=_("sample size power cohort trial relative risk exposed unexposed Fleiss Kelsey"),
    form=Form(*_EFFECT.items(), *_DESIGN.items()),
    examples=(
        Example(
            _("A doubled risk"),
            {"risk_unexposed": 0.05, "risk_ratio": 2},
            _(
                "Over the follow-up, 5% of unexposed people fall ill. The study should not miss "
                "an exposure that doubles this risk."
            ),
        ),
        Example(
            _("A vaccine for calves"),
            {"risk_unexposed": 0.3, "risk_exposed": 0.15, "power": 0.9},
            _(
                "Pneumonia strikes 30% of unvaccinated calves in their first winter. A vaccine "
                "would be worth using if it brought this down to 15%."
            ),
        ),
        Example(
            _("The power of a factory cohort"),
            {"risk_unexposed": 0.04, "risk_ratio": 2, "n_exposed": 225, "n_unexposed": 675},
            _(
                "In a factory, 225 workers handle a solvent and 675 do not. The solvent is "
                "suspected of doubling a risk of 4%."
            ),
        ),
    ),
    tell=_tell,
    about=(
        _(
            "Power comes from the number of cases more than from the number of subjects. A rare "
            "disease therefore needs a very large cohort or a long follow-up, and is often better "
            "studied with cases and controls."
        ),
        _(
            "The same calculation serves a randomised trial, where the exposed are the treated. "
            "It plans a crude comparison: adjusting for confounders usually takes more subjects."
        ),
        TWO_RISKS,
        SMALLEST_EFFECT,
        ONE_SIDED,
    ),
    method=POOLED_METHOD,
    in_course=False,
)
