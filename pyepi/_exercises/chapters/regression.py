"""Chapter 6: regression, mostly read from listings."""

from collections.abc import Sequence
from typing import NamedTuple

from pyepi._exercises.exercise import MEASURE, Exercise, MultipleChoice, Numeric, Question
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions import models as ask
from pyepi._exercises.questions.common import NOT_ROOTED, is_clear_of_one, other_result
from pyepi._exercises.questions.tables import fourfold
from pyepi._exercises.solution import at
from pyepi._language.messages import Message, Messages, Text, joined
from pyepi._language.numerals import Number, Style
from pyepi._report.blocks import Table

_ = Messages(__name__)

_INTERCEPT = "intercept"
_SEX, _AGE, _STENT, _HYPERTENSION = _("sex"), _("age"), _("stent"), _("hypertension")
_STABLE, _UNSTABLE, _COMPLICATION = _("stable_angina"), _("unstable_angina"), _("complication")
_DOSE, _NEUROLEPTICS, _VITAMINS, _OTHER = _("dose"), _("neuroleptics"), _("vitamins"), _("other")
_YOUNGER, _OLDER = _("age_18_40"), _("age_40_up")
_AUTOLOGOUS, _SIBLING, _UNRELATED = _("autologous"), _("sibling"), _("unrelated")
_SMOKER, _PATIENTS = _("smoker"), _("patients")


class _Term(NamedTuple):
    """A line of a listing, with the term's value for the subject to predict for."""

    name: Message | str
    estimate: float
    se: float
    value: int | None = None

    @property
    def label(self) -> Text:
        return _("intercept") if self.name == _INTERCEPT else self.name


def _listing(
    name: str,
    title: Text,
    story: Sequence[Text],
    terms: Sequence[_Term],
    questions: Sequence[Question],
    *,
    decimals: int = 4,
    erratum: Text = None,
    **inputs: object,
) -> Exercise:
    style = Style(1, decimals=decimals)
    table = Table(
        None,
        [_("Term"), _("Estimate"), _("Standard error")],
        [[term.label, Number(term.estimate, style), Number(term.se, style)] for term in terms],
    )
    lines = (joined([t.name, f"{t.estimate:.8f}", f"{t.se:.8f}"], "; ") for t in terms)
    inputs["table"] = joined(lines, "\n")
    if profile := [joined([t.name, str(t.value)], " = ") for t in terms if t.value is not None]:
        inputs["profile"] = joined(profile, "\n")
    return Exercise(name, title, [*story, table], "read-model", inputs, questions, erratum)


_MEANING_HINT = _(
    "A term compares subjects who differ by one unit of it, and by nothing else in the model."
)
_EQUATION_HINT = _(
    "On the left is what this kind of model predicts. Each estimate multiplies its own term."
)
_STENT_COUNTS = "0,0,1559\n0,1,80\n1,0,331\n1,1,32"

EXERCISES = (
    _listing(
        "citalopram",
        _("Citalopram in the blood"),
        [
            _(
                "A linear model explains the natural logarithm of the blood level of citalopram "
                "by the dose in mg, and by three kinds of other medication, each coded 1 if taken "
                "and 0 if not. The model has 4 degrees of freedom, and the error 25."
            )
        ],
        [
            _Term(_INTERCEPT, 2.093912, 0.37774031),
            _Term(_DOSE, 0.054184, 0.01252206, 50),
            _Term(_NEUROLEPTICS, 0.506899, 0.23038442, 0),
            _Term(_VITAMINS, -0.528653, 0.28129546, 1),
            _Term(_OTHER, -0.442101, 0.23562156, 0),
        ],
        [
            ask.SUBJECTS,
            MultipleChoice(
                "equation",
                _("Which is the fitted equation, with the outcome on the left?"),
                {
                    "level": _("level = 2.09 + 0.054 × dose + 0.51 × neuroleptics − …"),
                    "log": _("ln(level) = 2.09 + 0.054 × dose + 0.51 × neuroleptics − …"),
                    "dose": _("dose = 2.09 + 0.054 × ln(level) + 0.51 × neuroleptics − …"),
                    "errors": _("ln(level) = 0.38 + 0.013 × dose + 0.23 × neuroleptics + …"),
                },
                "log",
                _EQUATION_HINT,
            ),
            *map(ask.z_statistic, (_DOSE, _NEUROLEPTICS, _VITAMINS, _OTHER)),
            ask.which_are_significant(
                [_DOSE], [_DOSE, _NEUROLEPTICS], [_DOSE, _NEUROLEPTICS, _VITAMINS, _OTHER]
            ),
            MultipleChoice(
                "meaning",
                _("What does the coefficient of neuroleptics say?"),
                {
                    "adjusted": _("They go with a higher level, for the same dose and other drugs"),
                    "dose": _("Those who take them are given a higher dose"),
                    "share": _("About half of the subjects take them"),
                },
                "adjusted",
                _MEANING_HINT,
            ),
            ask.linear_predictor(
                _("A woman takes 50 mg, and vitamins only. What logarithm does the model predict?")
            ),
            ask.ORIGINAL_SCALE,
        ],
        decimals=6,
        erratum=_(
            "Printed notes write grams for the dose, where milligrams are meant. No answer changes."
        ),
        model="linear",
        residual_df=25,
        outcome_transform="log",
    ),
    _listing(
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
            _Term(_INTERCEPT, -5.9277, 0.7604),
            _Term(_SEX, 0.1831, 0.2386, 1),
            _Term(_AGE, 0.0402, 0.0102, 75),
            _Term(_STABLE, 0.0713, 0.2861, 0),
            _Term(_UNSTABLE, 0.4793, 0.2417, 0),
            _Term(_STENT, 0.6402, 0.2218, 1),
            _Term(_HYPERTENSION, 0.0911, 0.2, 0),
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
                _EQUATION_HINT,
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
                _MEANING_HINT,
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
    _listing(
        "stent-listing",
        _("An odds ratio from a listing"),
        [
            _(
                "A logistic model explains complications after a coronary angiography by the "
                "stent alone, coded 1 or 0. Only these two lines of its listing are known."
            )
        ],
        [_Term(_INTERCEPT, -2.9698, 0.1146), _Term(_STENT, 0.6334, 0.2177)],
        [*ask.odds_ratio(_STENT), ask.is_significant(_STENT)],
        model="logistic",
    ),
    _listing(
        "marrow-transplant",
        _("Survival after a marrow graft"),
        [
            _(
                "Patients with leukaemia are followed from a bone marrow graft until death. A Cox "
                "model has terms for sex (1 for a man), for age (against the under-18s) and for "
                "the donor: the patient, a sibling or someone unrelated, against a fourth kind of "
                "graft. The program read 4,381 rows and used 4,361, of which 2,637 were censored."
            )
        ],
        [
            _Term(_SEX, -0.05014, 0.0489),
            _Term(_YOUNGER, 0.34195, 0.0781),
            _Term(_OLDER, 0.38964, 0.07866),
            _Term(_AUTOLOGOUS, 0.32064, 0.06062),
            _Term(_SIBLING, 0.81696, 0.1302),
            _Term(_UNRELATED, 1.17501, 0.07967),
        ],
        [
            MultipleChoice(
                "deaths",
                _("How many patients and deaths are behind these estimates?"),
                {
                    "read": _("4,381 patients and 1,744 deaths"),
                    "used": _("4,361 patients and 1,724 deaths"),
                    "censored": _("4,361 patients and 2,637 deaths"),
                },
                "used",
                _(
                    "A row with a missing value is read, but not used. A censored patient "
                    "was last seen alive."
                ),
            ),
            ask.wald(_SEX),
            ask.which_are_significant(
                [_SIBLING, _UNRELATED],
                [_YOUNGER, _OLDER, _AUTOLOGOUS, _SIBLING, _UNRELATED],
                [_SEX, _YOUNGER, _OLDER, _AUTOLOGOUS, _SIBLING, _UNRELATED],
            ),
            *(ask.hazard_ratio(term)[0] for term in (_YOUNGER, _OLDER, _AUTOLOGOUS, _SIBLING)),
            *ask.hazard_ratio(_UNRELATED),
            MultipleChoice(
                "meaning",
                _("What does this hazard ratio compare, at equal sex and age?"),
                {
                    "time": _("Survival times, with this graft and the reference one"),
                    "others": _("Death rates, with this graft and all the others"),
                    "rate": _("Death rates, with this graft and the reference one"),
                },
                "rate",
                _("A hazard is a rate at each moment. Each level is set against one reference."),
            ),
        ],
        decimals=5,
        model="cox",
    ),
)


def _logistic(dice: Dice) -> Exercise:
    age = dice.between(45, 75)
    story = _(
        "In an invented cohort, a logistic model explains the onset of chronic bronchitis by age "
        "in years and by smoking, coded 1 or 0."
    )
    return _listing(
        "new-logistic",
        _("Reading a logistic model"),
        [story],
        [
            _Term(_INTERCEPT, dice.between(-52000, -40000) / 1e4, dice.between(5000, 8000) / 1e4),
            _Term(_AGE, dice.between(250, 480) / 1e4, dice.between(80, 120) / 1e4, age),
            _Term(_SMOKER, dice.between(2500, 12000) / 1e4, dice.between(1800, 3400) / 1e4, 1),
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
