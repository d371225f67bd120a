"""The examples of a summary table. Both data sets were simulated."""

from pyepi._calculators.shared.data import example_data
from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages

_ = Messages(__name__)

_PATIENTS = """
age,sex,bmi,smoker,crp,asa,infection
59,female,,no,4.0,I,no
65,female,30.0,yes,15.0,II,yes
77,female,28.5,yes,16.9,I,yes
71,female,30.7,no,18.3,I,yes
47,female,26.6,no,3.2,II,no
69,female,18.4,no,3.7,II,no
62,male,24.2,no,5.5,I,no
46,female,26.9,no,3.6,I,no
39,male,16.4,no,4.5,I,no
60,male,27.2,no,10.2,II,no
38,male,24.0,no,2.4,II,no
68,male,26.8,yes,9.5,II,no
46,female,25.3,no,17.3,I,no
57,male,24.3,no,1.7,II,no
69,female,27.6,yes,15.1,I,yes
62,male,27.5,yes,11.5,II,no
29,male,27.3,no,9.0,I,yes
42,female,31.2,yes,6.5,I,yes
59,male,25.1,no,3.3,II,no
69,female,26.6,no,2.7,I,no
58,male,14.5,no,2.6,II,no
55,female,26.9,yes,8.9,I,no
64,female,24.9,no,5.0,III,no
48,female,32.5,yes,5.6,II,yes
67,male,28.1,no,29.0,II,yes
32,female,28.5,yes,1.2,I,no
66,male,24.1,yes,5.0,I,yes
57,female,31.2,no,2.2,II,no
75,female,27.0,yes,8.0,I,no
74,female,19.9,no,2.9,I,no
73,female,29.0,yes,3.0,III,yes
91,male,17.1,no,6.7,II,no
66,female,30.7,no,5.7,II,yes
51,female,30.1,no,29.3,II,yes
74,male,25.3,no,8.2,III,no
73,female,26.4,no,4.2,II,no
53,male,,yes,11.8,III,yes
58,male,29.4,yes,9.8,III,no
48,male,26.1,no,10.8,I,no
85,male,,no,12.1,I,no
39,male,,no,44.6,I,no
50,female,24.2,no,20.7,I,no
65,male,26.5,yes,2.5,II,no
61,female,18.9,no,5.2,II,no
71,female,21.1,no,7.7,II,no
64,male,32.1,no,7.8,II,no
69,male,27.2,yes,2.6,I,yes
93,female,26.4,no,5.1,II,no
81,female,30.5,yes,6.1,II,yes
78,male,23.0,no,1.5,II,no
58,female,31.9,yes,3.5,II,yes
61,female,26.8,no,4.3,II,no
42,female,18.8,,27.1,II,yes
64,female,26.4,no,1.7,II,no
70,male,19.3,yes,5.0,II,yes
51,male,31.9,yes,13.1,I,yes
57,male,31.4,yes,4.7,I,yes
46,female,24.5,,5.4,III,no
41,female,28.4,no,15.5,II,yes
90,male,26.2,no,11.6,II,no
65,male,35.0,no,3.4,I,yes
63,male,29.1,no,8.6,I,no
56,male,18.1,yes,16.5,II,no
62,female,26.3,no,6.6,II,no
54,female,26.3,no,8.0,III,no
46,female,20.1,no,7.8,II,no
68,female,30.1,yes,2.9,I,no
52,male,27.7,no,7.9,I,no
52,male,32.4,no,15.2,II,yes
76,female,31.6,no,3.4,II,yes
71,female,27.7,no,1.4,I,no
45,female,23.9,no,2.3,I,no
"""
_CALVES = """
diet,days,weight,sex,breed
A,14,39,bull,Holstein
B,9,55,bull,Normande
C,14,50.5,heifer,Holstein
A,15,47.5,bull,Holstein
B,14,47.5,heifer,Holstein
C,18,44.5,bull,Normande
A,11,43.5,bull,Jersey
B,15,49,heifer,Holstein
C,15,54.5,heifer,Jersey
A,16,48,bull,Jersey
B,17,44,heifer,Jersey
C,17,49,bull,Holstein
A,16,58,bull,Holstein
B,14,53,bull,Holstein
C,17,49,bull,Holstein
A,14,48.5,bull,Normande
B,12,48,heifer,Holstein
C,15,44.5,heifer,Holstein
A,15,46.5,bull,Jersey
B,17,44.5,heifer,Normande
C,16,52,heifer,Holstein
A,11,45,heifer,Holstein
B,10,50.5,bull,Normande
C,21,48,bull,Holstein
A,12,43,bull,Holstein
B,13,44,bull,Normande
C,13,49,heifer,Holstein
A,10,58,heifer,Jersey
B,14,43,bull,Normande
C,13,48.5,bull,Holstein
A,11,46.5,bull,Holstein
B,15,47.5,bull,Holstein
C,12,44.5,bull,Holstein
A,20,52.5,bull,Holstein
B,18,50.5,bull,Holstein
C,18,46,bull,Normande
A,11,37.5,bull,Holstein
B,14,37,heifer,Holstein
C,14,53.5,bull,Normande
A,12,50.5,bull,Normande
B,16,52.5,heifer,Normande
C,14,38.5,heifer,Jersey
A,13,52,bull,Normande
B,11,44.5,bull,Normande
C,14,50,heifer,Holstein
A,12,47,bull,Normande
B,16,47.5,heifer,Holstein
C,6,55,bull,Holstein
"""
_INFECTION, _DIET = _("Infection"), _("Diet")
_WORDS = {
    "age": _("Age (years)"),
    "days": _("Age (days)"),
    "sex": _("Sex"),
    "bmi": _("BMI (kg/m²)"),
    "smoker": _("Smoker"),
    "crp": _("CRP (mg/L)"),
    "asa": _("ASA class"),
    "infection": _INFECTION,
    "diet": _DIET,
    "weight": _("Weight (kg)"),
    "breed": _("Breed"),
    "female": _("female"),
    "male": _("male"),
    "heifer": _("female calf"),
    "bull": _("male calf"),
    "yes": _("yes"),
    "no": _("no"),
}

EXAMPLES = (
    Example(
        _("Wound infection after surgery (invented)"),
        {"data": example_data(_PATIENTS, _WORDS), "group": _INFECTION},
        _(
            "Invented data on 72 patients, seen before an operation. Who were they, and how do "
            "those whose wound became infected differ from the others?"
        ),
    ),
    Example(
        _("A trial of three diets (invented)"),
        {"data": example_data(_CALVES, _WORDS), "group": _DIET, "without_tests": True},
        _(
            "Invented data on 48 calves, allotted at random to three diets. The table shows them "
            "at the start of the trial, and so has no p-values."
        ),
    ),
)
