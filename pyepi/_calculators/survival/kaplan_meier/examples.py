"""The examples of Kaplan-Meier curves."""

from pyepi._calculators.survival.shared import example_data as study
from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages, joined

_ = Messages(__name__)

_COLORECTAL = (
    "7, 9, 12, 12, 19, 23, 24, 24, 24, 24, 29*, 34, 41, 54, 72*, 78, 80*, 83*, 92*, 139*, 139*"
)
_LEUKAEMIA = joined((f"{arm}: {times}" for arm, times in study.LEUKAEMIA.items()), "\n")

EXAMPLES = (
    Example(
        _("Colorectal cancer"),
        {"times": _COLORECTAL},
        _(
            "Survival, in months, of 21 patients after radiotherapy. A star marks a patient who "
            "was alive when last seen."
        ),
    ),
    Example(_("Leukaemia: 6-MP or placebo"), {"times": _LEUKAEMIA}, study.LEUKAEMIA_STORY),
    Example(
        _("Three stages, from a table (simulated)"),
        {**study.CANCER_TRIAL, "group": study.STAGE, "at_times": [12, 36]},
        _(
            "Simulated data on 100 patients with cancer. What share is alive after one year and "
            "after three, at each stage?"
        ),
    ),
    Example(
        _("Curves that cross (simulated)"),
        {**study.SURGERY, "group": study.TREATMENT},
        study.SURGERY_STORY,
    ),
)
