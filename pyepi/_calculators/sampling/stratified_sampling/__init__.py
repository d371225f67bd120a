"""Sharing a sample between strata, and what stratifying gains."""

from pyepi._calculators.sampling.stratified_sampling.form import FORM
from pyepi._calculators.sampling.stratified_sampling.report import tell
from pyepi._calculators.shared.sampling import COCHRAN
from pyepi._calculators.shared.surveys import ONCE_COLLECTED
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)

CALCULATOR = Calculator(
    id="stratified-sampling",
    title=_("Stratified sampling"),
    summary=_("How many subjects to take in each stratum, and the precision that this gains."),
    keywords=_("strata proportional optimal allocation Neyman design effect survey"),
    form=FORM,
    examples=(
        Example(
            _("A heart defect in three strata"),
            {"sizes": [100, 100, 100], "proportions": [0.05, 0.15, 0.5], "n": 30},
            _(
                "A heart defect affects 5%, 15% and 50% of three groups of 100 people. How are "
                "30 examinations best shared between them?"
            ),
        ),
        Example(
            _("One woman and one man"),
            {
                "names": [_("Women"), _("Men")],
                "sizes": [4, 4],
                "proportions": [0.25, 0.75],
                "allocation": [1, 1],
            },
            _(
                "One of four women smokes, and three of four men. Is one of each sex a better "
                "sample than any two people?"
            ),
        ),
        Example(
            _("Strata that are all alike"),
            {"sizes": [30, 30, 30], "proportions": [0.2, 0.2, 0.2], "n": 12},
            _("The prevalence is 20% in each of three barns. Is there anything to gain?"),
        ),
        Example(
            _("Weight in three breeds"),
            {"sizes": [400, 250, 90], "means": [52, 61, 80], "sds": [5, 9, 20], "n": 60},
            _("In this invented flock, the rarest breed is also the most variable in weight."),
        ),
    ),
    tell=tell,
    about=(
        _(
            "Stratifying cuts the population into strata, such as age classes, and draws a simple "
            "random sample in each. The differences between strata then add nothing to the error."
        ),
        _(
            "It pays when strata differ from each other and are uniform inside. With strata that "
            "are alike it gains nothing, and in a small population it even loses a little."
        ),
        _(
            "Large and variable strata deserve more subjects. An allocation far from the optimal "
            "one can do worse than a simple random sample."
        ),
        ONCE_COLLECTED,
    ),
    method=Method(
        _(
            "Proportional and Neyman allocation, rounded by largest remainders. The variances are "
            "exact for these whole numbers, with the finite population correction of each stratum."
        ),
        ("Neyman (1934), J R Stat Soc 97:558", COCHRAN),
        _("The same formulas, written in R"),
    ),
)
