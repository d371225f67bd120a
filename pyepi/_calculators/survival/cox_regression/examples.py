"""The examples of Cox regression."""

from pyepi._calculators.shared.data import example_data, settings
from pyepi._calculators.survival.shared import example_data as study
from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages

_ = Messages(__name__)

_RELAPSE = _("relapse")
_LEUKAEMIA = "weeks,relapse,treatment\n" + "\n".join(
    f"{time.rstrip('*')},{int('*' not in time)},{arm}"
    for arm, times in study.LEUKAEMIA.items()
    for time in times.split(", ")
)

EXAMPLES = (
    Example(
        _("A cancer trial (simulated)"),
        {
            **study.CANCER_TRIAL,
            "predictors": [study.TREATMENT, study.AGE, study.STAGE],
            "reference": settings((study.TREATMENT, study.CONTROL)),
            "profile": settings(
                (study.TREATMENT, study.DRUG), (study.AGE, 60), (study.STAGE, "II")
            ),
        },
        _(
            "Simulated data on 100 patients, with times in months. Does the drug lengthen life, at "
            "the same age and stage?"
        ),
    ),
    Example(
        _("Leukaemia: 6-MP or placebo"),
        {
            "data": example_data(
                _LEUKAEMIA,
                {"weeks": study.WEEKS, "relapse": _RELAPSE, "treatment": study.TREATMENT},
            ),
            "time": study.WEEKS,
            "status": _RELAPSE,
            "predictors": [study.TREATMENT],
            "reference": settings((study.TREATMENT, "Placebo")),
            "ties": "exact",
        },
        study.LEUKAEMIA_STORY,
    ),
    Example(
        _("Hazards that are not proportional (simulated)"),
        {
            **study.SURGERY,
            "predictors": [study.TREATMENT],
            "reference": settings((study.TREATMENT, study.MEDICAL)),
        },
        study.SURGERY_STORY,
    ),
    Example(
        _("Crude and adjusted hazard ratios (simulated)"),
        {
            **study.CANCER_TRIAL,
            "predictors": [study.TREATMENT, study.AGE, study.STAGE],
            "reference": settings((study.TREATMENT, study.CONTROL)),
            "crude": True,
        },
        _(
            "Simulated data on 100 patients in a cancer trial. The table gives the hazard ratio of "
            "each variable alone, then adjusted for the other two."
        ),
    ),
)
