"""Data to start from: two simulated studies and a published one."""

from collections.abc import Sequence

from pyepi._calculators.shared.data import example_data
from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

_FERRITIN_DEFICIENT = "4 5 9 10 11 11 12 13 15 16 19 19 21 21 24 25 25 26 27 35 36 48 59 97"
_FERRITIN_OTHERS = (
    "23 25 28 30 31 32 33 33 36 38 38 39 39 40 44 48 49 50 51 58 59 60 64 66 68 76 78 82 "
    "85 99 104 137 150 165 177 239"
)
_ELISA_INFECTED = (
    "0.08 0.08 0.17 0.21 0.31 0.46 0.51 0.54 0.55 0.64 0.65 0.66 0.7 0.73 0.74 0.77 0.82 "
    "0.87 0.89 0.92 0.97 1.01 1.07 1.13 1.21"
)
_ELISA_OTHERS = (
    "0.08 0.1 0.11 0.12 0.13 0.16 0.16 0.18 0.18 0.19 0.19 0.19 0.2 0.2 0.2 0.21 0.21 0.21 "
    "0.22 0.22 0.22 0.22 0.22 0.23 0.23 0.24 0.25 0.27 0.27 0.28 0.31 0.31 0.34 0.34 0.34 "
    "0.35 0.36 0.38 0.48 1.15"
)
_RATINGS_ABNORMAL = "1 " * 3 + "2 " * 2 + "3 " * 2 + "4 " * 11 + "5 " * 33
_RATINGS_NORMAL = "1 " * 33 + "2 " * 6 + "3 " * 6 + "4 " * 11 + "5 " * 2

_YES, _NO = _("yes"), _("no")


def _inputs(marker: Text, outcome: Text, results: Sequence[str]) -> dict[str, object]:
    """`results` holds the values of the diseased, then those of the healthy."""
    rows = [
        f"{value},{status}"
        for status, values in zip(("yes", "no"), results, strict=True)
        for value in values.split()
    ]
    words = {"marker": marker, "outcome": outcome, "yes": _YES, "no": _NO}
    data = example_data("\n".join(["marker,outcome", *rows]), words)
    return {"data": data, "marker": marker, "outcome": outcome, "event": _YES}


EXAMPLES = (
    Example(
        _("Ferritin and iron deficiency"),
        _inputs(_("ferritin"), _("deficiency"), [_FERRITIN_DEFICIENT, _FERRITIN_OTHERS])
        | {"direction": "lower"},
        _(
            "Simulated data. Serum ferritin (µg/L) in 60 anaemic patients whose iron stores were "
            "then checked in the bone marrow. Low values suggest deficiency."
        ),
    ),
    Example(
        _("An ELISA in cattle"),
        _inputs(_("optical density"), _("infection"), [_ELISA_INFECTED, _ELISA_OTHERS]),
        _(
            "Simulated data. An antibody test in 65 cows whose infection status is known from "
            "culture. From what optical density should it be called positive?"
        ),
    ),
    Example(
        _("Rating CT scans"),
        _inputs(_("rating"), _("lesion"), [_RATINGS_ABNORMAL, _RATINGS_NORMAL]),
        _(
            "A radiologist rated 109 scans from 1 (surely normal) to 5 (surely abnormal). Data of "
            "Hanley and McNeil (1982)."
        ),
    ),
)
