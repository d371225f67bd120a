"""Chapter 4: risk and association."""

from collections.abc import Sequence

from pyepi._exercises.chapters import counts, outbreaks
from pyepi._exercises.chapters.fourfold import fourfold
from pyepi._exercises.chapters.rates import TWO_RATES
from pyepi._exercises.exercise import Exercise, Question
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import tables as ask
from pyepi._exercises.questions.common import is_clear_of_level, is_clear_of_one, percent
from pyepi._exercises.solution import Solution
from pyepi._language.messages import Messages, Text
from pyepi._report.blocks import Table

_ = Messages(__name__)

_LABELS = ("exposed_label", "unexposed_label", "outcome_label", "no_outcome_label")
_CASES = _("Cases"), _("Controls")


def _study(
    name: str,
    title: Text,
    story: Text,
    cells: Sequence[int],
    labels: Sequence[Text],
    questions: Sequence[Question],
    *,
    design: str = "cohort",
    exposed_last: bool = False,
) -> Exercise:
    inputs = {
        **dict(zip("abcd", cells, strict=True)),
        **dict(zip(_LABELS, labels, strict=True)),
        "design": design,
    }
    counts = fourfold(cells, labels)
    shown = counts._replace(rows=counts.rows[::-1]) if exposed_last else counts
    return Exercise(name, title, [story, shown], "two-by-two", inputs, questions)


def _cohort_setting(dice: Dice, n: int) -> tuple[Text, Sequence[Text]]:
    calves = _(
        "An invented study follows {n} calves from birth to weaning. The exposure is getting "
        "colostrum late, and the outcome is diarrhoea.",
        n=n,
    )
    nurses = _(
        "An invented study follows {n} nurses for five years. The exposure is working at "
        "night, and the outcome is the onset of insomnia.",
        n=n,
    )
    return dice.pick(
        [
            (
                calves,
                (_("Late colostrum"), _("Early colostrum"), _("Diarrhoea"), _("No diarrhoea")),
            ),
            (nurses, (_("Night work"), _("Day work"), _("Insomnia"), _("No insomnia"))),
        ]
    )


def _case_control_setting(dice: Dice, **sizes: int) -> tuple[Text, Sequence[Text]]:
    horses = _(
        "An invented study picks {cases} horses with colic and {controls} without. The "
        "exposure is a change of feed in the past fortnight.",
        **sizes,
    )
    fractures = _(
        "An invented study picks {cases} patients with a hip fracture and {controls} people "
        "of the same age without one. The exposure is taking sleeping pills.",
        **sizes,
    )
    return dice.pick(
        [
            (horses, (_("Feed changed"), _("Same feed"), *_CASES)),
            (fractures, (_("Sleeping pills"), _("No sleeping pills"), *_CASES)),
        ]
    )


def _cohort(dice: Dice) -> Exercise:
    exposed, unexposed = dice.between(80, 400), dice.between(150, 700)
    risk = dice.share(6, 18)
    a, c = round(exposed * risk * dice.share(110, 320)), round(unexposed * risk)
    story, labels = _cohort_setting(dice, exposed + unexposed)
    return _study(
        "new-cohort",
        _("A cohort study"),
        story,
        (a, exposed - a, c, unexposed - c),
        labels,
        [*ask.RISKS, *ask.risk_ratio(), *ask.ATTRIBUTABLE],
        exposed_last=dice.pick((False, True)),
    )


def _case_control(dice: Dice) -> Exercise:
    cases = dice.between(50, 200, 5)
    controls, exposure = cases * dice.between(1, 3), dice.share(12, 35)
    odds = exposure / (1 - exposure) * dice.share(110, 450)
    a, b = round(cases * odds / (1 + odds)), round(controls * exposure)
    story, labels = _case_control_setting(dice, cases=cases, controls=controls)
    return _study(
        "new-case-control",
        _("A case-control study"),
        story,
        (a, b, cases - a, controls - b),
        labels,
        [ask.HAS_RISK_RATIO, ask.CHI_SQUARE, ask.link_is_significant(), *ask.odds_ratio()],
        design="case-control",
    )


def _risks_and_odds(dice: Dice) -> Exercise:
    exposed, unexposed, risk = dice.between(60, 200), dice.between(80, 260), dice.share(18, 32)
    a, c = round(exposed * risk * dice.share(150, 240)), round(unexposed * risk)
    story = _(
        "An invented study follows {n} cows for one winter. The exposure is a concrete floor, and "
        "the outcome is lameness.",
        n=exposed + unexposed,
    )
    return _study(
        "new-risks-and-odds",
        _("Risks or odds?"),
        story,
        (a, exposed - a, c, unexposed - c),
        (_("Concrete"), _("Straw"), _("Lame"), _("Sound")),
        (),
    )


def _trial(dice: Dice) -> Exercise:
    treated, risk = dice.between(200, 600, 10), dice.share(14, 32)
    controls = treated + dice.between(-12, 12)
    a, c = round(treated * risk * dice.share(45, 80)), round(controls * risk)
    story = _(
        "In an invented trial, {n} patients who had a stroke are given a new drug or a placebo by "
        "lot. The exposure is the drug, and the outcome is another stroke within three years.",
        n=treated + controls,
    )
    return _study(
        "new-trial",
        _("The benefit of a treatment"),
        story,
        (a, treated - a, c, controls - c),
        (_("New drug"), _("Placebo"), _("Stroke"), _("No stroke")),
        (),
    )


def _factors(dice: Dice) -> Exercise:
    names = [_("Asbestos"), _("Air pollution")]
    ratios = [dice.between(30, 70) / 10, dice.between(12, 19) / 10]
    shares = [dice.share(2, 9), dice.share(30, 70, 5)]
    story = _("In an invented town, two factors raise the risk of a lung disease.")
    rows = list(zip(names, ratios, map(percent, shares), strict=True))
    table = Table(None, [_("Factor"), _("Risk ratio"), _("Share of the town exposed")], rows)
    inputs = {"names": names, "risk_ratio": ratios, "exposure_prevalence": shares}
    title = _("Which factor weighs most?")
    return Exercise("new-impact", title, [story, table], "attributable-risk", inputs, ())


def _one_factor_leads(solution: Solution) -> bool:
    first, second = solution["attributable_fraction_population"]
    return bool(abs(first - second) > 0.02)


def _has_clear_verdicts(solution: Solution) -> bool:
    return (
        solution["conditions"] == "met"
        and is_clear_of_one(solution, "odds_ratio")
        and is_clear_of_level(solution["chi_square.p"])
    )


GENERATORS = (
    Generator(
        _cohort,
        lambda solution: solution["risk_ratio"] > 1.25 and is_clear_of_one(solution, "risk_ratio"),
    ),
    Generator(_case_control, _has_clear_verdicts),
    Generator(_risks_and_odds, asks="risk_exposed risk_unexposed risk_ratio odds_ratio"),
    Generator(
        _trial,
        lambda solution: is_clear_of_one(solution, "risk_ratio"),
        "risk_ratio risk_ratio.ci.0 risk_ratio.ci.1 risk_ratio.direction "
        "prevented_fraction_exposed nnt",
    ),
    Generator(
        _factors,
        _one_factor_leads,
        "attributable_fraction_exposed.0 attributable_fraction_population.0 "
        "attributable_fraction_population.1 heaviest",
    ),
    TWO_RATES,
    *counts.GENERATORS,
    *outbreaks.GENERATORS,
)
