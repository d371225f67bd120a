"""The mean, spread and quartiles of a list of values."""

from pyepi._calculators.estimation.describe.form import FORM, FROM_DATA
from pyepi._calculators.estimation.describe.report import tell
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="describe",
    title=_("Describe a series"),
    summary=_("Mean, standard deviation, median and quartiles of a list of values."),
    keywords=_("descriptive statistics average variance SD median quartiles histogram"),
    form=FORM,
    examples=(
        Example(
            _("Weights of calves"),
            {"values": [38, 41, 44, 39, 41, 47, 42, 41, 44, 43]},
            _(
                "Ten calves are weighed at birth, in kilograms. What is usual, and how much do "
                "they vary?"
            ),
        ),
        Example(
            _("Days in hospital"),
            {"values": [1, 2, 3, 4, 5, 7, 21], "counts": [9, 14, 7, 4, 3, 2, 1]},
            _(
                "Forty stays, counted by their length. One long stay moves the mean, but not the "
                "median."
            ),
        ),
        Example(
            _("A yes-or-no variable"),
            {"values": [0, 1], "counts": [48, 12]},
            _("Of 60 ewes, 12 are lame (1) and 48 are not (0). The mean is then a proportion."),
        ),
    ),
    tell=FROM_DATA.telling(tell),
    about=(
        _(
            "Greek letters describe the population: its mean μ and its standard deviation σ. The "
            "sample gives their estimates, x̄ and s. Dividing by n − 1 makes up for measuring "
            "distances from x̄, which lies closer to the sample's values than μ does."
        ),
        _(
            "A variable coded 0 or 1 has the proportion π as its mean, and π(1 − π) as its "
            "variance. For such a sample, we usually divide by n rather than n − 1."
        ),
        _(
            "The shortcut (Σx² − n x̄²)/(n − 1) gives the same variance on paper, but loses "
            "accuracy when the values are large and close together."
        ),
    ),
    method=Method(
        _(
            "Variance from centred values, quartiles by linear interpolation (type 7), and the "
            "median's interval from order statistics."
        ),
        ("Hyndman, Fan (1996), Am Stat 50:361", "Thompson (1936), Ann Math Stat 7:122"),
        "R: mean, var, quantile; SciPy: quantile_test",
    ),
)
