"""Chapter 5: confounding."""

from collections.abc import Sequence

from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions.strata import NOTABLE_CHANGE, stratified
from pyepi._exercises.questions.tables import EXPOSURES, OUTCOMES, fourfold
from pyepi._exercises.solution import Solution
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_AGE = _("Age")


def _study(
    name: str,
    title: Text,
    story: Text,
    factor: Text,
    strata: Sequence[tuple[Text, list[int]]],
    design: str = "cohort",
    erratum: Text = None,
) -> Exercise:
    names, tables = [stratum for stratum, _cells in strata], [cells for _name, cells in strata]
    shown = (
        fourfold(cells, (*EXPOSURES, *OUTCOMES), _("{factor}: {level}", factor=factor, level=level))
        for level, cells in strata
    )
    inputs = {
        "tables": tables,
        "names": names,
        "factor_label": factor,
        "design": design,
        "by_odds_ratio": True,
    }
    return Exercise(name, title, [story, *shown], "stratified", inputs, stratified(names), erratum)


EXERCISES = (
    _study(
        "toxic-exposure-sex",
        _("A toxic substance, by sex"),
        _("A disease is studied in relation to a toxic substance, in men and in women."),
        _("Sex"),
        [(_("men"), [9100, 990, 900, 8110]), (_("women"), [900, 10, 89100, 81890])],
        erratum=_(
            "Printed notes add up the women's table wrongly. There are 90,000 ill women and 81,900 "
            "others, 171,900 in all."
        ),
    ),
    _study(
        "breast-cancer-reserpine",
        _("Reserpine and breast cancer"),
        _(
            "A survey of two million people, half of high and half of low status, records who has "
            "breast cancer. The exposure is taking reserpine."
        ),
        _("Socio-economic level"),
        [
            (_("high status"), [16, 79984, 184, 919816]),
            (_("low status"), [4, 19996, 196, 979804]),
        ],
        "cross-sectional",
        _(
            "Printed notes give both tables the same row totals. At low status there are in fact "
            "20,000 exposed and 980,000 unexposed."
        ),
    ),
    _study(
        "heart-disease-pressure-age",
        _("Blood pressure and heart disease, by age"),
        _(
            "Men in three age groups are followed for new cardiovascular disease. The exposure is "
            "a raised systolic pressure."
        ),
        _AGE,
        [("45‑49", [9, 17, 36, 147]), ("50‑54", [14, 21, 35, 131]), ("55‑59", [22, 28, 45, 127])],
    ),
)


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
    return _study(
        "new-confounding",
        _("Is age a confounder?"),
        _(
            "An invented study follows dogs for three years. The exposure is being overweight, "
            "and the disease is osteoarthritis."
        ),
        _AGE,
        [(_("young dogs"), young), (_("old dogs"), old)],
    )


def _has_clear_verdicts(solution: Solution) -> bool:
    change = abs(solution["crude_change"])
    return bool(solution["interaction.p"] > 0.2 and abs(change - NOTABLE_CHANGE) > 0.03)


GENERATORS = (Generator(_two_strata, _has_clear_verdicts),)
