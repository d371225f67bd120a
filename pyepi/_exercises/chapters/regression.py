"""Chapter 6: regression."""

from pyepi._exercises.chapters.listing import INTERCEPT, listing
from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import models as ask
from pyepi._exercises.questions.common import is_clear_of_level, is_clear_of_one
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

_AGE, _SMOKER = _("age"), ask.AskedTerm("smoker", _("smoker"))


def _smoker_aged(age: int) -> Text:
    return joined((joined(pair, " = ") for pair in ((_AGE, str(age)), (_SMOKER.label, "1"))), "\n")


def _logistic(dice: Dice) -> Exercise:
    age = dice.between(45, 75)
    story = _(
        "In an invented cohort, a logistic model explains the onset of chronic bronchitis by age "
        "in years and by smoking, coded 1 or 0."
    )
    figures = [
        (dice.between(-52000, -40000) / 1e4, dice.between(5000, 8000) / 1e4),
        (dice.between(250, 480) / 1e4, dice.between(80, 120) / 1e4),
        (dice.between(2500, 12000) / 1e4, dice.between(1800, 3400) / 1e4),
    ]
    shown, typed = listing((INTERCEPT, _AGE, _SMOKER.label), figures)
    return Exercise(
        "new-logistic",
        _("Reading a logistic model"),
        [story, shown],
        "read-model",
        {
            "model": "logistic",
            "focus": _SMOKER.label,
            "table": typed,
            "profile": _smoker_aged(age),
        },
        [
            ask.wald(_SMOKER),
            *ask.with_limits("odds_ratio", _SMOKER),
            ask.is_significant(_SMOKER),
            ask.linear_predictor(_("What is the logit for a smoker aged {age}?", age=age)),
            ask.probability(_("What is this smoker's probability of bronchitis?"), "prediction"),
        ],
    )


def _linear(dice: Dice) -> Exercise:
    age = dice.between(35, 75)
    story = _(
        "In a large invented survey, a linear model explains systolic pressure, in mmHg, by age in "
        "years and by smoking, coded 1 or 0."
    )
    figures = [
        (dice.between(9500, 11000) / 100, dice.between(150, 300) / 100),
        (dice.between(420, 750) / 1000, dice.between(35, 60) / 1000),
        (dice.between(100, 600) / 100, dice.between(110, 190) / 100),
    ]
    shown, typed = listing((INTERCEPT, _AGE, _SMOKER.label), figures)
    inputs = {"model": "linear", "table": typed, "profile": _smoker_aged(age)}
    predicted = ask.linear_predictor(
        _("What mean pressure is predicted for smokers aged {age}?", age=age)
    )
    return Exercise(
        "new-linear",
        _("Reading a linear model"),
        [story, shown],
        "read-model",
        inputs,
        [predicted._replace(skill="linear-regression")],
    )


GENERATORS = (
    Generator(
        _logistic,
        lambda solution: (
            is_clear_of_one(solution, "odds_ratio.smoker") and solution["linear_predictor"] < -0.4
        ),
    ),
    Generator(
        _linear,
        lambda solution: is_clear_of_level(solution["coefficient.smoker.p"]),
        "coefficient.smoker.stat coefficient.smoker.significant",
    ),
)
