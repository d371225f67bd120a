"""The cases and controls that an unmatched case-control study needs."""

from collections.abc import Iterator

from pyepi._calculators.calculator import Calculator, Example, Method
from pyepi._calculators.study_size.common.effects import (
    EFFECT_GIVEN_AS,
    IMPLIED,
    ODDS_RATIO,
    ODDS_RATIO_LABEL,
    implied_proportion,
    odds_step,
    show_ratio,
)
from pyepi._calculators.study_size.common.groups import IN_ALL, Design, group, ratio_field
from pyepi._calculators.study_size.common.power import (
    ONE_SIDED,
    POWER,
    SMALLEST_EFFECT,
    TWO_RISKS,
)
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
from pyepi._inputs.fields import ALPHA, Real
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Either, Form, Way
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import LEVEL, Number
from pyepi._report.blocks import Block, Findings, Sentence, Table
from pyepi._stats.study_size.equation import group_sizes
from pyepi._stats.study_size.proportions import odds_ratio_between, with_odds_multiplied

_ = Messages(__name__)

_MOST_USEFUL_CONTROLS = 4
_OTHER_RATIOS = (1, 2, 3, 4, 10)
_CASES, _CONTROLS = _("Cases"), _("Controls")


def _cases(size: Number) -> Text:
    return _.plural("{n} case", "{n} cases", counted(size), n=size)


def _controls(size: Number) -> Text:
    return _.plural("{n} control", "{n} controls", counted(size), n=size)


_DESIGN = Design(
    group("n_controls", _CONTROLS, _controls),
    group("n_cases", _CASES, _cases),
    ratio_field(_("Controls for each case, k")),
    second_leads=True,
)
EXPOSURE_CONTROLS = expected_share(
    "exposure_controls",
    _("Share of controls exposed"),
    _("For a rare disease, about the share exposed in the population."),
)
EXPOSURE_CASES = expected_share("exposure_cases", _("Share of cases exposed"))
FORM = Form(
    EXPOSURE_CONTROLS,
    Either(
        "effect",
        EFFECT_GIVEN_AS,
        Way("odds_ratio", ODDS_RATIO_LABEL, ODDS_RATIO),
        Way("exposure_cases", EXPOSURE_CASES.label, EXPOSURE_CASES),
    ),
    *_DESIGN.items(),
)


def _exposure_cases(inputs: Inputs) -> tuple[float, Real]:
    """The share of cases exposed, and the field that it comes from."""
    if (ratio := inputs.get(ODDS_RATIO)) is None:
        return inputs[EXPOSURE_CASES], EXPOSURE_CASES
    share = with_odds_multiplied(inputs[EXPOSURE_CONTROLS], ratio)
    return implied_proportion(share, ODDS_RATIO), ODDS_RATIO


def _answer(plan: TwoProportions, inputs: Inputs) -> Iterator[Block]:
    values = plan.values
    shares = {
        "cases": values.show(
            "exposure_cases", LEVEL if inputs.get(EXPOSURE_CASES) else IMPLIED_SHARE
        ),
        "controls": Number(plan.p1, LEVEL),
    }
    yield from plan.answer(
        _("{cases} of cases and {controls} of controls are truly exposed", **shares)
    )
    effect = _(
        "an odds ratio of {ratio} ({cases} of cases exposed against {controls} of controls)",
        ratio=show_ratio(values, "odds_ratio", inputs.get(ODDS_RATIO)),
        **shares,
    )
    yield plan.protocol(effect, BY_FLEISS)


def _cautions(plan: TwoProportions) -> Iterator[Text]:
    if plan.ratio > _MOST_USEFUL_CONTROLS:
        yield _("Beyond four controls for each case, further controls add little power.")


def _other_ratios(plan: TwoProportions, inputs: Inputs) -> Table:
    rows: list[list[Text]] = []
    for ratio in sorted({*_OTHER_RATIOS, plan.ratio}):
        equation = plan.equation_of(plan.method, ratio)
        sizes = group_sizes(equation, ratio, inputs[ALPHA], inputs[POWER])
        rows.append([ratio, sizes.group2.n, sizes.group1.n, sizes.total])
    return Table(
        _("The same power with k controls for each case"), ["k", _CASES, _CONTROLS, IN_ALL], rows
    )


def _first_steps(plan: TwoProportions, inputs: Inputs) -> Iterator[Block]:
    yield Sentence(
        _("Group 1 is the controls, with a share p₁ exposed; group 2 the cases, with a share p₂.")
    )
    if (ratio := inputs.get(ODDS_RATIO)) is not None:
        share = plan.values.show("exposure_cases", IMPLIED)
        yield odds_step(EXPOSURE_CASES.label, plan.p1, ratio, share)


def _tell(inputs: Inputs) -> Findings:
    controls, (cases, source) = inputs[EXPOSURE_CONTROLS], _exposure_cases(inputs)
    plan = TwoProportions(_DESIGN, inputs, POOLED_METHODS, (controls, cases), source)
    plan.values.update(
        exposure_cases=cases,
        odds_ratio=inputs.get(ODDS_RATIO) or odds_ratio_between(cases, controls),
    )
    return plan.findings(
        list(_answer(plan, inputs)),
        cautions=list(_cautions(plan)),
        pictures=[_other_ratios(plan, inputs)] if plan.seeks_size else [],
        first_steps=list(_first_steps(plan, inputs)),
    )


CALCULATOR = Calculator(
    id="size-case-control",
    title=_("Size of a case-control study"),
    summary=_("How many cases and controls it takes to reveal an odds ratio."),
    keywords=_("sample size power case-control unmatched odds ratio controls Fleiss Kelsey"),
    form=FORM,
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
    method=Method(POOLED_DESCRIPTION, POOLED_LITERATURE, PROPORTIONS_IN_R),
    in_course=False,
)
