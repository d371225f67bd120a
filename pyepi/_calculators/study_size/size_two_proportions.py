"""The groups needed to compare two proportions."""

from collections.abc import Iterator

from pyepi._calculators.study_size.shared.groups import NUMBERED_GROUPS
from pyepi._calculators.study_size.shared.power import (
    ONE_SIDED,
    SMALLEST_EFFECT,
    TWO_RISKS,
)
from pyepi._calculators.study_size.shared.shares import expected_share
from pyepi._calculators.study_size.shared.two_proportions import (
    POOLED_LITERATURE,
    POOLED_METHODS,
    PROPORTIONS_IN_R,
    TwoProportions,
)
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, Row
from pyepi._language.messages import Messages
from pyepi._language.numerals import LEVEL, Number
from pyepi._report.blocks import Block, Findings, Sentence

_ = Messages(__name__)

PROPORTION1 = expected_share("proportion1", _("In group 1, p₁"))
PROPORTION2 = expected_share("proportion2", _("In group 2, p₂"))


def _answer(plan: TwoProportions) -> Iterator[Block]:
    shares = {"p1": Number(plan.p1, LEVEL), "p2": Number(plan.p2, LEVEL)}
    yield from plan.answer(_("the true proportions are {p1} and {p2}", **shares))
    yield Sentence(
        _(
            "This is the course's formula. Most software uses Fleiss's, which gives {result}.",
            result=plan.result_by("fleiss"),
        )
    )
    yield plan.protocol(
        _("a difference between {p1} in group 1 and {p2} in group 2", **shares),
        _("normal approximation, with the variance of group 1 under H₀"),
    )


def _tell(inputs: Inputs) -> Findings:
    proportions = inputs[PROPORTION1], inputs[PROPORTION2]
    methods = ("course", *POOLED_METHODS)
    plan = TwoProportions(NUMBERED_GROUPS, inputs, methods, proportions, PROPORTION2)
    return plan.findings(_answer(plan))


CALCULATOR = Calculator(
    id="size-two-proportions",
    title=_("Sample size to compare two proportions"),
    summary=_("How many subjects each group needs to reveal a difference between two proportions."),
    keywords=_("sample size power clinical trial two groups percentages Fleiss Kelsey"),
    form=Form(
        Row(PROPORTION1, PROPORTION2, label=_("Expected proportions")), *NUMBERED_GROUPS.items()
    ),
    examples=(
        Example(
            _("Two countries"),
            {"proportion1": 0.03, "proportion2": 0.02, "power": 0.9},
            _(
                "A disease is thought to strike 3% of people in France (group 1) and 2% in "
                "Belgium. The study should have a 90% chance of revealing the gap."
            ),
        ),
        Example(
            _("Four for one"),
            {"proportion1": 0.25, "proportion2": 0.15, "ratio": 4, "power": 0.9},
            _(
                "Ten-year cardiovascular risk is put at 25% in France (group 1) and 15% in "
                "Belgium. Four French subjects will be recruited for each Belgian."
            ),
        ),
        Example(
            _("The power of 500 subjects"),
            {"proportion1": 0.25, "proportion2": 0.15, "n1": 400, "n2": 100},
            _(
                "Risks of 25% and 15% are expected, but the budget covers only 400 and 100 "
                "subjects."
            ),
        ),
    ),
    tell=_tell,
    about=(
        TWO_RISKS,
        _(
            "Under H₀ the course gives both groups the variance of group 1, so swapping the groups "
            "changes its answer: make group 1 the reference. Most software pools the two "
            "proportions instead."
        ),
        _(
            "Equal groups keep the total close to its minimum. Unequal ones help when one kind "
            "of subject is scarce or costly, as the cases of a case-control study are."
        ),
        SMALLEST_EFFECT,
        ONE_SIDED,
    ),
    method=Method(
        _(
            "The normal approximation, with the variance of group 1 under H₀; also by Fleiss's "
            "formula, with and without continuity correction, and by Kelsey's."
        ),
        POOLED_LITERATURE,
        PROPORTIONS_IN_R,
    ),
)
