"""The exposed and unexposed subjects that a cohort study needs."""

from collections.abc import Iterator

from pyepi._calculators.calculator import Calculator, Example, Method
from pyepi._calculators.study_size.common.effects import (
    EFFECT_GIVEN_AS,
    IMPLIED,
    ODDS_RATIO,
    ODDS_RATIO_LABEL,
    effect_field,
    implied_proportion,
    odds_step,
    show_ratio,
)
from pyepi._calculators.study_size.common.groups import Design, group, ratio_field
from pyepi._calculators.study_size.common.power import ONE_SIDED, SMALLEST_EFFECT, TWO_RISKS
from pyepi._calculators.study_size.common.rounding import counted
from pyepi._calculators.study_size.common.shares import IMPLIED_SHARE, expected_share
from pyepi._calculators.study_size.common.two_proportions import (
    BY_FLEISS,
    POOLED_DESCRIPTION,
    POOLED_LITERATURE,
    POOLED_METHODS,
    PROPORTIONS_IN_R,
    TwoProportions,
)
from pyepi._inputs.fields import Real
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, Way
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import LEVEL, Number
from pyepi._report.blocks import Block, Findings, Sentence
from pyepi._report.steps import Step
from pyepi._stats.study_size.proportions import odds_ratio_between, with_odds_multiplied

_ = Messages(__name__)


def _exposed(size: Number) -> Text:
    return _.plural("{n} exposed subject", "{n} exposed subjects", counted(size), n=size)


def _unexposed(size: Number) -> Text:
    return _.plural("{n} unexposed subject", "{n} unexposed subjects", counted(size), n=size)


_DESIGN = Design(
    group("n_unexposed", _("Unexposed"), _unexposed),
    group("n_exposed", _("Exposed"), _exposed),
    ratio_field(_("Unexposed subjects for each exposed one, k")),
    second_leads=True,
)
RISK_UNEXPOSED = expected_share(
    "risk_unexposed", _("Risk in the unexposed"), _("Over the whole length of the follow-up.")
)
RISK_RATIO = effect_field("risk_ratio", _("Risk ratio"))
RISK_EXPOSED = expected_share("risk_exposed", _("Risk in the exposed"))
FORM = Form(
    RISK_UNEXPOSED,
    Either(
        "effect",
        EFFECT_GIVEN_AS,
        Way("risk_ratio", RISK_RATIO.label, RISK_RATIO),
        Way("odds_ratio", ODDS_RATIO_LABEL, ODDS_RATIO),
        Way("risk_exposed", RISK_EXPOSED.label, RISK_EXPOSED),
    ),
    *_DESIGN.items(),
)


def _risk_exposed(inputs: Inputs) -> tuple[float, Real]:
    """The risk in the exposed, and the field that it comes from."""
    baseline = inputs[RISK_UNEXPOSED]
    if (ratio := inputs.get(RISK_RATIO)) is not None:
        return implied_proportion(ratio * baseline, RISK_RATIO), RISK_RATIO
    if (ratio := inputs.get(ODDS_RATIO)) is not None:
        return implied_proportion(with_odds_multiplied(baseline, ratio), ODDS_RATIO), ODDS_RATIO
    return inputs[RISK_EXPOSED], RISK_EXPOSED


def _answer(plan: TwoProportions, inputs: Inputs) -> Iterator[Block]:
    values = plan.values
    risks = {
        "exposed": values.show(
            "risk_exposed", LEVEL if inputs.get(RISK_EXPOSED) else IMPLIED_SHARE
        ),
        "unexposed": Number(plan.p1, LEVEL),
    }
    yield from plan.answer(
        _("the risk is truly {exposed} in the exposed and {unexposed} in the unexposed", **risks)
    )
    effect = _(
        "a risk ratio of {ratio} (a risk of {exposed} against {unexposed})",
        ratio=show_ratio(values, "risk_ratio", inputs.get(RISK_RATIO)),
        **risks,
    )
    yield plan.protocol(effect, BY_FLEISS)


def _first_steps(plan: TwoProportions, inputs: Inputs) -> Iterator[Block]:
    yield Sentence(_("Group 1 is the unexposed, with risk p₁; group 2 the exposed, with risk p₂."))
    risk = plan.values.show("risk_exposed", IMPLIED)
    if (ratio := inputs.get(RISK_RATIO)) is not None:
        yield Step(RISK_EXPOSED.label, "p_2 = RR * p_1", risk, RR=ratio, p_1=plan.p1)
    elif (ratio := inputs.get(ODDS_RATIO)) is not None:
        yield odds_step(RISK_EXPOSED.label, plan.p1, ratio, risk)


def _tell(inputs: Inputs) -> Findings:
    baseline, (risk, source) = inputs[RISK_UNEXPOSED], _risk_exposed(inputs)
    plan = TwoProportions(_DESIGN, inputs, POOLED_METHODS, (baseline, risk), source)
    plan.values.update(
        risk_exposed=risk,
        risk_ratio=inputs.get(RISK_RATIO) or risk / baseline,
        odds_ratio=inputs.get(ODDS_RATIO) or odds_ratio_between(risk, baseline),
    )
    return plan.findings(list(_answer(plan, inputs)), first_steps=list(_first_steps(plan, inputs)))


CALCULATOR = Calculator(
    id="size-cohort",
    title=_("Size of a cohort study"),
    summary=_("How many exposed and unexposed subjects it takes to reveal a risk ratio."),
    keywords=_("sample size power cohort trial relative risk exposed unexposed Fleiss Kelsey"),
    form=FORM,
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
    method=Method(POOLED_DESCRIPTION, POOLED_LITERATURE, PROPORTIONS_IN_R),
    in_course=False,
)
