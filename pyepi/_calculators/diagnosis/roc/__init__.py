"""The ROC curve of a numeric test."""

from pyepi._calculators.diagnosis.roc.examples import EXAMPLES
from pyepi._calculators.diagnosis.roc.form import FORM
from pyepi._calculators.diagnosis.roc.report import tell
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)

CALCULATOR = Calculator(
    id="roc",
    title=_("ROC curve"),
    summary=_(
        "How well a numeric test tells the diseased from the healthy, and where to put its cut-off."
    ),
    keywords=_(
        "ROC AUC area under the curve cut-off threshold Youden DeLong marker discrimination"
    ),
    form=FORM,
    examples=EXAMPLES,
    tell=tell,
    about=(
        _(
            "A numeric test has no single sensitivity or specificity: each cut-off gives a pair, "
            "and raising one lowers the other. The ROC curve shows all the pairs."
        ),
        _(
            "The area under the curve is the chance that a diseased subject has a more abnormal "
            "result than a healthy one. It is 0.5 for a test that is no better than a coin, and 1 "
            "for a perfect test."
        ),
        _(
            "Youden's index gives sensitivity and specificity the same weight. To screen, prefer "
            "a more sensitive cut-off; to confirm a diagnosis, a more specific one."
        ),
    ),
    method=Method(
        _(
            "The empirical curve, its area with ties counting half, DeLong's interval, and the "
            "cut-off with the highest Youden index."
        ),
        (
            "Hanley and McNeil (1982), Radiology 143:29",
            "DeLong, DeLong and Clarke-Pearson (1988), Biometrics 44:837",
            "Youden (1950), Cancer 3:32",
        ),
        "R: pROC::roc, pROC::ci.auc",
    ),
    in_course=False,
)
