"""Simulated studies to start from, one for each way of giving the data."""

from pyepi._calculators.shared.data import example_data
from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages

_ = Messages(__name__)

_GAINS = {
    "hay": "640 710 585 690 755 620 670 725",
    "silage": "735 800 690 770 845 715 660 785",
    "maize": "820 760 905 790 850 730 875 810",
}
_GAIN, _RATION = _("gain"), _("ration")
_ROWS = [f"{ration},{gain}" for ration, gains in _GAINS.items() for gain in gains.split()]
_WORDS = {
    "ration": _RATION,
    "gain": _GAIN,
    "hay": _("hay"),
    "silage": _("silage"),
    "maize": _("maize"),
}

EXAMPLES = (
    Example(
        _("Birth weight and smoking"),
        {
            "names": [_("Non-smokers"), _("Smokers")],
            "means": [3390, 3205],
            "sds": [470, 510],
            "sizes": [240, 85],
        },
        _(
            "Simulated data. The birth weight, in grams, of 325 babies, by whether the mother "
            "smoked during pregnancy."
        ),
    ),
    Example(
        _("Two small groups"),
        {
            "values1": [12.4, 13.1, 11.6, 14, 12.9, 13.5],
            "values2": [11.8, 12.6, 10.9, 13.2, 11.4, 12.1, 12.7],
            "name1": _("Iron"),
            "name2": _("Placebo"),
        },
        _(
            "Simulated data. Haemoglobin, in g/dL, in 13 women after three months of iron or of "
            "a placebo."
        ),
    ),
    Example(
        _("Before and after treatment"),
        {
            "values1": [162, 155, 171, 148, 178, 159, 166, 152],
            "values2": [154, 157, 160, 141, 169, 156, 155, 149],
            "name1": _("Before"),
            "name2": _("After"),
            "paired": True,
        },
        _(
            "Simulated data. The systolic pressure of eight patients, in mmHg, before and after "
            "treatment. Ignore the pairing, and the difference is lost among those between "
            "patients."
        ),
    ),
    Example(
        _("Three rations"),
        {
            "data": example_data("\n".join(["ration,gain", *_ROWS]), _WORDS),
            "outcome": _GAIN,
            "group": _RATION,
        },
        _(
            "Simulated data. The daily weight gain, in grams, of 24 heifers fed one of three "
            "rations."
        ),
    ),
)
