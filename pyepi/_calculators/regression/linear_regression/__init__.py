"""Simple and multiple linear regression."""

from pyepi._calculators.regression.linear_regression.examples import EXAMPLES
from pyepi._calculators.regression.linear_regression.form import FORM
from pyepi._calculators.regression.linear_regression.report import tell
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="linear-regression",
    title=_("Linear regression"),
    summary=_("How the mean of a measurement changes with one predictor or several."),
    keywords=_(
        "simple multiple linear regression least squares slope line residuals R2 ANOVA analysis "
        "of variance lm crude univariable"
    ),
    form=FORM,
    examples=EXAMPLES,
    tell=tell,
    about=(
        _(
            "The model describes the mean of a continuous outcome. A residual is the observed "
            "value minus the fitted one: the part of the outcome that the predictors leave "
            "unexplained."
        ),
        _(
            "A coefficient measures an association with the other predictors held fixed, which is "
            "how regression adjusts for the confounders in the model. Take age out of both weight "
            "and blood pressure, and regress one residual on the other: the slope is weight's "
            "adjusted coefficient."
        ),
        _(
            "By hand, a term is called significant when |Z| > 1.96. Listings use Student's t, "
            "whose threshold is higher in a small sample; the report says when the two disagree."
        ),
        _(
            "The residuals should form an even band around 0. If the outcome is skewed to the "
            "right, or the band fans out, try modelling its logarithm."
        ),
    ),
    method=Method(
        _("Least squares on orthogonalised terms, with Student's t and Fisher's F."),
        (
            "Draper, Smith (1998), Applied Regression Analysis, 3rd ed.",
            "Frisch, Waugh (1933), Econometrica 1:387",
        ),
        "R: lm",
    ),
)
