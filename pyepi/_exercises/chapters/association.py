"""Chapter 4: risk and association."""

from collections.abc import Sequence

from pyepi._exercises.exercise import Exercise, MultipleChoice, Question
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import tables as ask
from pyepi._exercises.questions.common import direction, is_clear_of_one, ratio, ratio_limits
from pyepi._exercises.solution import Solution, at
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_LABELS = ("exposed_label", "unexposed_label", "outcome_label", "no_outcome_label")
_CASES = _("Cases"), _("Controls")
_INFARCTION = _("Infarction"), _("No infarction")
_DEATH = _("Died"), _("Survived")
_ASPIRIN, _PLACEBO, _INTERFERON = _("Aspirin"), _("Placebo"), _("Interferon")
_ALL_MEASURES: list[Question] = [*ask.RISK_RATIO, *ask.ODDS_RATIO, *ask.ATTRIBUTABLE]
_COHORT: list[Question] = [*ask.RISKS, *ask.CHI_SQUARE, *ask.RISK_RATIO, direction("risk_ratio")]
_CASE_CONTROL: list[Question] = [
    ask.HAS_RISK_RATIO,
    *ask.CHI_SQUARE,
    *ask.ODDS_RATIO,
    direction("odds_ratio"),
]


def _study(
    name: str,
    title: Text,
    story: Text,
    cells: Sequence[int],
    labels: Sequence[Text],
    questions: Sequence[Question],
    *,
    design: str = "cohort",
    table: bool = True,
    exposed_last: bool = False,
    erratum: Text = None,
) -> Exercise:
    """Without `table`, the student builds it from the story."""
    inputs = {
        **dict(zip("abcd", cells, strict=True)),
        **dict(zip(_LABELS, labels, strict=True)),
        "design": design,
    }
    if not table:
        questions = [ask.which_table(cells), *questions]
        return Exercise(name, title, [story], "two-by-two", inputs, questions, erratum)
    counts = ask.fourfold(cells, labels)
    shown = counts._replace(rows=counts.rows[::-1]) if exposed_last else counts
    return Exercise(name, title, [story, shown], "two-by-two", inputs, questions, erratum)


_DISHES = {
    "tuna": (_("tuna"), [59, 18, 12, 31]),
    "chicken": (_("chicken"), [62, 42, 9, 7]),
    "peas": (_("peas"), [61, 39, 10, 10]),
}
_TUNA_ERRATUM = _(
    "Printed notes give 3.8 to 19 for the tuna. That is Miettinen's test-based interval, not the "
    "one from Woolf's formula, which they show beside it."
)
_CANTEEN = Exercise(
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

EXERCISES = (
    _study(
        "heart-disease-cholesterol",
        _("Cholesterol and heart disease"),
        _(
            "Cholesterol was measured in 1,363 people, who were then followed for 18 years. The "
            "exposure is a level of 260 mg/dL or more. Mind the order of the rows."
        ),
        (91, 295, 177, 800),
        (_("260 or more"), _("Below 260"), _("Heart disease"), _("No heart disease")),
        _ALL_MEASURES,
        exposed_last=True,
    ),
    _study(
        "infarction-placebo",
        _("Going without aspirin"),
        _(
            "A trial gave either aspirin or a placebo, and counted the infarctions. Take the "
            "placebo, that is going without aspirin, as the exposure."
        ),
        (189, 10845, 104, 10933),
        (_PLACEBO, _ASPIRIN, *_INFARCTION),
        _ALL_MEASURES,
    ),
    _study(
        "infarction-aspirin",
        _("Aspirin as a protection"),
        _(
            "A trial gave either aspirin or a placebo, and counted the infarctions. Take aspirin "
            "as the exposure."
        ),
        (104, 10933, 189, 10845),
        (_ASPIRIN, _PLACEBO, *_INFARCTION),
        [
            *ask.RISK_RATIO,
            direction("risk_ratio"),
            *ask.ODDS_RATIO,
            ask.WHY_PREVENTED,
            *ask.PREVENTED,
        ],
    ),
    _study(
        "road-deaths-seat-belt",
        _("Seat belts and road deaths"),
        _(
            "Florida recorded the fate of everyone involved in a road crash in 1988. The exposure "
            "is travelling without a seat belt."
        ),
        (1601, 162527, 510, 412368),
        (_("No belt"), _("Belt"), *_DEATH),
        _ALL_MEASURES,
    ),
    _study(
        "complications-stent",
        _("Stents and complications"),
        _(
            "After a coronary angiography, 2,002 patients were watched for complications until "
            "they left hospital. The exposure is having had a stent fitted."
        ),
        (32, 331, 80, 1559),
        (_("Stent"), _("No stent"), _("Complication"), _("No complication")),
        [*ask.ODDS_RATIO, direction("odds_ratio")],
    ),
    _study(
        "factor-e-cohort",
        _("Factor E: build the table"),
        _(
            "Of 900 healthy subjects, 225 are exposed to a factor E. During follow-up 47 subjects "
            "fall ill, and 19 of those had been exposed. Start by drawing the 2 × 2 table."
        ),
        (19, 206, 28, 647),
        (*ask.EXPOSURES, _("Disease"), _("No disease")),
        _COHORT,
        table=False,
        erratum=_(
            "Printed notes cut the risk ratio to 2.035 instead of rounding it, and call 5.412 the "
            "critical value at 0.02%, where it is that at 2%. They also conclude to a cause: the "
            "table shows only an association."
        ),
    ),
    _study(
        "factor-f-case-control",
        _("Factor F: cases and controls"),
        _(
            "A factor F is costly to measure. It is therefore looked for only in 50 patients and "
            "in 100 people chosen for being free of the disease."
        ),
        (20, 10, 30, 90),
        (_("F present"), _("F absent"), *_CASES),
        _CASE_CONTROL,
        design="case-control",
    ),
    _CANTEEN,
    _study(
        "canteen-tuna",
        _("A closer look at the tuna"),
        _(
            "After food poisoning in a canteen, 71 of the ill and 49 diners who stayed well are "
            "asked whether they ate the tuna."
        ),
        _DISHES["tuna"][1],
        (_("Ate tuna"), _("No tuna"), *_CASES),
        [*ask.CHI_SQUARE, *ask.ODDS_RATIO],
        design="case-control",
        erratum=_TUNA_ERRATUM,
    ),
    _study(
        "incontinence-spaying",
        _("Spaying and incontinence in dogs"),
        _(
            "A veterinary clinic goes through the files of all 2,243 female dogs that it followed "
            "from 1992 to 2000. It had spayed 625 of them, which is the exposure. In all, 47 dogs "
            "later became incontinent, 32 of them spayed."
        ),
        (32, 593, 15, 1603),
        (_("Spayed"), _("Intact"), _("Incontinent"), _("Continent")),
        [ask.DESIGN, ask.HAS_RISK_RATIO, ask.RISK_RATIO[0], *ask.ODDS_RATIO, *ask.CHI_SQUARE],
        table=False,
        erratum=_(
            "Printed notes see a case-control study here, with no risk ratio. Yet every file was "
            "included, incontinent or not, which makes a historical cohort. They also cut the odds "
            "ratio to 5.76 instead of rounding it, and write p > 0.001 for p < 0.001."
        ),
    ),
    _study(
        "parvovirus-interferon",
        _("Interferon for parvovirus"),
        _(
            "In 100 dogs with parvovirus, omega interferon is compared with a placebo. Of the 47 "
            "on interferon, 5 die. Of the 53 on placebo, 35 survive. The exposure is interferon, "
            "and the outcome is death."
        ),
        (5, 42, 18, 35),
        (_INTERFERON, _PLACEBO, *_DEATH),
        [ask.DESIGN, *ask.RISK_RATIO, *ask.CHI_SQUARE, ask.NUMBER_TO_TREAT],
        table=False,
        erratum=_(
            "Printed notes give 0.11 to 0.84. Katz's formula, which they show beside it, gives a "
            "narrower interval. They seem to have taken 1/a + 1/c as the variance, as for rates."
        ),
    ),
    _study(
        "parvovirus-placebo",
        _("The parvovirus trial, reversed"),
        _(
            "A trial compares interferon with a placebo in dogs with parvovirus. This time, take "
            "the placebo as the exposure."
        ),
        (18, 35, 5, 42),
        (_PLACEBO, _INTERFERON, *_DEATH),
        [*ask.RISK_RATIO, direction("risk_ratio"), ask.REVERSED],
        erratum=_(
            "Printed notes give 1.39 to 7.3. That is Miettinen's test-based interval, not the one "
            "from Katz's formula, which they show beside it."
        ),
    ),
)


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
        [*ask.RISKS, *ask.RISK_RATIO, direction("risk_ratio"), *ask.ATTRIBUTABLE],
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
        _("Cases and controls"),
        story,
        (a, b, cases - a, controls - b),
        labels,
        _CASE_CONTROL,
        design="case-control",
    )


def _has_clear_verdicts(solution: Solution) -> bool:
    return (
        solution["conditions"] == "met"
        and is_clear_of_one(solution, "odds_ratio")
        and abs(solution["chi_square.p"] - 0.05) > 0.01
    )


GENERATORS = (
    Generator(
        _cohort,
        lambda solution: solution["risk_ratio"] > 1.25 and is_clear_of_one(solution, "risk_ratio"),
    ),
    Generator(_case_control, _has_clear_verdicts),
)
