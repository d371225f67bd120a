"""Invented studies to start from, one for each test."""

from pyepi._calculators.shared.data import example_data
from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages

_ = Messages(__name__)

_EGGS = {
    "pasture": "450 1200 300 2850 700 950 600 1650",
    "mixed": "200 550 150 400 1100 250 350 800",
    "housed": "0 100 50 300 0 150 50 500",
}
_COUNT, _KEEPING = _("eggs"), _("system")
_ROWS = [f"{system},{count}" for system, counts in _EGGS.items() for count in counts.split()]
_WORDS = {
    "system": _KEEPING,
    "eggs": _COUNT,
    "pasture": _("pasture"),
    "mixed": _("mixed"),
    "housed": _("housed"),
}

EXAMPLES = (
    Example(
        _("CRP in two kinds of infection"),
        {
            "values1": [48, 112, 35, 67, 290, 21, 84],
            "values2": [12, 8, 26, 41, 5, 17, 30],
            "name1": _("Bacterial"),
            "name2": _("Viral"),
        },
        _(
            "Invented data. C-reactive protein, in mg/L, in 14 children with a bacterial or a "
            "viral infection. Replace 290 by 2900: the test does not change."
        ),
    ),
    Example(
        _("Pain before and after"),
        {
            "values1": [7, 6, 8, 5, 9, 6, 7, 4, 8, 6, 7, 5],
            "values2": [4, 5, 3, 5, 5, 7, 5, 2, 4, 3, 6, 3],
            "name1": _("Before"),
            "name2": _("After"),
            "paired": True,
        },
        _("Invented data. Twelve patients rate their pain from 0 to 10, before and after care."),
    ),
    Example(
        _("Worm eggs in three systems"),
        {
            "data": example_data("\n".join(["system,eggs", *_ROWS]), _WORDS),
            "outcome": _COUNT,
            "group": _KEEPING,
        },
        _("Invented data. Strongyle eggs per gram of faeces in 24 lambs, kept in three ways."),
    ),
)
