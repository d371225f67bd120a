"""Chapter 4: the source of an outbreak."""

from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.solution import Solution
from pyepi._language.messages import Messages
from pyepi._report.blocks import Table

_ = Messages(__name__)


def _tables(dice: Dice, ill: int, well: int, foods: int) -> list[list[int]]:
    """Each food divides the same ill and well people. One, at any place, is the source."""
    source, tables = dice.between(0, foods - 1), []
    for food in range(foods):
        if food == source:
            of_ill, of_well = dice.share(76, 90), dice.share(22, 40)
        else:
            of_well = dice.share(35, 70)
            of_ill = of_well + dice.share(-12, 12)
        a, b = round(ill * of_ill), round(well * of_well)
        tables.append([a, b, ill - a, well - b])
    return tables


def _party(dice: Dice) -> Exercise:
    foods = [_("Oysters"), _("Roast veal"), _("Tiramisu")]
    ill, well = dice.between(35, 70), dice.between(60, 120)
    tables = _tables(dice, ill, well, len(foods))
    story = _(
        "After an invented wedding, all {n} guests are asked what they ate. {ill} of them had "
        "gastroenteritis.",
        n=ill + well,
        ill=ill,
    )
    header = [_("Food"), _("Ate it"), _("Of whom ill"), _("Did not eat it"), _("Of whom ill")]
    rows = [(food, a + b, a, c + d, c) for food, (a, b, c, d) in zip(foods, tables, strict=True)]
    title, table = _("An outbreak after a meal"), Table(None, header, rows)
    inputs = {"names": foods, "tables": tables, "design": "cohort"}
    return Exercise("new-outbreak", title, [story, table], "outbreak", inputs, ())


def _town(dice: Dice) -> Exercise:
    foods = [_("Raw-milk cheese"), _("Minced beef"), _("Sprouted seeds")]
    cases = dice.between(30, 60)
    controls = cases * dice.between(2, 3)
    tables = _tables(dice, cases, controls, len(foods))
    story = _(
        "In an invented region, {cases} people with salmonellosis and {controls} people without "
        "are asked what they ate in the week before.",
        cases=cases,
        controls=controls,
    )
    header = [_("Food"), _("Ill people who ate it"), _("Well people who ate it")]
    rows = [(food, a, b) for food, (a, b, _c, _d) in zip(foods, tables, strict=True)]
    title, table = _("An outbreak across a region"), Table(None, header, rows)
    inputs = {"names": foods, "tables": tables, "design": "case-control"}
    return Exercise("new-scattered-outbreak", title, [story, table], "outbreak", inputs, ())


def _one_food_stands_out(solution: Solution) -> bool:
    lowest, *others = sorted(solution["chi_square.p"])
    # Near 1, an odds ratio would pass for a risk ratio.
    is_telling = all(abs(ratio - 1) > 0.08 for ratio in solution["odds_ratio"])
    return bool(is_telling and lowest < 0.001 and min(others) > 0.1)


GENERATORS = (
    Generator(
        _party,
        _one_food_stands_out,
        "attack_rate_exposed.0 attack_rate_unexposed.0 risk_ratio.0 risk_ratio.1 risk_ratio.2 "
        "suspect",
    ),
    Generator(_town, _one_food_stands_out, "design odds_ratio.0 odds_ratio.1 odds_ratio.2 suspect"),
)
