"""Questions on a stratified analysis."""

from collections.abc import Iterator, Sequence

from pyepi._exercises.exercise import Approach, Question
from pyepi._exercises.questions.common import (
    LOG_SCALE,
    MOST_ROWS,
    USUAL,
    ConfidenceLevel,
    level_of,
    other_result,
    percent,
    ratio,
    significant,
    yes_or_no,
)
from pyepi._exercises.questions.labels import row_names
from pyepi._exercises.questions.tables import ODDS_RATIO_HINT, RISK_RATIO_HINT
from pyepi._exercises.solution import Solution, at
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

NOTABLE_CHANGE = 0.1

_CRUDE = other_result(
    "crude",
    _("This is the crude odds ratio: adding the tables together undoes the adjustment."),
    "crude_odds_ratio",
)
_RISK_RATIO = Approach(
    "risk-ratio-in-strata",
    _("This is a ratio of risks. The odds ratio is asked for."),
    lambda solution, asked: asked.under(asked.key.replace("odds", "risk")).found_in(solution),
)
_ODDS_RATIO = Approach(
    "odds-ratio-in-strata",
    _("This is a ratio of odds. A ratio of risks is asked for."),
    lambda solution, asked: asked.under(asked.key.replace("risk", "odds")).found_in(solution),
)
_ADD_UP = _("Add the strata together cell by cell, into one table.")


def by_odds_ratio(names: Sequence[Text], level: ConfidenceLevel = USUAL) -> list[Question]:
    """From each stratum to the pooled odds ratio, and what the adjustment changes."""
    return [
        *(
            ratio(
                _("What is the odds ratio in the stratum “{name}”?", name=name),
                at("stratum_odds_ratio", row),
                ODDS_RATIO_HINT,
                _RISK_RATIO,
            )
            for row, name in enumerate(names)
        ),
        significant(
            "interaction",
            _(
                "Is there a significant interaction, at the {alpha} level?",
                alpha=percent(level.alpha),
            ),
            _(
                "Add up w × (ln OR − m)² over the k strata, where w = 1/(1/a + 1/b + 1/c + 1/d) "
                "and m is the mean of the ln OR, weighted by w. Compare with a chi-square on k − "
                "1 degrees of freedom."
            ),
            level,
        ),
        ratio(
            _("What is the Mantel-Haenszel odds ratio?"),
            at("mh_odds_ratio"),
            _("Divide the sum of ad/t by the sum of bc/t, where t is the total of each stratum."),
            _CRUDE,
            _RISK_RATIO,
        ),
        ratio(
            _("What is Woolf's pooled odds ratio?"),
            at("woolf_odds_ratio"),
            _("Average the ln OR with weights 1/(1/a + 1/b + 1/c + 1/d), then exponentiate."),
            LOG_SCALE,
            _CRUDE,
        ),
        ratio(
            _("What is the crude odds ratio?"),
            at("crude_odds_ratio"),
            _ADD_UP,
            _RISK_RATIO,
        ),
        yes_or_no(
            "confounds",
            _("Is there confounding: is the crude odds ratio more than 10% from the adjusted one?"),
            lambda solution: abs(solution["crude_change"]) > NOTABLE_CHANGE,
            _("Compare the crude odds ratio with that of Mantel-Haenszel."),
        ),
    ]


def _by_risk_ratio(names: Sequence[Text]) -> list[Question]:
    crude = other_result(
        "crude",
        _("This is the crude risk ratio: adding the tables together undoes the adjustment."),
        "crude_risk_ratio",
    )
    return [
        *(
            ratio(
                _("What is the risk ratio in the stratum “{name}”?", name=name),
                at("stratum_risk_ratio", row),
                RISK_RATIO_HINT,
                _ODDS_RATIO,
            )
            for row, name in enumerate(names)
        ),
        ratio(
            _("What is the Mantel-Haenszel risk ratio?"),
            at("mh_risk_ratio"),
            _(
                "Divide the sum of a(c + d)/t by the sum of c(a + b)/t, where t is the total of "
                "each stratum."
            ),
            crude,
            _ODDS_RATIO,
        ),
        ratio(_("What is the crude risk ratio?"), at("crude_risk_ratio"), _ADD_UP, _ODDS_RATIO),
        yes_or_no(
            "confounds_risk_ratio",
            _("Is there confounding: is the crude risk ratio more than 10% from the adjusted one?"),
            lambda solution: abs(solution["crude_risk_ratio_change"]) > NOTABLE_CHANGE,
            _("Compare the crude risk ratio with that of Mantel-Haenszel."),
        ),
    ]


def stratified(solution: Solution) -> Iterator[Question]:
    given = solution.given
    counts = given.get("tables") or solution["counts"]
    # Strata that were counted from a data set have no names among the results.
    names = list(row_names(solution, len(counts)).values())[:MOST_ROWS] if "tables" in given else []
    withheld = {
        f"stratum_{scale}_ratio.{row}"
        for row, (a, b, c, d) in enumerate(counts)
        for scale, is_plain in (("odds", a and b and c and d), ("risk", a and c))
        if not is_plain
    }
    if len(counts) < 2 or not all(map(all, counts)):
        withheld |= {"interaction.significant", "woolf_odds_ratio"}
    for name, key in (
        ("confounds", "crude_change"),
        ("confounds_risk_ratio", "crude_risk_ratio_change"),
    ):
        if solution[key] is None:
            withheld.add(name)
    questions = by_odds_ratio(names, level_of(solution))
    if given["design"] == "cohort":
        questions += _by_risk_ratio(names)
    return (question for question in questions if question.name not in withheld)
