"""The cases and controls that an unmatched case-control study needs."""

from collections.abc import Iterator

from pyepi._calculators.study_size.shared.effects import (
    ODDS_RATIO,
    POOLED_METHOD,
    EffectPlan,
    ExpectedEffect,
)
from pyepi._calculators.study_size.shared.groups import IN_ALL, TwoGroupDesign, group, ratio_field
from pyepi._calculators.study_size.shared.power import ONE_SIDED, POWER, SMALLEST_EFFECT, TWO_RISKS
from pyepi._calculators.study_size.shared.rounding import counted
from pyepi._calculators.study_size.shared.shares import expected_share
from pyepi._calculators.study_size.shared.two_proportions import BY_FLEISS
from pyepi._framework.calculator import Calculator, Example
from pyepi._inputs.fields import ALPHA
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number
from pyepi._report.blocks import Block, Findings, Table
from pyepi._stats.study_size.equation import group_sizes

_ = Messages(__name__)

_MOST_USEFUL_CONTROLS = 4
_OTHER_RATIOS = (1, 2, 3, 4, 10)
_CASES, _CONTROLS = _("Cases"), _("Controls")


def _cases(size: Number) -> Text:
    return _.plural("{n} case", "{n} cases", counted(size), n=size)


def _controls(size: Number) -> Text:
    return _.plural("{n} control", "{n} controls", counted(size), n=size)


_DESIGN = TwoGroupDesign(
    group("n_controls", _CONTROLS, _controls),
    group("n_cases", _CASES, _cases),
    ratio_field(_("Controls for each case, k")),
    second_leads=True,
    keeps_ratio=True,
)
_EFFECT = ExpectedEffect(
    expected_share(
        "exposure_controls",
        _("Share of controls exposed"),
        _("For a rare disease, about the share exposed in the population."),
    ),
    expected_share("exposure_cases", _("Share of cases exposed")),
    (ODDS_RATIO,),
)


def _answer(plan: EffectPlan) -> Iterator[Block]:
    controls, cases = plan.show_proportions()
    shares = {"cases": cases, "controls": controls}
    yield from plan.answer(
        _("{cases} of cases and {controls} of controls are truly exposed", **shares)
    )
    effect = _(
        "an odds ratio of {ratio} ({cases} of cases exposed against {controls} of controls)",
        ratio=plan.show_ratio(ODDS_RATIO),
        **shares,
    )
    yield plan.protocol(effect, BY_FLEISS)


def _cautions(plan: EffectPlan) -> Iterator[Text]:
    if plan.ratio > _MOST_USEFUL_CONTROLS:
        yield _("Beyond four controls for each case, further controls add little power.")


def _other_ratios(plan: EffectPlan, inputs: Inputs) -> Table:
    rows: list[list[Text]] = []
    for ratio in sorted({*_OTHER_RATIOS, plan.ratio}):
        equation = plan.equation_of(plan.method, ratio)
        controls, cases = group_sizes(equation, ratio, inputs[ALPHA], inputs[POWER]).in_ratio
        rows.append([ratio, cases, controls, cases + controls])
    return Table(
        _("The same nominal power with k controls for each case"),
        ["k", _CASES, _CONTROLS, IN_ALL],
        rows,
        note=_("The smaller group is rounded up first, and the other follows from k."),
    )


def _tell(inputs: Inputs) -> Findings:
    plan = EffectPlan(_DESIGN, _EFFECT, inputs)
    groups = _(
        "Group 1 is the controls, with a share p₁ exposed; group 2 the cases, with a share p₂."
    )
    return plan.findings(
        _answer(plan),
        cautions=_cautions(plan),
        pictures=[_other_ratios(plan, inputs)] if plan.seeks_size else [],
        first_steps=plan.first_steps(groups),
    )


CALCULATOR = Calculator(
    id="size-case-control",
    title=_("Size of a case-control study"),
    summary=_("How many cases and controls it takes to reveal an odds ratio."),
    keywords=_("sample size power case-control unmatched odds ratio controls Fleiss Kelsey"),
    form=Form(*_EFFECT.items(), *_DESIGN.items()),
    examples=(
        Example(
            _("Doubled odds"),
            {"exposure_controls": 0.4, "odds_ratio": 2},
            _(
                "About 40% of the population are exposed, and the study should not miss an odds "
                "ratio of 2."
            ),
        ),
        Example(
            _("Four controls for each case"),
            {"exposure_controls": 0.14, "odds_ratio": 3, "ratio": 4, "power": 0.9},
            _(
                "Cases are scarce, so each will have four controls. The exposure, found in 14% of "
                "people, is thought to triple the odds of disease."
            ),
        ),
        Example(
            _("The power of 50 cases"),
            {"exposure_controls": 0.1, "odds_ratio": 2.5, "n_cases": 50, "n_controls": 100},
            _(
                "A register holds 50 cases, to be compared with 100 controls, of whom 10% should "
                "be exposed. An odds ratio of 2.5 is suspected."
            ),
        ),
    ),
    tell=_tell,
    about=(
        _(
            "This is for unmatched studies. With matched pairs only the discordant ones count, "
            "and the size follows from another formula."
        ),
        _(
            "When cases are scarce, more controls make up for them, but only so far: little is "
            "gained beyond four for each case. A very rare or very common exposure takes many "
            "more subjects."
        ),
        TWO_RISKS,
        SMALLEST_EFFECT,
        ONE_SIDED,
    ),
    method=POOLED_METHOD,
    in_course=False,
)
