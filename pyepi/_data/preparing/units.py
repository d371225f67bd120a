"""The units that a column can be converted between."""

from collections.abc import Mapping
from typing import NamedTuple

from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


class MeasureUnit(NamedTuple):
    """`size` is in the smallest unit of the `quantity`."""

    name: Text
    quantity: str
    size: float


UNITS: Mapping[str, MeasureUnit] = {
    "hours": MeasureUnit(_("hours"), "time", 1),
    "days": MeasureUnit(_("days"), "time", 24),
    "weeks": MeasureUnit(_("weeks"), "time", 7 * 24),
    "months": MeasureUnit(_("months"), "time", 30.4375 * 24),
    "years": MeasureUnit(_("years"), "time", 365.25 * 24),
    "g": MeasureUnit("g", "mass", 1),
    "kg": MeasureUnit("kg", "mass", 1000),
    "lb": MeasureUnit("lb", "mass", 453.59237),
    "mm": MeasureUnit("mm", "length", 1),
    "cm": MeasureUnit("cm", "length", 10),
    "m": MeasureUnit("m", "length", 1000),
    "in": MeasureUnit("in", "length", 25.4),
}


def units_of(quantity: str) -> dict[str, Text]:
    return {key: unit.name for key, unit in UNITS.items() if unit.quantity == quantity}


TIME_UNITS = units_of("time")
