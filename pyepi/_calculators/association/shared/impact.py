"""The attributable and the prevented fraction: their names, and their step among the exposed."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number
from pyepi._report.steps import Step

_ = Messages(__name__)


class Fraction(NamedTuple):
    """`symbol` is that of the fraction in the exposed, and `formula` gives it from a `{ratio}`."""

    in_exposed: Text
    in_population: Text
    symbol: str
    formula: str

    def exposed_step(self, ratio: str, value: float, result: Number, note: Text = None) -> Step:
        numbers: dict[str, Any] = {ratio: value}
        formula = f"{self.symbol} = {self.formula.format(ratio=ratio)}"
        return Step(self.in_exposed, formula, result, note=note, **numbers)


FRACTIONS: Mapping[str, Fraction] = {
    "attributable": Fraction(
        _("Attributable fraction in the exposed"),
        _("Attributable fraction in the population"),
        "AF_e",
        "1 - 1 / {ratio}",
    ),
    "prevented": Fraction(
        _("Prevented fraction in the exposed"),
        _("Prevented fraction in the population"),
        "PF_e",
        "1 - {ratio}",
    ),
}
