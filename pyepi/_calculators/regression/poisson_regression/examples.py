"""The examples of Poisson regression."""

from pyepi._calculators.regression.shared.example_words import AGE, NO, SMOKER, YES, rows_of
from pyepi._calculators.shared.data import settings
from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages

_ = Messages(__name__)

# Simulated, with rate ratios of 0.6 for dipping and 0.8 for grazing.
_HERDS = """
dipping,grazing,cow_years,cases
no,yes,44,17 yes,yes,41,4 no,yes,128,40 yes,no,159,34 no,yes,130,37 no,yes,140,37 yes,no,81,17
yes,no,145,42 no,no,146,61 yes,no,80,24 yes,yes,40,12 yes,yes,98,19 yes,no,164,37 no,no,64,28
no,no,75,35 yes,no,124,30 no,no,76,31 no,no,157,75 yes,no,100,25 yes,yes,149,30 no,no,67,20
yes,yes,170,19 no,yes,88,24 yes,yes,76,15
"""
# Doll and Hill (1966), National Cancer Institute Monograph 19:205-268.
_DOCTORS = """
age,smoker,deaths,person_years
35-44,no,2,18790 45-54,no,12,10673 55-64,no,28,5710 65-74,no,28,2585 75-84,no,31,1462
35-44,yes,32,52407 45-54,yes,104,43248 55-64,yes,206,28612 65-74,yes,186,12663 75-84,yes,102,5317
"""
# Simulated, with a rate ratio of 0.45 for the collar and dogs that differ in their own rates.
_DOGS = """
collar,walks,ticks
no,12,16 yes,7,1 yes,11,4 yes,7,1 yes,10,4 yes,3,0 yes,3,8 yes,8,3 yes,11,4 no,10,8 yes,10,1
no,2,1 yes,11,3 yes,5,0 yes,8,3 yes,1,0 yes,2,2 no,9,29 no,14,12 yes,2,3 no,3,2 no,4,2 no,10,1
yes,7,4 no,12,15 yes,7,11 no,13,23 no,1,1 no,8,4 no,14,12 no,11,9 yes,4,3 no,3,0 no,9,1 no,2,4
no,4,2 no,8,9 yes,9,3 no,13,9 yes,5,3
"""

_DIPPING, _GRAZING, _COW_YEARS, _CASES = _("dipping"), _("grazing"), _("cow_years"), _("cases")
_DEATHS, _PERSON_YEARS = _("deaths"), _("person_years")
_COLLAR, _WALKS, _TICKS = _("collar"), _("walks"), _("ticks")

EXAMPLES = (
    Example(
        _("Mastitis in dairy herds (simulated)"),
        {
            "data": rows_of(_HERDS, _DIPPING, _GRAZING, _COW_YEARS, _CASES),
            "outcome": _CASES,
            "person_time": _COW_YEARS,
            "predictors": [_DIPPING, _GRAZING],
            "profile": settings((_DIPPING, YES), (_GRAZING, NO)),
        },
        _(
            "Simulated data on 24 herds followed for a year. Is mastitis less frequent where "
            "teats are dipped after milking, whether or not the cows graze?"
        ),
    ),
    Example(
        _("Smoking and coronary deaths in British doctors"),
        {
            "data": rows_of(_DOCTORS, _DEATHS, _PERSON_YEARS),
            "outcome": _DEATHS,
            "person_time": _PERSON_YEARS,
            "predictors": [SMOKER, AGE],
            "profile": settings((SMOKER, YES), (AGE, "55-64")),
        },
        _(
            "Doll and Hill's cohort (1966). What is the rate ratio for smoking, adjusted for age? "
            "The fit is poor because that ratio falls with age."
        ),
    ),
    Example(
        _("Ticks on dogs: overdispersion (simulated)"),
        {
            "data": rows_of(_DOGS, _COLLAR, _WALKS, _TICKS),
            "outcome": _TICKS,
            "predictors": [_COLLAR, _WALKS],
            "method": "quasi-poisson",
        },
        _(
            "Simulated data on 40 dogs, with their walks in a week and whether they wear a tick "
            "collar. Ticks come in clusters: compare these intervals with Poisson's."
        ),
    ),
    Example(
        _("Crude and adjusted rate ratios (simulated)"),
        {
            "data": rows_of(_HERDS, _DIPPING, _GRAZING, _COW_YEARS, _CASES),
            "outcome": _CASES,
            "person_time": _COW_YEARS,
            "predictors": [_DIPPING, _GRAZING],
            "crude": True,
        },
        _(
            "Simulated data on mastitis in 24 herds. Find each crude ratio from the cases and the "
            "cow-years in the table, then see what adjustment does to it."
        ),
    ),
)
