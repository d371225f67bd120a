"""Chapter 7: diagnosis."""

from collections.abc import Sequence

from pyepi._exercises.chapters.fourfold import fourfold
from pyepi._exercises.exercise import Exercise, Question
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import diagnosis as ask
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_CELLS = ("true_positives", "false_positives", "false_negatives", "true_negatives")


def _study(
    name: str,
    title: Text,
    story: Text,
    cells: Sequence[int],
    questions: Sequence[Question],
    **inputs: object,
) -> Exercise:
    table = fourfold(cells, (_("Positive test"), _("Negative test"), _("Disease"), _("No disease")))
    inputs |= dict(zip(_CELLS, cells, strict=True))
    return Exercise(name, title, [story, table], "diagnostic-test", inputs, questions)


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
    questions = [*ask.sensitivity(), ask.specificity()[0], ask.YOUDEN, *ask.FROM_ONE_SAMPLE]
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
            ask.sensitivity()[0],
            ask.specificity()[0],
            ask.TABLE_GIVES_PREDICTIVE_VALUES,
            ask.at_prevalence("ppv_at_prevalence", 0, prevalence),
            ask.at_prevalence("npv_at_prevalence", 0, prevalence),
        ],
        sampling="separate",
        prevalence=prevalence,
    )


GENERATORS = (Generator(_one_sample), Generator(_separate_samples))
