"""Chapter 7: diagnosis."""

from collections.abc import Sequence

from pyepi._exercises.exercise import Exercise, MultipleChoice, Question
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import diagnosis as ask
from pyepi._exercises.questions.tables import fourfold
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_CELLS = ("true_positives", "false_positives", "false_negatives", "true_negatives")
_PREVALENCES = [0.05, 0.1, 0.2]
_EVERY_MEASURE = [
    *ask.SENSITIVITY,
    *ask.SPECIFICITY,
    *ask.YOUDEN,
    *ask.FROM_ONE_SAMPLE,
    *ask.BY_BAYES,
]


def _study(
    name: str,
    title: Text,
    story: Text,
    cells: Sequence[int],
    questions: Sequence[Question],
    erratum: Text = None,
    **inputs: object,
) -> Exercise:
    table = fourfold(cells, (_("Positive test"), _("Negative test"), _("Disease"), _("No disease")))
    inputs |= dict(zip(_CELLS, cells, strict=True))
    return Exercise(name, title, [story, table], "diagnostic-test", inputs, questions, erratum)


def _at_each_prevalence(key: str) -> list[Question]:
    return [ask.at_prevalence(key, row, p) for row, p in enumerate(_PREVALENCES)]


EXERCISES = (
    _study(
        "arthritis-community-a",
        _("A test for arthritis"),
        _(
            "In one community, 9,863 people take a new test for rheumatoid arthritis. A reference "
            "examination gives the true state of each."
        ),
        (887, 888, 99, 7989),
        [*_EVERY_MEASURE, ask.TABLE_GIVES_PREDICTIVE_VALUES],
        prevalence=(887 + 99) / 9863,
    ),
    _study(
        "arthritis-community-b",
        _("The same test where arthritis is common"),
        _(
            "A test for rheumatoid arthritis, first tried where one person in ten has the disease, "
            "is now given to another community. A reference examination gives the true state of "
            "each person."
        ),
        (1485, 385, 165, 3465),
        [
            *_EVERY_MEASURE,
            MultipleChoice(
                "moves",
                _("Which results depend on how common the disease is?"),
                {
                    "test": _("Sensitivity and specificity"),
                    "predictive": _("The predictive values"),
                    "all": _("All four"),
                },
                "predictive",
                _("A share worked out among the ill alone does not depend on their number."),
            ),
        ],
        _("Printed notes announce 5,550 subjects, but their table holds 5,500."),
        prevalence=0.3,
    ),
    _study(
        "creatine-kinase",
        _("Creatine kinase and infarction"),
        _(
            "A peak of creatine kinase above 100 counts as a positive test. It is tried on 400 "
            "patients chosen for having an acute infarction, and on 500 chosen for having none."
        ),
        (387, 46, 13, 454),
        [
            *ask.SENSITIVITY,
            *ask.SPECIFICITY,
            ask.TABLE_GIVES_PREDICTIVE_VALUES,
            *_at_each_prevalence("ppv_at_prevalence"),
        ],
        sampling="separate",
        prevalence=_PREVALENCES,
    ),
    Exercise(
        "creatine-kinase-by-prevalence",
        _("Predictive values as prevalence rises"),
        [
            _(
                "For acute infarction, the peak of creatine kinase has a sensitivity of 96.75% and "
                "a specificity of 90.8%. It is used in wards that differ in how common infarction "
                "is."
            )
        ],
        "predictive-values",
        {"sensitivity": 0.9675, "specificity": 0.908, "prevalence": _PREVALENCES},
        [*_at_each_prevalence("ppv"), *_at_each_prevalence("npv")],
    ),
)


def _cells(dice: Dice, ill: int, well: int) -> list[int]:
    found, cleared = round(ill * dice.share(70, 92)), round(well * dice.share(80, 96))
    return [found, well - cleared, ill - found, cleared]


def _one_sample(dice: Dice) -> Exercise:
    ill, well = dice.between(80, 220), dice.between(400, 1200)
    story = _(
        "In an invented study, {n} cows drawn at random have a quick test for mastitis. A milk "
        "culture gives their true state.",
        n=ill + well,
    )
    questions = [*ask.SENSITIVITY, ask.SPECIFICITY[0], ask.YOUDEN[0], *ask.FROM_ONE_SAMPLE]
    return _study("new-test", _("Assessing a test"), story, _cells(dice, ill, well), questions)


def _separate_samples(dice: Dice) -> Exercise:
    ill, well = dice.between(80, 250, 10), dice.between(150, 400, 10)
    prevalence = dice.share(2, 15)
    story = _(
        "In an invented study, a rapid test for malaria is tried on {ill} patients chosen for "
        "having the disease, and on {well} people chosen for not having it.",
        ill=ill,
        well=well,
    )
    return _study(
        "new-screening",
        _("From the laboratory to the field"),
        story,
        _cells(dice, ill, well),
        [
            ask.SENSITIVITY[0],
            ask.SPECIFICITY[0],
            ask.TABLE_GIVES_PREDICTIVE_VALUES,
            ask.at_prevalence("ppv_at_prevalence", 0, prevalence),
            ask.at_prevalence("npv_at_prevalence", 0, prevalence),
        ],
        sampling="separate",
        prevalence=prevalence,
    )


GENERATORS = (Generator(_one_sample), Generator(_separate_samples))
