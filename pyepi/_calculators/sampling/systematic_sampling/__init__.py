"""Every kth subject of a list, and the precision of such a sample."""

from pyepi._calculators.sampling.systematic_sampling.form import FORM
from pyepi._calculators.sampling.systematic_sampling.report import tell
from pyepi._calculators.shared.sampling import COCHRAN
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)

CALCULATOR = Calculator(
    id="systematic-sampling",
    title=_("Systematic sampling"),
    summary=_("Take every kth subject of a list: the step, the subjects and the precision."),
    keywords=_("step interval start list register cycle periodicity design effect survey"),
    form=FORM,
    examples=(
        Example(
            _("Four people out of twenty"),
            {"values": [0, 1, 0, 0, 1, 0, 0, 0, 1, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 1], "n": 4},
            _(
                "In a list of twenty people, those who have had a heart attack are coded 1. How "
                "do the systematic samples of four compare with simple random ones?"
            ),
        ),
        Example(
            _("300 names out of 8,059"),
            {"population_size": 8059, "n": 300, "start": 10},
            _("About 300 names are wanted, from the tenth on. How many are really taken?"),
        ),
        Example(
            _("Cattle from a register"),
            {"population_size": 500_000, "n": 25_000, "start": 14},
            _("A survey of lameness covers 25,000 of 500,000 cattle, from animal 14 on."),
        ),
        Example(
            _("A list with a cycle"),
            {"values": [9, 1, 2, 8, 2, 1, 9, 1, 3, 10, 2, 2], "n": 4},
            _("These invented counts peak every third day, and the step is also three."),
        ),
    ),
    tell=tell,
    about=(
        _(
            "Draw a start by lot between 1 and the step, then go down the list. It is quick, and "
            "it spreads the sample over the whole list."
        ),
        _(
            "The size obtained may differ from the size wanted, and the mean is exactly unbiased "
            "only if the step divides N."
        ),
        _(
            "The method gains precision when the list is sorted by something tied to the outcome. "
            "It can mislead when the list has a cycle tied to the outcome, such as the days of "
            "the week."
        ),
        _(
            "The variance of the mean cannot be estimated from one systematic sample. In practice "
            "we use the formula for a simple random sample, which is right if the list is in no "
            "particular order."
        ),
    ),
    method=Method(
        _("Every start is tried, which gives the exact variance of the sample mean."),
        ("Madow and Madow (1944), Ann Math Stat 15:1", COCHRAN),
        "R: seq, mean",
    ),
)
