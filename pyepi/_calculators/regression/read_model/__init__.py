"""Reading a published table of coefficients, without the data."""

from pyepi._calculators.regression.read_model.examples import EXAMPLES
from pyepi._calculators.regression.read_model.form import (
    FORM,
    LAPSE,
)
from pyepi._calculators.regression.read_model.report import tell
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="read-model",
    title=_("Read a regression listing"),
    summary=_("Tests, ratios and a prediction from a published table of coefficients."),
    keywords=_(
        "listing output published article coefficients estimate standard error Wald equation "
        "linear logistic Cox SAS"
    ),
    form=FORM,
    lapse=LAPSE,
    examples=EXAMPLES,
    tell=tell,
    about=(
        _(
            "Start by writing out the equation: on the left, what the model describes (a mean, a "
            "logit, or the logarithm of a hazard ratio); on the right, the intercept and then "
            "each coefficient times its variable."
        ),
        _(
            "Each line gives Z = b/SE, and the term is significant at 5% when |Z| > 1.96. In a "
            "logistic or Cox model, exp(b) is the adjusted odds ratio or hazard ratio. Type the "
            "coefficient b, not that ratio."
        ),
        _(
            "A listing works from unrounded estimates, so the last digits of its χ² may differ "
            "from those found here. A p-value printed as 0.0001 may mean “0.0001 or less”."
        ),
    ),
    method=Method(
        _(
            "Wald tests and intervals by the normal distribution, and by Student's t if the df are "
            "given."
        ),
        ("Wald (1943), Trans Am Math Soc 54:426",),
        "R: pnorm, qnorm, pt, qt, plogis",
    ),
)
