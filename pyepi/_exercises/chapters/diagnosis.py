"""Chapter 7: diagnosis."""

from collections.abc import Sequence

from pyepi._exercises.chapters.fourfold import fourfold
from pyepi._exercises.exercise import Exercise, Question
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import diagnosis as ask
from pyepi._exercises.questions.common import percent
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


def _accuracy(dice: Dice) -> tuple[dict[str, float], Text]:
    se, sp = dice.share(80, 97), dice.share(88, 98)
    told = _(
        "The test has a sensitivity of {se} and a specificity of {sp}.",
        se=percent(se),
        sp=percent(sp),
    )
    return {"sensitivity": se, "specificity": sp}, told


def _bayes(dice: Dice) -> Exercise:
    (test, told), prevalence = _accuracy(dice), dice.share(1, 12)
    story = _(
        "An invented programme screens for coeliac disease, whose prevalence is {prevalence} in "
        "those invited.",
        prevalence=percent(prevalence),
    )
    title, inputs = _("What a positive test means"), {**test, "prevalence": prevalence}
    return Exercise("new-bayes", title, [story, told], "predictive-values", inputs, ())


def _imperfect_survey(dice: Dice) -> Exercise:
    (test, told), tested = _accuracy(dice), dice.between(200, 800, 10)
    positives = round(tested * dice.share(15, 35))
    story = _(
        "In an invented survey, {tested} ewes are tested for toxoplasmosis, and {positives} are "
        "positive.",
        tested=tested,
        positives=positives,
    )
    title = _("A survey with an imperfect test")
    inputs = {**test, "positives": positives, "tested": tested}
    return Exercise("new-true-prevalence", title, [story, told], "true-prevalence", inputs, ())


def _two_readers(dice: Dice) -> Exercise:
    cells = [dice.between(*span) for span in ((15, 50), (3, 16), (3, 16), (45, 110))]
    story = _(
        "In an invented study, two vets each read the same {n} X-rays for hip dysplasia.",
        n=sum(cells),
    )
    labels = _("First vet: yes"), _("First vet: no"), _("Second vet: yes"), _("Second vet: no")
    inputs = {"names": [_("Yes"), _("No")], "table": [cells[:2], cells[2:]]}
    table, title = fourfold(cells, labels), _("Do two readers agree?")
    return Exercise("new-kappa", title, [story, table], "kappa", inputs, ())


GENERATORS = (
    Generator(_one_sample),
    Generator(_separate_samples),
    Generator(
        _bayes,
        lambda solution: solution.given["sensitivity"] != solution.given["specificity"],
        "ppv.0 npv.0 likelihood_ratio_positive likelihood_ratio_negative",
    ),
    Generator(
        _imperfect_survey,
        lambda solution: abs(solution["true_prevalence"] - solution["apparent_prevalence"]) > 0.02,
        "apparent_prevalence true_prevalence",
    ),
    Generator(_two_readers, asks="observed_agreement expected_agreement kappa"),
)
