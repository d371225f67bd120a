"""A linear model, read from its listing."""

from pyepi._exercises.chapters.regression.listing import (
    EQUATION_HINT,
    INTERCEPT,
    MEANING_HINT,
    Term,
    listing,
)
from pyepi._exercises.exercise import MultipleChoice
from pyepi._exercises.questions import models as ask
from pyepi._language.messages import Messages

_ = Messages(__name__)

_DOSE, _NEUROLEPTICS, _VITAMINS, _OTHER = _("dose"), _("neuroleptics"), _("vitamins"), _("other")

CITALOPRAM = listing(
    "citalopram",
    _("Citalopram in the blood"),
    [
        _(
            "A linear model explains the natural logarithm of the blood level of citalopram by the "
            "dose in mg, and by three kinds of other medication, each coded 1 if taken and 0 if "
            "not. There are 4 degrees of freedom for the model and 25 for the error."
        )
    ],
    [
        Term(INTERCEPT, 2.093912, 0.37774031),
        Term(_DOSE, 0.054184, 0.01252206, 50),
        Term(_NEUROLEPTICS, 0.506899, 0.23038442, 0),
        Term(_VITAMINS, -0.528653, 0.28129546, 1),
        Term(_OTHER, -0.442101, 0.23562156, 0),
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
            EQUATION_HINT,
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
            MEANING_HINT,
        ),
        ask.linear_predictor(
            _(
                "A woman takes 50 mg of citalopram, with vitamins and nothing else. What logarithm "
                "does the model predict?"
            )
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
)
