"""The listings of the course."""

from pyepi._calculators.regression.shared.example_words import AGE, WEIGHT
from pyepi._calculators.shared.data import settings
from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

_INTERCEPT = "intercept"
_MALE, _STENT, _HYPERTENSION = _("male"), _("stent"), _("hypertension")
_STABLE, _UNSTABLE = _("stable angina"), _("unstable angina")
_DOSE, _NEUROLEPTICS, _VITAMINS, _OTHER = _("dose"), _("neuroleptics"), _("vitamins"), _("other")
_SPERMINE = _("spermine")


def _table(*lines: tuple[Text, str]) -> Text:
    return joined((joined(line, "; ") for line in lines), "\n")


EXAMPLES = (
    Example(
        _("Complications after angiography (logistic)"),
        {
            "model": "logistic",
            "table": _table(
                (_INTERCEPT, "-5.9277; 0.7604"),
                (_MALE, "0.1831; 0.2386"),
                (AGE, "0.0402; 0.0102"),
                (_STABLE, "0.0713; 0.2861"),
                (_UNSTABLE, "0.4793; 0.2417"),
                (_STENT, "0.6402; 0.2218"),
                (_HYPERTENSION, "0.0911; 0.2000"),
            ),
            "profile": settings(
                (_MALE, 1), (AGE, 75), (_STABLE, 0), (_UNSTABLE, 0), (_STENT, 1), (_HYPERTENSION, 0)
            ),
            "focus": _STENT,
        },
        _(
            "Of 2,002 patients, 112 had a complication after coronary angiography. Which odds "
            "ratios differ significantly from 1? What is the chance of no complication for a man "
            "of 75 with a stent, and neither angina nor hypertension?"
        ),
    ),
    Example(
        _("Citalopram in the blood (linear)"),
        {
            "model": "linear",
            "table": _table(
                (_INTERCEPT, "2.093912; 0.37774031"),
                (_DOSE, "0.054184; 0.01252206"),
                (_NEUROLEPTICS, "0.506899; 0.23038442"),
                (_VITAMINS, "-0.528653; 0.28129546"),
                (_OTHER, "-0.442101; 0.23562156"),
            ),
            "outcome_transform": "log",
            "residual_df": 25,
            "profile": settings((_DOSE, 50), (_NEUROLEPTICS, 0), (_VITAMINS, 1), (_OTHER, 0)),
        },
        _(
            "The logarithm of the blood level is modelled on the dose and on three kinds of other "
            "medication. How many patients were there? What level is expected on a dose of 50, "
            "with vitamins only?"
        ),
    ),
    Example(
        _("Survival after a marrow graft (Cox)"),
        {
            "model": "cox",
            "table": _table(
                (_MALE, "-0.05014; 0.04890"),
                (_("age 18-40"), "0.34195; 0.07810"),
                (_("age 40+"), "0.38964; 0.07866"),
                (_("autologous"), "0.32064; 0.06062"),
                (_("sibling"), "0.81696; 0.13020"),
                (_("unrelated"), "1.17501; 0.07967"),
            ),
            "focus": _("unrelated"),
        },
        _(
            "Of 4,361 patients grafted for leukaemia, 1,724 died. Ages are compared with the "
            "under-18s, and three kinds of graft with a fourth. Which terms are significant, and "
            "what do they mean?"
        ),
    ),
    Example(
        _("Breast milk and allergy (logistic)"),
        {
            "model": "logistic",
            "table": _table(
                (_INTERCEPT, "-1.9159; 4.4634"),
                (AGE, "0.7548; 0.8330"),
                (_SPERMINE, "-0.9734; 0.4321"),
                (_("spermidine"), "0.3640; 0.3216"),
            ),
            "focus": _SPERMINE,
        },
        _(
            "Of 45 newborns, 14 became allergic. Is either of two polyamines in the mother's milk "
            "linked with allergy, and in which direction?"
        ),
    ),
    Example(
        _("Rectal cancer (Cox)"),
        {
            "model": "cox",
            "table": _table(
                (_("dose group"), "0.08668; 0.49831"),
                (AGE, "0.04786; 0.02008"),
                (_MALE, "-0.89866; 0.47176"),
            ),
            "focus": AGE,
        },
        _(
            "Survival of 56 patients, by dose of radiotherapy before surgery (1 for low, 2 for "
            "high), age and sex. Which hazard ratios differ significantly from 1?"
        ),
    ),
    Example(
        _("Blood pressure, from an equation alone (linear)"),
        {
            "model": "linear",
            "table": _table((_INTERCEPT, "61.8"), (AGE, "0.653"), (WEIGHT, "0.248")),
            "profile": settings((AGE, 40), (WEIGHT, 155)),
            "focus": WEIGHT,
        },
        _(
            "An equation gives systolic pressure from age and weight, with no standard errors. "
            "Whom does the coefficient of weight compare?"
        ),
    ),
)
