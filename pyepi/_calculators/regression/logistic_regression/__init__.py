"""Logistic regression."""

from pyepi._calculators.regression.logistic_regression.examples import EXAMPLES
from pyepi._calculators.regression.logistic_regression.form import (
    FORM,
)
from pyepi._calculators.regression.logistic_regression.report import tell
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="logistic-regression",
    title=_("Logistic regression"),
    summary=_("Adjusted odds ratios and predicted probabilities, for a yes-or-no outcome."),
    keywords=_(
        "logistic logit adjusted odds ratio OR binary outcome multivariable Firth separation "
        "Hosmer-Lemeshow glm crude univariable"
    ),
    form=FORM,
    examples=EXAMPLES,
    tell=tell,
    about=(
        _(
            "The mean of an outcome coded 0 or 1 is a proportion p, and a straight line would "
            "take it below 0 or above 1. The model draws its line for the logit instead, "
            "ln(p/(1 − p)), which can take any value."
        ),
        _(
            "exp(b) is an odds ratio, adjusted for the other predictors. With a single yes-or-no "
            "predictor it is the cross-product ratio of the 2 × 2 table, and its interval is "
            "Woolf's. It is close to the risk ratio only when the event is rare."
        ),
        _(
            "|Z| > 1.96, Z² > 3.84, p < 0.05 and a 95% interval that leaves out 1 are four ways of "
            "saying one thing. An interval that includes 1 does not prove that there is no effect."
        ),
    ),
    method=Method(
        _(
            "Maximum likelihood or Firth's penalised likelihood, with Wald intervals. Separation "
            "is detected exactly."
        ),
        (
            "Hosmer, Lemeshow, Sturdivant (2013), Applied Logistic Regression, 3rd ed.",
            "Albert, Anderson (1984), Biometrika 71:1",
            "Firth (1993), Biometrika 80:27",
            "Geyer (2009), Electron J Stat 3:259",
        ),
        "R: glm, brglm2",
    ),
)
