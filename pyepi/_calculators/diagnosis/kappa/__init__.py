"""Cohen's kappa: agreement between two observers."""

from pyepi._calculators.diagnosis.kappa.form import FORM, FROM_DATA
from pyepi._calculators.diagnosis.kappa.report import tell
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="kappa",
    title=_("Agreement: kappa"),
    summary=_("How far two observers, or two tests, agree beyond what chance would give."),
    keywords=_("Cohen weighted kappa concordance inter-rater reliability reproducibility"),
    form=FORM,
    examples=(
        Example(
            _("Two observers, two classes"),
            {"table": [[20, 2], [4, 30]], "names": [_("Yes"), _("No")]},
            _("Two observers sort the same 56 items. How far beyond chance do they agree?"),
        ),
        Example(
            _("Two questions to the same people"),
            {"table": [[18, 6], [7, 19]], "names": [_("No"), _("Yes")]},
            _("Fifty people answer two questions by yes or no. How well do the answers agree?"),
        ),
        Example(
            _("Four ordered grades"),
            {
                "table": [[25, 6, 1, 0], [8, 19, 7, 2], [2, 5, 16, 6], [0, 1, 4, 12]],
                "names": [_("Absent"), _("Mild"), _("Moderate"), _("Severe")],
                "weights": "linear",
            },
            _(
                "In an imaginary study, two radiologists grade a lesion on 114 films. Most of "
                "their disagreements are of one grade only: see what weights change."
            ),
        ),
    ),
    tell=FROM_DATA.telling(tell),
    about=(
        _(
            "Kappa measures agreement, not association: two observers who always contradict each "
            "other are perfectly associated. Nor does it say who is right."
        ),
        _(
            "Kappa is 1 for perfect agreement and 0 for chance agreement. Its range is often given "
            "as 0 to 1, but it is negative when the observers agree less than by chance."
        ),
        _(
            "Kappa tends to be low when one class dominates, so it compares poorly between "
            "populations. Give the observed agreement beside it."
        ),
        _("Weights suit ordered classes only. With two classes, the three kappas coincide."),
    ),
    method=Method(
        _(
            "Cohen's kappa, unweighted and with linear or quadratic weights; the standard errors "
            "of Fleiss, Cohen and Everitt."
        ),
        (
            "Cohen (1960), Educ Psychol Meas 20:37",
            "Fleiss, Cohen, Everitt (1969), Psychol Bull 72:323",
            "Landis, Koch (1977), Biometrics 33:159",
        ),
        "R: vcd::Kappa",
    ),
)
