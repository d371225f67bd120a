"""The examples of logistic regression."""

from pyepi._calculators.regression.shared.example_words import AGE, SMOKER, YES, rows_of
from pyepi._calculators.shared.data import settings
from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages

_ = Messages(__name__)

# Simulated from the logit -5 + 0.065 age + 1.0 smoker.
_HEART = """
age,smoker,disease
71,no,yes 57,no,yes 69,no,yes 38,yes,no 68,yes,yes 37,no,no 46,yes,yes 44,yes,no 72,yes,yes
52,yes,no 69,yes,yes 68,no,no 66,no,no 62,yes,yes 73,yes,yes 36,no,no 64,yes,yes 37,yes,no
63,yes,yes 55,yes,yes 78,yes,yes 74,no,yes 37,no,no 76,no,no 43,no,yes 51,yes,yes 59,no,yes
74,no,no 50,yes,no 76,no,no 48,no,no 53,no,no 76,no,no 68,no,yes 65,yes,yes 51,yes,no 35,yes,no
41,no,no 49,no,no 60,no,yes 74,no,yes 38,no,no 37,yes,no 64,no,no 45,yes,no 71,yes,no 61,no,no
76,no,no 55,no,no 55,yes,yes 70,no,no 40,yes,no 44,yes,no 75,yes,yes 41,yes,yes 74,no,no
66,yes,no 78,no,no 47,yes,no 61,yes,no 36,no,no 65,yes,yes 37,yes,no 51,yes,no 49,yes,no
43,yes,no 59,yes,no 48,no,no 38,yes,no 67,yes,no 43,no,no 49,no,yes 49,yes,yes 66,yes,yes
67,no,no 57,no,no 38,no,no 55,yes,yes 66,yes,yes 78,no,yes 78,no,yes 42,no,no 46,no,no 56,no,no
46,yes,no 42,no,no 44,no,no 77,no,no 66,no,yes 56,yes,yes 60,yes,no 49,no,no 59,no,no 42,no,yes
37,no,no 61,no,yes 60,yes,yes 52,yes,no 55,no,no 40,yes,no 73,no,no 36,yes,no 56,no,no 52,no,no
70,no,yes 61,no,no 43,yes,no 58,no,no 61,no,no 75,yes,yes 58,no,yes 76,no,yes 50,no,no 77,yes,no
77,no,no 70,yes,no 73,no,no 56,no,no 77,no,no 58,yes,no 61,no,yes 52,yes,yes 61,no,no 52,no,no
60,no,no 36,yes,no 37,yes,yes 70,no,no 73,yes,yes 46,no,yes 35,no,no 36,no,no 70,yes,yes
55,no,no 47,no,no 67,no,no 58,no,no 54,no,no 39,no,no 51,no,yes 69,yes,yes 64,yes,yes 56,no,yes
42,no,yes 63,no,yes 35,yes,no 79,no,yes 61,no,no 67,no,no 58,no,yes
"""
_STENTS = "stent,complication,patients 0,0,1559 0,1,80 1,0,331 1,1,32"
# Simulated from the logit -3 + 0.7 age.
_SHEEP = """
age,seropositive,animals
1,yes,1 1,no,29 2,yes,4 2,no,26 3,yes,6 3,no,24 4,yes,13 4,no,17 5,yes,16 5,no,14 6,yes,22
6,no,8 7,yes,28 7,no,2 8,yes,30 8,no,0
"""
_KENNEL = "vaccinated,disease,animals yes,yes,0 yes,no,18 no,yes,7 no,no,15"
_STONES = """
treatment,stone,success,patients
surgery,small,yes,81 surgery,small,no,6 surgery,large,yes,192 surgery,large,no,71
percutaneous,small,yes,234 percutaneous,small,no,36 percutaneous,large,yes,55
percutaneous,large,no,25
"""
_CALVES = """
farm,colostrum,diarrhoea,animals
A,no,yes,14 A,no,no,16 A,yes,yes,9 A,yes,no,41 B,no,yes,12 B,no,no,8 B,yes,yes,13 B,yes,no,27
C,no,no,5 C,yes,no,19
"""

_TREATMENT, _STONE, _SUCCESS = _("treatment"), _("stone"), _("success")
_SURGERY, _PERCUTANEOUS, _SMALL, _LARGE = _("surgery"), _("percutaneous"), _("small"), _("large")
_FARM, _COLOSTRUM, _DIARRHOEA = _("farm"), _("colostrum"), _("diarrhoea")
_DISEASE, _STENT, _COMPLICATION = _("disease"), _("stent"), _("complication")
_PATIENTS, _ANIMALS = _("patients"), _("animals")
_SEROPOSITIVE, _VACCINATED = _("seropositive"), _("vaccinated")

EXAMPLES = (
    Example(
        _("Smoking and heart disease (simulated)"),
        {
            "data": rows_of(_HEART, _DISEASE),
            "outcome": _DISEASE,
            "event": YES,
            "predictors": [SMOKER, AGE],
            "profile": settings((SMOKER, YES), (AGE, 60)),
        },
        _(
            "Simulated data on 150 patients. At the same age, is coronary disease more common in "
            "smokers? How likely is it in a smoker aged 60?"
        ),
    ),
    Example(
        _("Stents and complications"),
        {
            "data": rows_of(_STENTS, _STENT, _COMPLICATION, _PATIENTS),
            "outcome": _COMPLICATION,
            "event": "1",
            "predictors": [_STENT],
            "count": _PATIENTS,
        },
        _(
            "After coronary angiography, 2,002 patients are counted by stent and by complication. "
            "Find the odds ratio twice: from the table, and from the slope of the model."
        ),
    ),
    Example(
        _("Toxoplasmosis in sheep, by age (simulated)"),
        {
            "data": rows_of(_SHEEP, _SEROPOSITIVE, _ANIMALS),
            "outcome": _SEROPOSITIVE,
            "event": YES,
            "predictors": [AGE],
            "count": _ANIMALS,
            "profile": settings((AGE, 5)),
        },
        _(
            "Simulated data on 30 ewes of each age from 1 to 8 years. How does the share with "
            "antibodies rise with age?"
        ),
    ),
    Example(
        _("No case among the vaccinated (simulated)"),
        {
            "data": rows_of(_KENNEL, _VACCINATED, _DISEASE, _ANIMALS),
            "outcome": _DISEASE,
            "event": YES,
            "predictors": [_VACCINATED],
            "count": _ANIMALS,
            "method": "firth",
        },
        _(
            "Simulated data on 40 dogs in a kennel. None of the vaccinated fell ill, so maximum "
            "likelihood has no finite estimate. Firth's method still gives one."
        ),
    ),
    Example(
        _("Kidney stones: crude and adjusted"),
        {
            "data": rows_of(
                _STONES,
                _TREATMENT,
                _STONE,
                _SUCCESS,
                _PATIENTS,
                _SURGERY,
                _PERCUTANEOUS,
                _SMALL,
                _LARGE,
            ),
            "outcome": _SUCCESS,
            "event": YES,
            "predictors": [_TREATMENT, _STONE],
            "count": _PATIENTS,
            "reference": settings((_TREATMENT, _PERCUTANEOUS), (_STONE, _SMALL)),
            "crude": True,
        },
        _(
            "Charig and others (1986) compared open surgery with percutaneous removal in 700 "
            "patients. Surgery was used mostly for large stones. What becomes of its odds ratio "
            "once the size of the stone is allowed for?"
        ),
    ),
    Example(
        _("A farm with no case (simulated)"),
        {
            "data": rows_of(_CALVES, _FARM, _COLOSTRUM, _DIARRHOEA, _ANIMALS),
            "outcome": _DIARRHOEA,
            "event": YES,
            "predictors": [_COLOSTRUM, _FARM],
            "count": _ANIMALS,
            "crude": True,
        },
        _(
            "Invented data on 164 calves, with or without colostrum in their first hours. No calf "
            "on farm C had diarrhoea, so that farm has no finite odds ratio. The others remain."
        ),
    ),
)
