"""Logistic models: those of the angiography study, and one drawn from a seed."""

from pyepi._exercises.chapters.regression.listing import (
    EQUATION_HINT,
    INTERCEPT,
    MEANING_HINT,
    Term,
    listing,
)
from pyepi._exercises.exercise import MEASURE, Exercise, MultipleChoice, Numeric
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import models as ask
from pyepi._exercises.questions.common import NOT_ROOTED, is_clear_of_one, other_result
from pyepi._exercises.questions.tables import fourfold
from pyepi._exercises.solution import at
from pyepi._language.messages import Messages, joined

_ = Messages(__name__)

_SEX, _AGE, _STENT, _HYPERTENSION = _("sex"), _("age"), _("stent"), _("hypertension")
_STABLE, _UNSTABLE, _COMPLICATION = _("stable_angina"), _("unstable_angina"), _("complication")
_SMOKER, _PATIENTS = _("smoker"), _("patients")
_STENT_COUNTS = "0,0,1559\n0,1,80\n1,0,331\n1,1,32"

ANGIOGRAPHY = (
    listing(
        "angiography-complications",
        _("Complications after angiography"),
        [
            _(
                "Of 2,002 patients who had a coronary angiography, 112 had a complication in "
                "hospital. A logistic model explains this by sex (1 for a man), age in years, and "
                "four items coded 1 if present and 0 if not."
            )
        ],
        [
            Term(INTERCEPT, -5.9277, 0.7604),
            Term(_SEX, 0.1831, 0.2386, 1),
            Term(_AGE, 0.0402, 0.0102, 75),
            Term(_STABLE, 0.0713, 0.2861, 0),
            Term(_UNSTABLE, 0.4793, 0.2417, 0),
            Term(_STENT, 0.6402, 0.2218, 1),
            Term(_HYPERTENSION, 0.0911, 0.2, 0),
        ],
        [
            MultipleChoice(
                "fitted_on",
                _("Which patients is the model fitted on?"),
                {
                    "cases": _("The 112 with a complication"),
                    "others": _("The 1,890 without one"),
                    "all": _("All 2,002"),
                },
                "all",
                _("The outcome is 1 for some subjects and 0 for others."),
            ),
            MultipleChoice(
                "equation",
                _("Which is the fitted equation, if p is the probability of a complication?"),
                {
                    "probability": _("p = −5.93 + 0.18 × sex + 0.040 × age + …"),
                    "odds": _("p/(1 − p) = −5.93 + 0.18 × sex + 0.040 × age + …"),
                    "logit": _("ln(p/(1 − p)) = −5.93 + 0.18 × sex + 0.040 × age + …"),
                },
                "logit",
                EQUATION_HINT,
            ),
            *(
                question
                for term in (_SEX, _AGE, _STABLE, _UNSTABLE, _STENT, _HYPERTENSION)
                for question in (ask.wald(term), *ask.odds_ratio(term))
            ),
            ask.which_are_significant(
                [_AGE, _STENT], [_SEX, _UNSTABLE, _STENT], [_AGE, _UNSTABLE, _STENT]
            ),
            MultipleChoice(
                "meaning",
                _("What does the odds ratio of age compare?"),
                {
                    "halves": _("The older half of the patients with the younger half"),
                    "year": _("Patients one year apart, who are otherwise alike"),
                    "cases": _("The ages of patients with and without a complication"),
                },
                "year",
                MEANING_HINT,
            ),
            ask.linear_predictor(
                _("A man of 75 has a stent, but no angina and no hypertension. What is his logit?")
            ),
            ask.probability(
                _("What is his probability of having no complication?"), "prediction.complement"
            ),
        ],
        model="logistic",
    ),
    Exercise(
        "stent-table",
        _("From a table to a logistic model"),
        [
            _(
                "Here are 2,002 patients after a coronary angiography. A logistic model explains "
                "complications by the stent alone, coded 1 or 0. Its results can be found by hand."
            ),
            fourfold(
                (32, 331, 80, 1559),
                (_("Stent"), _("No stent"), _("Complication"), _("No complication")),
            ),
        ],
        "logistic-regression",
        {
            "data": joined([joined([_STENT, _COMPLICATION, _PATIENTS], ","), _STENT_COUNTS], "\n"),
            "outcome": _COMPLICATION,
            "event": "1",
            "predictors": [_STENT],
            "count": _PATIENTS,
        },
        [
            Numeric(
                _("What is the coefficient of the stent?"),
                at("coefficient.stent"),
                MEASURE,
                _("It is the natural logarithm of the table's cross-product ratio, ad/bc."),
                [
                    other_result(
                        "ratio-for-coefficient",
                        _("This is the odds ratio. The coefficient is its natural logarithm."),
                        "odds_ratio.stent",
                    )
                ],
            ),
            Numeric(
                _("What is its standard error?"),
                at("coefficient.stent.se"),
                MEASURE,
                _("It is Woolf's: √(1/a + 1/b + 1/c + 1/d)."),
                [NOT_ROOTED],
            ),
            *ask.odds_ratio(_STENT),
            ask.is_significant(_STENT),
            MultipleChoice(
                "meaning",
                _("What does this odds ratio say?"),
                {
                    "odds": _("The odds of a complication are nearly twice as high with a stent"),
                    "cause": _("Fitting a stent is proved to cause complications"),
                    "share": _("Nearly two patients in a hundred have a complication"),
                },
                "odds",
                _("It compares two groups, which may differ in more than the stent."),
            ),
        ],
    ),
    listing(
        "stent-listing",
        _("An odds ratio from a listing"),
        [
            _(
                "A logistic model explains complications after a coronary angiography by the "
                "stent alone, coded 1 or 0. Only these two lines of its listing are known."
            )
        ],
        [Term(INTERCEPT, -2.9698, 0.1146), Term(_STENT, 0.6334, 0.2177)],
        [*ask.odds_ratio(_STENT), ask.is_significant(_STENT)],
        model="logistic",
    ),
)


def _logistic(dice: Dice) -> Exercise:
    age = dice.between(45, 75)
    story = _(
        "In an invented cohort, a logistic model explains the onset of chronic bronchitis by age "
        "in years and by smoking, coded 1 or 0."
    )
    return listing(
        "new-logistic",
        _("Reading a logistic model"),
        [story],
        [
            Term(INTERCEPT, dice.between(-52000, -40000) / 1e4, dice.between(5000, 8000) / 1e4),
            Term(_AGE, dice.between(250, 480) / 1e4, dice.between(80, 120) / 1e4, age),
            Term(_SMOKER, dice.between(2500, 12000) / 1e4, dice.between(1800, 3400) / 1e4, 1),
        ],
        [
            ask.wald(_SMOKER),
            *ask.odds_ratio(_SMOKER),
            ask.is_significant(_SMOKER),
            ask.linear_predictor(_("What is the logit for a smoker aged {age}?", age=age)),
            ask.probability(_("What is this smoker's probability of bronchitis?"), "prediction"),
        ],
        model="logistic",
        focus=_SMOKER,
    )


GENERATORS = (
    Generator(
        _logistic,
        lambda solution: (
            is_clear_of_one(solution, "odds_ratio.smoker") and solution["linear_predictor"] < -0.4
        ),
    ),
)
