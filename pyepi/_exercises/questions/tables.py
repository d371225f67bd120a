"""Questions on a 2 × 2 table."""

import math
from collections.abc import Sequence

from pyepi._exercises.exercise import SHARE, STATISTIC, Approach, MultipleChoice, Numeric, Question
from pyepi._exercises.questions import common
from pyepi._exercises.questions.common import other_result, ratio, ratio_limits
from pyepi._exercises.solution import Result, Solution, at
from pyepi._language.messages import Messages, Text, joined
from pyepi._report.blocks import Table
from pyepi._stats.critical_values import critical_value

_ = Messages(__name__)

_Z = critical_value(0.95)

EXPOSURES = _("Exposed"), _("Unexposed")
OUTCOMES = _("Diseased"), _("Not diseased")


def fourfold(cells: Sequence[int], labels: Sequence[Text], caption: Text = None) -> Table:
    """The counts a, b, c and d, under the labels of the two rows, then of the two columns."""
    return Table(caption, ["", *labels[2:]], [[labels[0], *cells[:2]], [labels[1], *cells[2:]]])


def _lettered(cells: Sequence[int]) -> Text:
    return joined(joined(cell, "\u00a0=\u00a0") for cell in zip("abcd", cells, strict=True))


def which_table(cells: Sequence[int]) -> MultipleChoice:
    a, b, c, d = cells
    tables = {"totals": (a, a + b, c, c + d), "right": cells, "transposed": (a, c, b, d)}
    return MultipleChoice(
        "table",
        _(
            "In the 2 × 2 table, what are a and b (exposed, with and without the outcome), and c "
            "and d (unexposed)?"
        ),
        {
            key: _lettered(counts)
            for key, counts in sorted(tables.items(), key=lambda item: item[1][1])
        },
        "right",
        _("Each subject is in one cell only, so the four cells add up to the whole study."),
    )


def _transposed(solution: Solution, asked: Result) -> float | None:
    cells = solution.inputs
    return asked.found_in(solution.changed(b=cells["c"], c=cells["b"]))


def _other_outcome(solution: Solution, asked: Result) -> float | None:
    a, b, c, d = (solution.inputs[cell] for cell in "abcd")
    return asked.found_in(solution.changed(a=b, b=a, c=d, d=c))


def _over_everyone(solution: Solution, asked: Result) -> float:
    cell = "a" if asked.key == "risk_exposed" else "c"
    return float(solution.inputs[cell] / solution["n"])


def _share_of_cases(solution: Solution, asked: Result) -> float:
    a, c = solution.inputs["a"], solution.inputs["c"]
    return float((a if asked.key == "risk_exposed" else c) / (a + c))


def _limit(solution: Solution, asked: Result, se: float) -> float:
    side = 1 if asked.path[-1] else -1
    return asked.estimate.of(solution) * math.exp(side * _Z * se)


def _test_based(solution: Solution, asked: Result) -> float:
    row = asked.path[:-1]
    chi_square = at("chi_square_n_minus_1.stat", *row).of(solution)
    return _limit(solution, asked, abs(math.log(asked.estimate.of(solution))) / chi_square**0.5)


def _rate_variance(solution: Solution, asked: Result) -> float:
    return _limit(solution, asked, math.sqrt(1 / solution.inputs["a"] + 1 / solution.inputs["c"]))


def _unrooted(solution: Solution, asked: Result) -> float:
    return _limit(solution, asked, solution[f"{asked.estimate.key}.se"] ** 2)


_ROWS_FOR_COLUMNS = Approach(
    "rows-for-columns",
    _(
        "Rows and columns are mixed up. A risk is the share of ill subjects in an exposure group, "
        "not the share of exposed subjects among the ill."
    ),
    _transposed,
)
_OTHER_OUTCOME = Approach(
    "other-outcome", _("This counts the subjects who did not have the outcome."), _other_outcome
)
_OVER_EVERYONE = Approach(
    "over-everyone",
    _("This divides by all the subjects. Divide by this group alone."),
    _over_everyone,
)
_ODDS_FOR_RISKS = Approach(
    "odds-for-risks",
    _("This comes from odds. A risk divides the cases by the whole group, not by the non-cases."),
    lambda solution, asked: asked.under(asked.key.replace("risk", "odds")).found_in(solution),
)
RISKS_FOR_ODDS = Approach(
    "risks-for-odds",
    _("This comes from risks. Odds divide the cases by the non-cases, not by the whole group."),
    lambda solution, asked: asked.under(asked.key.replace("odds", "risk")).found_in(
        solution.changed(design="cohort")
    ),
)
TEST_BASED = Approach(
    "test-based",
    _(
        "This is Miettinen's test-based limit, which some notes print. Use the standard error of "
        "the logarithm, as in the hint."
    ),
    _test_based,
)
_RATE_VARIANCE = Approach(
    "rate-variance",
    _("This takes 1/a + 1/c as the variance, which suits rates. For risks, see the hint."),
    _rate_variance,
)
_UNROOTED = Approach(
    "variance-in-limit",
    _("The variance of the logarithm was used in place of its square root, the standard error."),
    _unrooted,
)

_RISK_HINT = _("Divide the cases in this group by the size of the group.")
_RISK_MISTAKES = (
    _ODDS_FOR_RISKS,
    _OTHER_OUTCOME,
    _ROWS_FOR_COLUMNS._replace(work=_share_of_cases),
    _OVER_EVERYONE,
)
RISKS = [
    Numeric(prompt, at(key), SHARE, _RISK_HINT, _RISK_MISTAKES)
    for prompt, key in (
        (_("What is the risk in the exposed group?"), "risk_exposed"),
        (_("What is the risk in the unexposed group?"), "risk_unexposed"),
    )
]
RISK_RATIO = [
    ratio(
        _("What is the risk ratio?"),
        at("risk_ratio"),
        _("Divide the risk in the exposed by the risk in the unexposed."),
        _ODDS_FOR_RISKS,
        _ROWS_FOR_COLUMNS,
        _OTHER_OUTCOME,
        other_result(
            "difference",
            _("This is the difference of the risks. Divide them instead."),
            "risk_difference",
        ),
    ),
    *ratio_limits(
        at("risk_ratio"),
        _(
            "Katz: RR × exp(±1.96 × SE), where SE² = b/(a(a + b)) + d/(c(c + d)). Cases and "
            "non-cases are a and b in the exposed, c and d in the unexposed."
        ),
        _ODDS_FOR_RISKS,
        _UNROOTED,
        TEST_BASED,
        _RATE_VARIANCE,
    ),
]
WOOLF_HINT = _("Woolf: OR × exp(±1.96 × SE), where SE² = 1/a + 1/b + 1/c + 1/d.")
ODDS_RATIO_HINT = _(
    "Multiply the exposed cases by the unexposed non-cases, and divide by the product of the "
    "other two cells."
)
ODDS_RATIO = [
    ratio(_("What is the odds ratio?"), at("odds_ratio"), ODDS_RATIO_HINT, RISKS_FOR_ODDS),
    *ratio_limits(at("odds_ratio"), WOOLF_HINT, _UNROOTED, TEST_BASED),
]

_IN_POPULATION = _("This is the fraction for the whole population, exposed or not.")
_IN_EXPOSED = _("This is the fraction among the exposed. Allow for how common the exposure is.")


_EXCESS = other_result(
    "excess-risk",
    _("This is RR − 1, which compares the excess with the risk of the unexposed. Divide it by RR."),
    "relative_difference",
)


def _fractions(
    kind: str, prompts: Sequence[Text], hints: Sequence[Text], *more: Approach
) -> list[Numeric]:
    exposed, population = f"{kind}_fraction_exposed", f"{kind}_fraction_population"
    mistakes = (
        other_result("population-fraction", _IN_POPULATION, population),
        other_result("exposed-fraction", _IN_EXPOSED, exposed),
    )
    return [
        Numeric(prompt, at(key), SHARE, hint, (*mistakes, *more))
        for prompt, key, hint in zip(prompts, (exposed, population), hints, strict=True)
    ]


ATTRIBUTABLE = _fractions(
    "attributable",
    (
        _("What share of the cases among the exposed is attributable to the exposure?"),
        _("And what share of all the cases?"),
    ),
    (
        _("The attributable fraction in the exposed is (RR − 1)/RR."),
        _("Levin: p(RR − 1)/(1 + p(RR − 1)), where p is the share of subjects who are exposed."),
    ),
    _EXCESS,
)
PREVENTED = _fractions(
    "prevented",
    (
        _("What share of cases does the exposure prevent among the exposed?"),
        _("And in the whole study population?"),
    ),
    (
        _("The prevented fraction in the exposed is 1 − RR."),
        _("Multiply the prevented fraction by the share of subjects who are exposed."),
    ),
)
WHY_PREVENTED = MultipleChoice(
    "why_prevented",
    _("Why is there no attributable fraction here?"),
    {
        "rare": _("The outcome is too rare"),
        "protective": _("The exposed have a lower risk, so there is no excess to attribute"),
        "trial": _("A trial does not give risks"),
    },
    "protective",
    _("Try (RR − 1)/RR, and look at its sign."),
)
REVERSED = MultipleChoice(
    "reversed",
    _("What does exchanging the two groups do to the risk ratio and its limits?"),
    {
        "nothing": _("Nothing"),
        "complement": _("Each is taken away from 1"),
        "inverse": _("Each is inverted, and the limits change places"),
    },
    "inverse",
    _("Work them out the other way round, and multiply the two ratios together."),
)
NUMBER_TO_TREAT = Numeric(
    _("How many must be treated, on average, to avoid one case?"),
    at("nnt"),
    STATISTIC,
    _("Divide 1 by the difference between the two risks."),
    also=[common.transformed("rounded-up", _("You rounded it up, as is the custom."), math.ceil)],
)
CHI_SQUARE: list[Question] = [
    Numeric(
        _("What is the chi-square statistic, with no continuity correction?"),
        at("chi_square.stat"),
        STATISTIC,
        _("Add up (O − E)²/E over the four cells, where E = row total × column total / n."),
        [
            other_result(
                "yates", _("This has Yates's continuity correction in it."), "chi_square_yates.stat"
            )
        ],
        [
            other_result(
                "n-minus-1",
                _("You used the form with n − 1, which differs a little from Pearson's."),
                "chi_square_n_minus_1.stat",
            )
        ],
    ),
    common.significant(
        "chi_square",
        _("Is the link significant at the 5% level?"),
        _("With one degree of freedom, the critical value is 3.84."),
    ),
]
DESIGN = MultipleChoice(
    "design",
    _("What is the design of this study?"),
    {
        "cohort": _("A cohort, or a trial"),
        "case-control": _("A case-control study"),
        "cross-sectional": _("A cross-sectional study"),
    },
    lambda solution: solution.inputs["design"],
    _("Ask how the subjects were chosen: for their outcome, or before it was looked at?"),
)
HAS_RISK_RATIO = common.yes_or_no(
    "has_risk_ratio",
    _("Can a risk ratio be estimated from this study?"),
    lambda solution: solution["risk_ratio"] is not None,
    _("A risk has no meaning if the investigators chose how many cases to include."),
)
