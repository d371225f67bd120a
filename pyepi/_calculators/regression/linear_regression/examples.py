"""The examples of linear regression."""

from pyepi._calculators.regression.shared.example_words import AGE, SMOKER, WEIGHT, rows_of
from pyepi._calculators.shared.data import settings
from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages

_ = Messages(__name__)

# Simulated about 70 + 0.6 age + 0.45 weight, with weight rising with age.
_ADULTS = """
age,weight,pressure
31,60,114 31,55,119 65,84,144 50,70,131 55,62,133 55,70,128 61,76,145 26,56,110 49,63,131
32,68,116 45,80,141 72,82,154 52,70,131 28,69,122 52,82,147 31,65,130 63,85,135 73,93,162
74,83,155 56,71,135 69,85,143 43,74,138 32,77,115 51,65,134 47,69,138 58,71,126 75,71,145
39,72,117 68,86,151 32,62,128 42,83,147 65,88,136 37,75,122 59,82,147 48,82,147 51,65,133
73,89,149 66,86,150 67,68,141 53,79,136
"""
# Simulated about -420 + 4.7 girth.
_HEIFERS = """
girth,weight
122,150 124,140 130,212 131,204 143,286 149,281 151,282 155,285 155,330 162,383 163,333 165,345
170,389 171,370 179,417
"""
# Simulated about 3400 + 150 (weeks - 40) - 250 smoker.
_BIRTHS = """
weeks,smoker,weight
42,no,3540 36,yes,2630 37,no,2790 38,yes,2550 40,yes,2910 36,yes,2920 37,no,2960 35,yes,2070
36,no,2800 36,no,2360 37,yes,3200 42,no,3270 38,yes,2980 35,no,2800 42,yes,3040 39,no,3330
35,no,2930 35,no,2780 35,no,2720 42,no,3970 39,yes,3050 40,no,3490 42,yes,3410 38,yes,3030
42,no,3440 38,yes,3070 40,yes,3010 41,no,3240 35,no,2750 40,no,3870 41,no,3820 42,no,3560
40,yes,3350 38,no,2970 36,yes,2520 41,no,3580 38,yes,2200 41,yes,3350 35,no,2360 37,no,2750
41,no,3140 39,no,2830 40,no,3140 39,no,3480 41,no,4020
"""

_PRESSURE, _GIRTH, _WEEKS = _("pressure"), _("girth"), _("weeks")

EXAMPLES = (
    Example(
        _("Blood pressure, weight and age (simulated)"),
        {
            "data": rows_of(_ADULTS, _PRESSURE),
            "outcome": _PRESSURE,
            "predictors": [WEIGHT, AGE],
            "profile": settings((WEIGHT, 80), (AGE, 50)),
        },
        _(
            "Simulated data on 40 adults, in mmHg, kg and years. The older ones are heavier. Does "
            "systolic pressure rise with weight at the same age? Remove age to see the crude slope."
        ),
    ),
    Example(
        _("Weighing heifers with a tape (simulated)"),
        {
            "data": rows_of(_HEIFERS, _GIRTH),
            "outcome": WEIGHT,
            "predictors": [_GIRTH],
            "profile": settings((_GIRTH, 160)),
        },
        _(
            "Simulated data on 15 heifers: chest girth in cm, and weight in kg. What does a "
            "heifer with a girth of 160 cm weigh?"
        ),
    ),
    Example(
        _("Smoking and birth weight (simulated)"),
        {"data": rows_of(_BIRTHS, _WEEKS), "outcome": WEIGHT, "predictors": [SMOKER, _WEEKS]},
        _(
            "Simulated data on 45 births, with weights in grams. For the same length of "
            "pregnancy, are the babies of smokers lighter?"
        ),
    ),
    Example(
        _("Crude and adjusted slopes (simulated)"),
        {
            "data": rows_of(_ADULTS, _PRESSURE),
            "outcome": _PRESSURE,
            "predictors": [WEIGHT, AGE],
            "crude": True,
        },
        _(
            "Simulated data on 40 adults, in mmHg, kg and years. How much of the crude slope of "
            "systolic pressure on weight is due to age?"
        ),
    ),
)
