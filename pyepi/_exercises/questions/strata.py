"""Questions on a stratified analysis."""

from collections.abc import Sequence

from pyepi._exercises.exercise import Approach, Question
from pyepi._exercises.questions.common import (
    LOG_SCALE,
    other_result,
    ratio,
    significant,
    yes_or_no,
)
from pyepi._exercises.questions.tables import ODDS_RATIO_HINT
from pyepi._exercises.solution import at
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


def stratified(names: Sequence[Text]) -> list[Question]:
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
            _("Is there a significant interaction, at the 5% level?"),
            _(
                "Add up w × (ln OR − m)² over the k strata, where w = 1/(1/a + 1/b + 1/c + 1/d) "
                "and m is the mean of the ln OR, weighted by w. Compare with a chi-square on k − "
                "1 degrees of freedom."
            ),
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
            _("Add the strata together cell by cell, into one table."),
            _RISK_RATIO,
        ),
        yes_or_no(
            "confounds",
            _("Is there confounding: is the crude odds ratio more than 10% from the adjusted one?"),
            lambda solution: abs(solution["crude_change"]) > NOTABLE_CHANGE,
            _("Compare the crude odds ratio with that of Mantel-Haenszel."),
        ),
    ]
