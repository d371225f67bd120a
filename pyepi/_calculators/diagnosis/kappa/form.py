"""The inputs of kappa, and its results under their keys."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pyepi._calculators.shared.from_data.way import FromData
from pyepi._inputs.count_table import Counts, CountTable
from pyepi._inputs.fields import CONFIDENCE, Choice
from pyepi._inputs.grids import Grid
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._inputs.sequences import Names
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Style
from pyepi._report.values import Values
from pyepi._stats.tables.agreement import Band, Kappa, Weighting, cohen_kappa

_ = Messages(__name__)

TABLE = CountTable("table", _("One observer in rows, the other in columns"), square=True)
NAMES = Names("names", _("Names of the classes"))
WEIGHTS = Choice[Weighting](
    "weights",
    _("Weights"),
    {"none": _("None"), "linear": _("Linear"), "quadratic": _("Quadratic")},
    default="none",
    hint=_("For three or more ordered classes, weights give some credit to near misses."),
)
FROM_DATA = FromData("kappa")
FORM = Form(
    FROM_DATA.or_typed(
        Grid(
            TABLE.label,
            TABLE,
            row=_("Class"),
            add=_("Add a class"),
            names=NAMES,
            hint=_(
                "Keep the same classes in the same order, so that agreements lie on the diagonal."
            ),
        ),
    ),
    WEIGHTS,
    More(CONFIDENCE),
)

KAPPA = Style(1, decimals=3, landmark=1)
KEYS: Mapping[Weighting, str] = {
    "none": "kappa",
    "linear": "kappa_linear",
    "quadratic": "kappa_quadratic",
}
KAPPA_NAMES: Mapping[Weighting, Text] = {
    "none": _("Kappa"),
    "linear": _("Kappa, linear weights"),
    "quadratic": _("Kappa, quadratic weights"),
}
BANDS: Mapping[Band, Text] = {
    "poor": _("disagreement"),
    "slight": _("slight agreement"),
    "fair": _("fair agreement"),
    "moderate": _("moderate agreement"),
    "substantial": _("substantial agreement"),
    "almost-perfect": _("almost perfect agreement"),
}


class Ratings(NamedTuple):
    counts: Counts
    names: Sequence[str]
    kappas: Mapping[Weighting, Kappa]
    weighting: Weighting
    confidence: float

    @property
    def kappa(self) -> Kappa:
        """The one that was asked for."""
        return self.kappas[self.weighting]

    @property
    def key(self) -> str:
        return KEYS[self.weighting]

    @property
    def is_weighted(self) -> bool:
        return self.weighting != "none" and len(self.counts) > 2

    @property
    def row_totals(self) -> list[int]:
        return [sum(row) for row in self.counts]

    @property
    def column_totals(self) -> list[int]:
        return [sum(column) for column in zip(*self.counts, strict=True)]


def read_ratings(inputs: Inputs) -> Ratings:
    counts, confidence = inputs[TABLE], inputs[CONFIDENCE]
    if not any(map(any, counts)):
        raise TABLE.refuse(_("The table is empty. At least one subject is needed."))
    kappas = {name: cohen_kappa(counts, weights=name, confidence=confidence) for name in KEYS}
    return Ratings(counts, NAMES.of(inputs, len(counts)), kappas, inputs[WEIGHTS], confidence)


def results(ratings: Ratings) -> Values:
    plain = ratings.kappas["none"]
    values = Values(
        n=plain.n,
        observed_agreement=plain.observed_agreement,
        expected_agreement=plain.expected_agreement,
    )
    for weighting, key in KEYS.items():
        kappa = ratings.kappas[weighting]
        values.put_estimate(key, kappa)
        values[f"{key}_test.stat"] = kappa.test and kappa.test.stat
        values[f"{key}_test.p"] = kappa.test and kappa.test.p
        values[f"{key}_band"] = kappa.band
    return values
