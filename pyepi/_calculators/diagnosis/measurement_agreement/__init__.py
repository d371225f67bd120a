"""The agreement of two measurements: Bland and Altman's method, and the intraclass correlation."""

from pyepi._calculators.diagnosis.measurement_agreement.report import tell
from pyepi._calculators.shared.two_series import PAIRS_FORM, from_lists_or_columns
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="measurement-agreement",
    title=_("Agreement: Bland and Altman"),
    summary=_("How far two methods, or two observers, differ when they measure the same thing."),
    keywords=_(
        "Bland-Altman plot limits of agreement bias intraclass correlation ICC method comparison "
        "concordance reliability reproducibility"
    ),
    form=PAIRS_FORM,
    examples=(
        Example(
            _("Two ways to take blood pressure"),
            {
                "values1": [124, 141, 118, 163, 135, 150, 109, 172, 131, 146, 127, 155],
                "values2": [118, 139, 121, 154, 128, 149, 104, 170, 120, 144, 128, 147],
                "name1": _("Wrist"),
                "name2": _("Arm"),
            },
            _(
                "Invented data. The systolic pressure of twelve patients, in mmHg, by a wrist "
                "monitor and by an arm cuff. Could one replace the other?"
            ),
        ),
        Example(
            _("A bias that grows"),
            {
                "values1": [236, 281, 302, 342, 361, 402, 431, 473],
                "values2": [212, 248, 275, 301, 326, 354, 390, 418],
                "name1": _("Weigh tape"),
                "name2": _("Scales"),
            },
            _(
                "Invented data. The weight of eight heifers, in kg, by a tape and on scales. The "
                "two correlate almost perfectly, but do not agree."
            ),
        ),
    ),
    tell=from_lists_or_columns(tell),
    about=(
        _(
            "The bias says how far one method reads above the other on average. The limits of "
            "agreement say how far they can differ for one subject. A bias of 0 with wide limits "
            "is poor agreement."
        ),
        _(
            "No test says whether the limits are acceptable. Decide beforehand what difference "
            "would matter in practice. The limits suppose differences that are close to normal, "
            "and alike for small and large values."
        ),
        _(
            "Unlike Pearson's r, the intraclass correlation falls when there is a bias. But both "
            "rise when the subjects differ more from each other, so compare it only between "
            "similar populations. For categories, use kappa."
        ),
    ),
    method=Method(
        _(
            "Bland and Altman's bias, with its t interval, and limits of agreement at z standard "
            "deviations. Shrout and Fleiss's ICC(2,1): two-way, absolute agreement, single "
            "measurements."
        ),
        (
            "Bland and Altman (1986), Lancet 1:307",
            "Bland and Altman (1999), Stat Methods Med Res 8:135",
            "Shrout and Fleiss (1979), Psychol Bull 86:420",
        ),
        "R: t.test, psych::ICC",
    ),
    in_course=False,
)
