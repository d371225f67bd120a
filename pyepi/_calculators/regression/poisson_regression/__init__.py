"""Poisson regression of counts and rates."""

from pyepi._calculators.regression.poisson_regression.examples import EXAMPLES
from pyepi._calculators.regression.poisson_regression.form import (
    FORM,
)
from pyepi._calculators.regression.poisson_regression.report import tell
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="poisson-regression",
    title=_("Poisson regression"),
    summary=_("Adjusted rate ratios, from counts of events and person-time."),
    keywords=_(
        "Poisson log-linear counts incidence rate ratio IRR person-years offset overdispersion "
        "quasi-Poisson glm crude univariable"
    ),
    form=FORM,
    examples=EXAMPLES,
    tell=tell,
    about=(
        _(
            "The model is linear in the logarithm of a rate, so exp(b) is a rate ratio, adjusted "
            "for the other predictors. A row may be one subject, or a group with its events and "
            "person-time added up."
        ),
        _(
            "A Poisson count has a variance equal to its mean. Events that come in clusters, as "
            "infections do, vary more: the dispersion is then well above 1, and the intervals are "
            "too narrow. Quasi-Poisson keeps the ratios and widens their intervals."
        ),
        _(
            "The deviance and Pearson tests compare the counts with those that the model expects. "
            "Like any χ² test, they need large expected counts."
        ),
    ),
    method=Method(
        _(
            "Maximum likelihood with a log link and an offset, with Wald intervals; or "
            "quasi-likelihood with Pearson's dispersion."
        ),
        (
            "Frome (1983), Biometrics 39:665",
            "Wedderburn (1974), Biometrika 61:439",
            "Geyer (2009), Electron J Stat 3:259",
        ),
        "R: glm",
    ),
    in_course=False,
)
