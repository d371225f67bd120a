"""Chapter 5: confounding."""

from pyepi._exercises.chapters.fourfold import fourfold
from pyepi._exercises.chapters.rates import STANDARDISED
from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions.strata import NOTABLE_CHANGE, by_odds_ratio
from pyepi._exercises.solution import Solution
from pyepi._language.messages import Messages

_ = Messages(__name__)

_AGE = _("Age")
_HEADINGS = _("Exposed"), _("Unexposed"), _("Diseased"), _("Not diseased")


def _stratum(dice: Dice, exposure: float, risk: float, odds_ratio: float) -> list[int]:
    size = dice.between(300, 700)
    exposed = round(size * exposure)
    odds = risk / (1 - risk) * odds_ratio * dice.share(85, 115)
    a, c = round(exposed * odds / (1 + odds)), round((size - exposed) * risk)
    return [a, exposed - a, c, size - exposed - c]


def _two_strata(dice: Dice) -> Exercise:
    odds_ratio, exposure = dice.share(130, 300), dice.share(20, 35)
    # One time in three the exposure is as common at both ages, and age confounds nothing.
    gap = dice.pick((0, 0.25, 0.4))
    young = _stratum(dice, exposure, dice.share(6, 12), odds_ratio)
    old = _stratum(dice, exposure + gap, dice.share(22, 38), odds_ratio)
    names, tables = [_("young dogs"), _("old dogs")], [young, old]
    story = _(
        "An invented study follows dogs for three years. The exposure is being overweight, "
        "and the disease is osteoarthritis."
    )
    shown = (
        fourfold(cells, _HEADINGS, _("{factor}: {level}", factor=_AGE, level=name))
        for name, cells in zip(names, tables, strict=True)
    )
    inputs = {
        "tables": tables,
        "names": names,
        "factor_label": _AGE,
        "design": "cohort",
        "by_odds_ratio": True,
    }
    title = _("Is age a confounder?")
    return Exercise(
        "new-confounding", title, [story, *shown], "stratified", inputs, by_odds_ratio(names)
    )


def _has_clear_verdicts(solution: Solution) -> bool:
    change = abs(solution["crude_change"])
    return bool(solution["interaction.p"] > 0.2 and abs(change - NOTABLE_CHANGE) > 0.03)


GENERATORS = (Generator(_two_strata, _has_clear_verdicts), *STANDARDISED)
