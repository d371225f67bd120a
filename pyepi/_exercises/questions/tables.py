"""Questions on a 2 × 2 table."""

import math
from collections.abc import Iterable, Iterator, Sequence

from pyepi._exercises.exercise import (
    SHARE,
    STATISTIC,
    Approach,
    MultipleChoice,
    Numeric,
    Question,
    Sequel,
)
from pyepi._exercises.questions import common
from pyepi._exercises.questions.common import (
    USUAL,
    ConfidenceLevel,
    direction,
    level_of,
    other_result,
    percent,
    ratio,
    ratio_limits,
)
from pyepi._exercises.solution import ResultKey, Solution, at
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import Number, Style

_ = Messages(__name__)


def _lettered(cells: Sequence[int]) -> Text:
    return joined(joined(cell, "\u00a0=\u00a0") for cell in zip("abcd", cells, strict=True))


def _which_table(cells: Sequence[int]) -> MultipleChoice:
    a, b, c, d = cells
    tables = {"totals": (a, a + b, c, c + d), "right": cells, "transposed": (a, c, b, d)}
    if b == c:
        del tables["transposed"]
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


def _cells(solution: Solution, row: Sequence[int] = ()) -> Sequence[int]:
    """Those typed or counted. In an outbreak, those of the exposure in this `row`."""
    given = solution.given
    if row:
        return list((given.get("tables") or solution["counts"])[row[0]])
    return [given[cell] for cell in "abcd"] if "a" in given else solution["counts"]


def _with_cells(solution: Solution, *cells: int) -> Solution:
    kept = {name: solution.given[name] for name in ("design", "confidence")}
    typed = dict(zip("abcd", cells, strict=True))
    return solution.changed(**{**dict.fromkeys(solution.inputs), **kept, **typed})


def _transposed(solution: Solution, asked: ResultKey) -> float | None:
    a, b, c, d = _cells(solution)
    return asked.found_in(_with_cells(solution, a, c, b, d))


def _other_outcome(solution: Solution, asked: ResultKey) -> float | None:
    a, b, c, d = _cells(solution)
    return asked.found_in(_with_cells(solution, b, a, d, c))


def _over_everyone(solution: Solution, asked: ResultKey) -> float:
    a, b, c, d = _cells(solution)
    return (a if asked.key == "risk_exposed" else c) / (a + b + c + d)


def _share_of_cases(solution: Solution, asked: ResultKey) -> float:
    a, _b, c, _d = _cells(solution)
    return (a if asked.key == "risk_exposed" else c) / (a + c)


def _from_odds(solution: Solution, asked: ResultKey) -> float | None:
    if solution.calculator == "outbreak":
        a, b, c, d = _cells(solution, asked.path)
        return a * d / (b * c)
    return asked.under(asked.key.replace("risk", "odds")).found_in(solution)


def _limit(solution: Solution, asked: ResultKey, se: float) -> float:
    side = 1 if asked.path[-1] else -1
    return asked.estimate.of(solution) * math.exp(side * level_of(solution).z * se)


def _test_based(solution: Solution, asked: ResultKey) -> float:
    row = asked.path[:-1]
    chi_square = at("chi_square_n_minus_1.stat", *row).of(solution)
    return _limit(solution, asked, abs(math.log(asked.estimate.of(solution))) / chi_square**0.5)


def _rate_variance(solution: Solution, asked: ResultKey) -> float:
    a, _b, c, _d = _cells(solution)
    return _limit(solution, asked, math.sqrt(1 / a + 1 / c))


def _unrooted(solution: Solution, asked: ResultKey) -> float:
    return _limit(solution, asked, at(f"{asked.estimate.key}.se").of(solution) ** 2)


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
ODDS_FOR_RISKS = Approach(
    "odds-for-risks",
    _("This comes from odds. A risk divides the cases by the whole group, not by the non-cases."),
    _from_odds,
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
        "the logarithm."
    ),
    _test_based,
)
_RATE_VARIANCE = Approach(
    "rate-variance",
    _("This takes 1/a + 1/c as the variance, which suits rates. For risks, use Katz's formula."),
    _rate_variance,
)
_UNROOTED = Approach(
    "variance-in-limit",
    _("The variance of the logarithm was used in place of its square root, the standard error."),
    _unrooted,
)

RISK_HINT = _("Divide the cases in this group by the size of the group.")
_RISK_MISTAKES = (
    ODDS_FOR_RISKS,
    _OTHER_OUTCOME,
    _ROWS_FOR_COLUMNS._replace(work=_share_of_cases),
    _OVER_EVERYONE,
)
RISK_RATIO_HINT = _("Divide the risk in the exposed by the risk in the unexposed.")
ODDS_RATIO_HINT = _(
    "Multiply the exposed cases by the unexposed non-cases, and divide by the product of the "
    "other two cells."
)
_RISK_RATIO, _ODDS_RATIO = _("the risk ratio"), _("the odds ratio")
_PREVALENCE_RATIO = _("the prevalence ratio")
_AS_PREVALENCES = {
    "risk_exposed": _("What is the prevalence in the exposed group?"),
    "risk_unexposed": _("What is the prevalence in the unexposed group?"),
    "risk_ratio": _("What is the prevalence ratio?"),
    "risk_difference": _("What is the difference in prevalence, exposed less unexposed?"),
}
_PREVALENCE_LINKS = {
    "higher": _("The exposure goes with a higher prevalence"),
    "lower": _("The exposure goes with a lower prevalence"),
}

RISKS = [
    Numeric(prompt, at(key), SHARE, RISK_HINT, _RISK_MISTAKES)
    for prompt, key in (
        (_("What is the risk in the exposed group?"), "risk_exposed"),
        (_("What is the risk in the unexposed group?"), "risk_unexposed"),
    )
]
_RISK_DIFFERENCE = Numeric(
    _("What is the risk difference, exposed less unexposed?"),
    at("risk_difference"),
    SHARE,
    _("Divide the cases in each group by the size of the group, then subtract."),
    [
        common.GROUPS_EXCHANGED,
        other_result("ratio-for-difference", _("This is a ratio. Subtract instead."), "risk_ratio"),
    ],
)
_EXPOSURES = [
    Numeric(
        prompt,
        at(key),
        SHARE,
        _("Divide the exposed subjects of this group by the size of the group."),
        [common.COMPLEMENT],
    )
    for prompt, key in (
        (_("What share of the cases were exposed?"), "exposure_cases"),
        (_("What share of the controls were exposed?"), "exposure_controls"),
    )
]


def katz_hint(level: ConfidenceLevel) -> Text:
    return _(
        "Katz: RR × exp(±{z} × SE), where SE² = b/(a(a + b)) + d/(c(c + d)). Cases and "
        "non-cases are a and b in the exposed, c and d in the unexposed.",
        z=level.z_shown,
    )


def woolf_hint(level: ConfidenceLevel) -> Text:
    return _("Woolf: OR × exp(±{z} × SE), where SE² = 1/a + 1/b + 1/c + 1/d.", z=level.z_shown)


def risk_ratio(level: ConfidenceLevel = USUAL, subject: Text = _RISK_RATIO) -> list[Question]:
    """The ratio, its limits, and what they show."""
    asked = at("risk_ratio")
    difference = other_result(
        "difference",
        _("This is the difference of the risks. Divide them instead."),
        "risk_difference",
    )
    mistakes = (ODDS_FOR_RISKS, _ROWS_FOR_COLUMNS, _OTHER_OUTCOME, difference)
    slips = (ODDS_FOR_RISKS, _UNROOTED, TEST_BASED, _RATE_VARIANCE)
    return [
        ratio(_("What is the risk ratio?"), asked, RISK_RATIO_HINT, *mistakes),
        *ratio_limits(asked, subject, katz_hint(level), level, *slips),
        direction(asked.key, subject, level),
    ]


def odds_ratio(level: ConfidenceLevel = USUAL) -> list[Question]:
    """The ratio, its limits, and what they show."""
    asked = at("odds_ratio")
    return [
        ratio(_("What is the odds ratio?"), asked, ODDS_RATIO_HINT, RISKS_FOR_ODDS),
        *ratio_limits(asked, _ODDS_RATIO, woolf_hint(level), level, _UNROOTED, TEST_BASED),
        direction(asked.key, _ODDS_RATIO, level),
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
    """The third of `prompts` is the second, as it follows the first."""
    exposed, population = f"{kind}_fraction_exposed", f"{kind}_fraction_population"
    mistakes = (
        other_result("population-fraction", _IN_POPULATION, population),
        other_result("exposed-fraction", _IN_EXPOSED, exposed),
    )
    first, second = (
        Numeric(prompt, at(key), SHARE, hint, (*mistakes, *more))
        for prompt, key, hint in zip(prompts[:2], (exposed, population), hints, strict=True)
    )
    return [first, second._replace(sequel=Sequel(exposed, prompts[2]))]


ATTRIBUTABLE = _fractions(
    "attributable",
    (
        _("What share of the cases among the exposed is attributable to the exposure?"),
        _("What share of all the cases is attributable to the exposure?"),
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
        _("What share of cases does the exposure prevent in the whole study population?"),
        _("And in the whole study population?"),
    ),
    (
        _("The prevented fraction in the exposed is 1 − RR."),
        _("Multiply the prevented fraction by the share of subjects who are exposed."),
    ),
)
_WHY_PREVENTED = MultipleChoice(
    "why_prevented",
    _("Why is there no attributable fraction here?"),
    {
        "rare": _("The outcome is too rare"),
        "protective": _("The exposed have a lower risk, so there is no excess to attribute"),
        "trial": _("This kind of study does not give risks"),
    },
    "protective",
    _("Try (RR − 1)/RR, and look at its sign."),
)
_REVERSED = MultipleChoice(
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
_NUMBER_TO_TREAT = Numeric(
    _("How many must be treated, on average, to avoid one case?"),
    at("nnt"),
    STATISTIC,
    _("Divide 1 by the difference between the two risks."),
    also=[common.transformed("rounded-up", _("You rounded it up, as is the custom."), math.ceil)],
)
_ATTRIBUTABLE_BY_ODDS = ATTRIBUTABLE[0]._replace(
    hint=_("If the disease is rare, it is about (OR − 1)/OR."), mistakes=[common.COMPLEMENT]
)
YATES = other_result(
    "yates", _("This has Yates's continuity correction in it."), "chi_square_yates.stat"
)
CHI_SQUARE = Numeric(
    _("What is the chi-square statistic, with no continuity correction?"),
    at("chi_square.stat"),
    STATISTIC,
    _("Add up (O − E)²/E over the four cells, where E = row total × column total / n."),
    [YATES],
    [
        other_result(
            "n-minus-1",
            _("You used the form with n − 1, which differs a little from Pearson's."),
            "chi_square_n_minus_1.stat",
        )
    ],
)
DESIGN = MultipleChoice(
    "design",
    _("What is the design of this study?"),
    {
        "cohort": _("A cohort, or a trial"),
        "case-control": _("A case-control study"),
        "cross-sectional": _("A cross-sectional study"),
    },
    lambda solution: solution.given["design"],
    _("Ask how the subjects were chosen: for their outcome, or before it was looked at?"),
)
HAS_RISK_RATIO = common.yes_or_no(
    "has_risk_ratio",
    _("Can a risk ratio be estimated from this study?"),
    lambda solution: solution.given["design"] == "cohort",
    _("A risk has no meaning if the investigators chose how many cases to include."),
)


def one_degree_hint(level: ConfidenceLevel) -> Text:
    value = Number(level.z**2, Style(3))
    return _("With one degree of freedom, the critical value is {value}.", value=value)


def link_is_significant(level: ConfidenceLevel = USUAL) -> MultipleChoice:
    prompt = _("Is the link significant at the {alpha} level?", alpha=percent(level.alpha))
    return common.significant("chi_square", prompt, one_degree_hint(level), level)


def _of_impact(solution: Solution) -> Iterator[Question]:
    if solution["risk_ratio"] > 1:
        yield from ATTRIBUTABLE
    elif solution["risk_ratio"] < 1:
        yield _WHY_PREVENTED
        yield from (*PREVENTED, _NUMBER_TO_TREAT)


def _of_any_design(solution: Solution) -> Iterator[Question]:
    design, level = solution.given["design"], level_of(solution)
    cells = a, b, c, d = _cells(solution)
    if a + c:
        yield _which_table(cells)
    yield DESIGN
    if design != "cross-sectional":
        yield HAS_RISK_RATIO
    yield from _EXPOSURES if design == "case-control" else (*RISKS, _RISK_DIFFERENCE)
    has_risk_ratio = design != "case-control" and a and c and b + d
    if has_risk_ratio:
        yield from risk_ratio(level, _RISK_RATIO if design == "cohort" else _PREVALENCE_RATIO)
    if all(cells):
        yield from odds_ratio(level)
    yield CHI_SQUARE
    if solution["conditions"] == "met":
        yield link_is_significant(level)
    if design == "cohort" and has_risk_ratio:
        yield from _of_impact(solution)
        if a * d != b * c:
            yield _REVERSED
    elif design == "case-control" and all(cells):
        yield _ATTRIBUTABLE_BY_ODDS


def _as_prevalence(question: Question) -> Question:
    if question.name.endswith(".direction") and isinstance(question, MultipleChoice):
        return question._replace(options={**question.options, **_PREVALENCE_LINKS})
    if question.name == "risk_ratio":
        hint = _("Divide the prevalence in the exposed by the prevalence in the unexposed.")
        question = question._replace(hint=hint)
    return question._replace(prompt=_AS_PREVALENCES.get(question.name, question.prompt))


def _for_few_subjects(questions: Iterable[Question], solution: Solution) -> Iterator[Question]:
    """The report then offers intervals that suit small counts, and so may a student.

    What the interval shows is asked only if it is the same by either method.
    """
    sound = {
        "risk_ratio": other_result("score", _("You used the score method."), "{}.score"),
        "odds_ratio": common.exact_interval("{}.exact"),
    }
    for question in questions:
        key, _dot, part = question.name.partition(".")
        if key in sound and isinstance(question, Numeric) and part:
            yield question._replace(also=[sound[key]])
        elif key in sound and isinstance(question, MultipleChoice):
            other = [sound[key].work(solution, at(f"{key}.ci", side)) for side in (0, 1)]
            if None in other or common.link_shown(other) == question.answer(solution):
                yield question
        else:
            yield question


def two_by_two(solution: Solution) -> Iterator[Question]:
    questions = _of_any_design(solution)
    if solution["conditions"] != "met":
        questions = _for_few_subjects(questions, solution)
    is_survey = solution.given["design"] == "cross-sectional"
    return map(_as_prevalence, questions) if is_survey else questions
