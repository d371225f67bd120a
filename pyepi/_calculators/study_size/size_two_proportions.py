"""The groups needed to compare two proportions."""

from collections.abc import Iterator

from pyepi._calculators.study_size.shared.groups import NUMBERED_GROUPS, method_field
from pyepi._calculators.study_size.shared.power import (
    ONE_SIDED,
    SMALLEST_EFFECT,
    TWO_RISKS,
)
from pyepi._calculators.study_size.shared.shares import expected_share
from pyepi._calculators.study_size.shared.two_proportions import (
    BY_FLEISS,
    POOLED_LITERATURE,
    POOLED_METHODS,
    PROPORTIONS_IN_R,
    TwoProportions,
)
from pyepi._framework.calculator import Calculator, Example, Lapse, Method
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, Row
from pyepi._language.messages import Messages
from pyepi._language.numerals import LEVEL, Number
from pyepi._report.blocks import Block, Findings

_ = Messages(__name__)

PROPORTION1 = expected_share("proportion1", _("In group 1, p₁"))
PROPORTION2 = expected_share("proportion2", _("In group 2, p₂"))
METHOD = method_field(
    "fleiss",
    "Fleiss",
    _("The course's formula can miss the power wanted by far. Choose it to redo an exercise."),
)


def _answer(plan: TwoProportions) -> Iterator[Block]:
    shares = {"p1": Number(plan.p1, LEVEL), "p2": Number(plan.p2, LEVEL)}
    yield from plan.answer(_("the true proportions are {p1} and {p2}", **shares))
    yield plan.beside_the_course(_("Fleiss's formula"))
    yield plan.protocol(
        _("a difference between {p1} in group 1 and {p2} in group 2", **shares),
        _("normal approximation, with the variance of group 1 under H₀")
        if plan.method == "course"
        else BY_FLEISS,
    )


def _tell(inputs: Inputs) -> Findings:
    proportions = inputs[PROPORTION1], inputs[PROPORTION2]
    methods = ("course", *POOLED_METHODS)
    plan = TwoProportions(
        NUMBERED_GROUPS, inputs, methods, proportions, PROPORTION2, inputs[METHOD]
    )
    return plan.findings(_answer(plan))


CALCULATOR = Calculator(
    id="size-two-proportions",
    title=_("Sample size to compare two proportions"),
    summary=_("How many subjects each group needs to reveal a difference between two proportions."),
    keywords=_("sample size power clinical trial two groups percentages Fleiss Kelsey"),
    form=Form(
        Row(PROPORTION1, PROPORTION2, label=_("Expected proportions")),
        *NUMBERED_GROUPS.items(METHOD),
    ),
    examples=(
        Example(
            _("A trial against relapse"),
            {"proportion1": 0.4, "proportion2": 0.3},
            _(
                "In an invented trial, 40% of patients should relapse on the usual treatment "
                "(group 1). A new one would be worth using if it brought this down to 30%."
            ),
        ),
        Example(
            _("Two countries"),
            {"proportion1": 0.03, "proportion2": 0.02, "power": 0.9, "method": "course"},
            _(
                "A disease is thought to strike 3% of people in France (group 1) and 2% in "
                "Belgium. The study should have a 90% chance of revealing the gap."
            ),
        ),
        Example(
            _("Four for one"),
            {
                "proportion1": 0.25,
                "proportion2": 0.15,
                "ratio": 4,
                "power": 0.9,
                "method": "course",
            },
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
    lapse=Lapse([METHOD], with_data=[PROPORTION1, PROPORTION2]),
    about=(
        TWO_RISKS,
        _(
            "Under H₀, Fleiss's formula pools the two proportions, as the χ² test does. The "
            "course's gives both groups the variance of group 1: swapping the groups changes its "
            "answer, and its size can be far too small or too large."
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
            "The normal approximation, with the proportions pooled under H₀ (Fleiss) or with the "
            "variance of group 1 (the course); also with a continuity correction, and by Kelsey's "
            "formula. The actual power is that of the χ² test, from the binomial distributions."
        ),
        POOLED_LITERATURE,
        PROPORTIONS_IN_R,
    ),
)
