"""The studies that the survival examples share."""

from pyepi._calculators.shared.data import example_data
from pyepi._calculators.survival.shared import simulated
from pyepi._language.messages import Messages

_ = Messages(__name__)

MONTHS, WEEKS, STATUS, DIED = _("months"), _("weeks"), _("status"), _("died")
TREATMENT, AGE, STAGE = _("treatment"), _("age"), _("stage")
DEAD, DRUG, CONTROL, MEDICAL = _("dead"), _("drug"), _("control"), _("medical")
_WORDS = {
    word.source: word
    for word in (
        MONTHS,
        WEEKS,
        STATUS,
        DIED,
        TREATMENT,
        AGE,
        STAGE,
        DEAD,
        DRUG,
        CONTROL,
        _("alive"),
        _("operated"),
        MEDICAL,
    )
}

CANCER_TRIAL = {
    "data": example_data(simulated.CANCER_TRIAL, _WORDS),
    "time": MONTHS,
    "status": STATUS,
    "event": DEAD,
}

SURGERY = {"data": example_data(simulated.SURGERY, _WORDS), "time": WEEKS, "status": DIED}
SURGERY_STORY = _(
    "Simulated data on 80 dogs with a heart defect. Surgery is risky at first, but those that "
    "come through it do well. Can one figure sum that up?"
)

# Freireich and others (1963), Blood 21:699-716.
LEUKAEMIA = {
    "Placebo": "1, 1, 2, 2, 3, 4, 4, 5, 5, 8, 8, 8, 8, 11, 11, 12, 12, 15, 17, 22, 23",
    "6-MP": (
        "6, 6, 6, 6*, 7, 9*, 10, 10*, 11*, 13, 16, 17*, 19*, 20*, 22, 23, 25*, 32*, 32*, 34*, 35*"
    ),
}
LEUKAEMIA_STORY = _(
    "In Freireich's trial of 1963, 42 children in remission from leukaemia took 6-mercaptopurine "
    "or a placebo. The times are weeks until relapse. Which arm relapses sooner?"
)
