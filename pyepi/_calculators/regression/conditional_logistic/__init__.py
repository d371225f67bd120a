"""Logistic regression within matched sets."""

from pyepi._calculators.regression.conditional_logistic.examples import EXAMPLES
from pyepi._calculators.regression.conditional_logistic.form import (
    FORM,
)
from pyepi._calculators.regression.conditional_logistic.report import tell
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="conditional-logistic",
    title=_("Conditional logistic regression"),
    summary=_("Adjusted odds ratios from a matched case-control study."),
    keywords=_(
        "matched case-control matching sets pairs conditional odds ratio clogit McNemar crude "
        "univariable"
    ),
    form=FORM,
    examples=EXAMPLES,
    tell=tell,
    about=(
        _(
            "A matched design needs a matched analysis. Matching makes controls resemble their "
            "cases, in exposure too, so an analysis that ignores it usually pulls the odds ratio "
            "towards 1."
        ),
        _(
            "The model asks, set by set, why this subject is the case rather than another. A set "
            "whose members all have the same exposure says nothing about that exposure."
        ),
        _(
            "A variable used for matching is the same throughout a set, so its effect cannot be "
            "estimated and it is dropped. Its interactions with other predictors can still be "
            "estimated."
        ),
    ),
    method=Method(
        _(
            "The exact conditional likelihood, for any numbers of cases and controls in a set, "
            "with Wald intervals."
        ),
        (
            "Breslow, Day (1980), Statistical Methods in Cancer Research, vol. 1, ch. 7",
            "Gail, Lubin, Rubinstein (1981), Biometrika 68:703",
            "Geyer (2009), Electron J Stat 3:259",
        ),
        "R: survival::clogit",
    ),
    in_course=False,
)
