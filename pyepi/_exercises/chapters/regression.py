"""Chapter 6: regression."""

from pyepi._exercises.exercise import Exercise
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import models as ask
from pyepi._exercises.questions.common import is_clear_of_one
from pyepi._language.messages import Messages, joined
from pyepi._language.numerals import Number, Style
from pyepi._report.blocks import Table

_ = Messages(__name__)

_AGE, _SMOKER = _("age"), ask.Term("smoker", _("smoker"))
_LISTED = Style(1, decimals=4)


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
    shown = zip((_("intercept"), _AGE, _SMOKER.label), figures, strict=True)
    typed = zip(("intercept", _AGE, _SMOKER.label), figures, strict=True)
    listing = Table(
        None,
        [_("Term"), _("Estimate"), _("Standard error")],
        [[term, Number(b, _LISTED), Number(se, _LISTED)] for term, (b, se) in shown],
    )
    lines = (joined([term, f"{b:.8f}", f"{se:.8f}"], "; ") for term, (b, se) in typed)
    profile = (joined(pair, " = ") for pair in ((_AGE, str(age)), (_SMOKER.label, "1")))
    return Exercise(
        "new-logistic",
        _("Reading a logistic model"),
        [story, listing],
        "read-model",
        {
            "model": "logistic",
            "focus": _SMOKER.label,
            "table": joined(lines, "\n"),
            "profile": joined(profile, "\n"),
        },
        [
            ask.wald(_SMOKER),
            *ask.with_limits("odds_ratio", _SMOKER),
            ask.is_significant(_SMOKER),
            ask.linear_predictor(_("What is the logit for a smoker aged {age}?", age=age)),
            ask.probability(_("What is this smoker's probability of bronchitis?"), "prediction"),
        ],
    )


GENERATORS = (
    Generator(
        _logistic,
        lambda solution: (
            is_clear_of_one(solution, "odds_ratio.smoker") and solution["linear_predictor"] < -0.4
        ),
    ),
)
