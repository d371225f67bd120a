"""The outbreak in a canteen: all its dishes, then the tuna alone."""

from pyepi._exercises.chapters.association.study import CASES, study
from pyepi._exercises.exercise import Exercise, MultipleChoice
from pyepi._exercises.questions import tables as ask
from pyepi._exercises.questions.common import ratio, ratio_limits
from pyepi._exercises.solution import at
from pyepi._language.messages import Messages

_ = Messages(__name__)

_DISHES = {
    "tuna": (_("tuna"), [59, 18, 12, 31]),
    "chicken": (_("chicken"), [62, 42, 9, 7]),
    "peas": (_("peas"), [61, 39, 10, 10]),
}
_TUNA_ERRATUM = _(
    "Printed notes give 3.8 to 19 for the tuna. That is Miettinen's test-based interval, not the "
    "one from Woolf's formula, which they show beside it."
)
CANTEEN = Exercise(
    "canteen-outbreak",
    _("Food poisoning in a canteen"),
    [
        _(
            "751 people fall ill after lunch in a canteen. The investigators pick 71 of them, and "
            "49 diners who stayed well, and ask what each one ate."
        ),
        *(
            ask.fourfold(
                cells, (_("Eaten"), _("Not eaten"), *ask.OUTCOMES), _("Dish: {dish}", dish=dish)
            )
            for dish, cells in _DISHES.values()
        ),
    ],
    "outbreak",
    {
        "tables": [cells for _dish, cells in _DISHES.values()],
        "names": [dish for dish, _cells in _DISHES.values()],
        "design": "case-control",
    },
    [
        ask.DESIGN,
        *(
            ratio(prompt, at("odds_ratio", row), ask.ODDS_RATIO_HINT, ask.RISKS_FOR_ODDS)
            for row, prompt in (
                (1, _("What is the odds ratio for the chicken?")),
                (2, _("What is the odds ratio for the peas?")),
                (0, _("What is the odds ratio for the tuna?")),
            )
        ),
        *ratio_limits(at("odds_ratio", 0), ask.WOOLF_HINT, ask.TEST_BASED),
        MultipleChoice(
            "suspect",
            _("Which dish is the likely source?"),
            {"tuna": _("The tuna"), "chicken": _("The chicken"), "peas": _("The peas")},
            lambda solution: solution["suspect"],
            _("Look for the dish that the ill ate far more often than the well."),
        ),
    ],
    _TUNA_ERRATUM,
)
TUNA = study(
    "canteen-tuna",
    _("A closer look at the tuna"),
    _(
        "After food poisoning in a canteen, 71 of the ill and 49 diners who stayed well are "
        "asked whether they ate the tuna."
    ),
    _DISHES["tuna"][1],
    (_("Ate tuna"), _("No tuna"), *CASES),
    [*ask.CHI_SQUARE, *ask.ODDS_RATIO],
    design="case-control",
    erratum=_TUNA_ERRATUM,
)
