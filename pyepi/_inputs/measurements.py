"""A list with a measurement for each subject, some of which may be missing."""

import re
from collections.abc import Sequence
from typing import Any, TypeVar

from pyepi._data.errors import UnreadableError
from pyepi._data.missing import likely_codes
from pyepi._data.naming import numbered, some_of
from pyepi._data.summaries import ends_with_summary
from pyepi._data.typed.lists import empty_lines
from pyepi._data.typed.numbers import Reading
from pyepi._data.typed.series import is_gap
from pyepi._data.words import spell_number
from pyepi._inputs.fields import MEASURED, Real
from pyepi._inputs.items import Field, Inputs
from pyepi._inputs.sequences import Many, read_item, require_same_length
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, Number

_ = Messages(__name__)

_Number = TypeVar("_Number", bound=float)

# A few numbers typed by hand, such as 1 2 3 6, add up by chance.
_FEWEST_ON_ONE_LINE = 7


class OrMissing(Field[float | None]):
    def __init__(self, item: Real) -> None:
        super().__init__(item.name, item.label, hint=item.hint)
        self.item = item

    def read(self, raw: object, reading: Reading) -> float | None:
        return None if stands_for_missing(raw) else self.item.read(raw, reading)

    def write(self, value: float | None, lang: Language | None) -> str:
        return "NA" if value is None else self.item.write(value, lang)


def stands_for_missing(raw: object) -> bool:
    if isinstance(raw, str):
        return is_gap(raw.strip())
    return raw is None or str(raw) == "nan"


def check_dashes(raw: object) -> None:
    if isinstance(raw, str) and (loose := re.search(r"\d [-–.] \d", raw)):
        raise UnreadableError(
            _(
                "In “{text}”, the mark could be part of a number or stand for a missing value. "
                "Remove the spaces, or type NA.",
                text=loose[0],
            )
        )


def tell_empty_lines(raw: object, count: int, reading: Reading) -> None:
    """In a pasted column they are empty cells, unless its lines are merely double-spaced."""
    lines = empty_lines(raw)
    is_column = bool(lines) and count <= len(str(raw).splitlines()) - len(lines)
    if is_column and lines != list(range(2, 2 * count - 1, 2)):
        reading.changes.append(
            _.plural(
                "{n} empty line was left out (no. {places}).",
                "{n} empty lines were left out (no. {places}).",
                len(lines),
                places=numbered(lines),
            )
        )


def tell_gaps_and_codes(values: list[float | None], reading: Reading) -> None:
    known = [value for value in values if value is not None]
    if gaps := [at for at, value in enumerate(values, 1) if value is None]:
        reading.changes.append(
            _.plural(
                "{n} missing value was left out (no. {places}).",
                "{n} missing values were left out (no. {places}).",
                len(gaps),
                places=numbered(gaps),
            )
        )
    if codes := likely_codes(known):
        reading.changes.append(
            _(
                "Far from the other values, and kept as a real value: {codes} (no. {places}). If "
                "it stands for a missing value, type NA instead.",
                codes=some_of(list(map(spell_number, codes))),
                places=numbered([at for at, value in enumerate(values, 1) if value in codes]),
            )
        )


def tell_summaries(raw: object, values: Sequence[float | None], reading: Reading) -> None:
    """A pasted column may end with a sum or a mean that has no label, as a file's may."""
    known = {place: value for place, value in enumerate(values, 1) if value is not None}
    is_column = isinstance(raw, str) and "\n" in raw.strip()
    if (is_column or len(known) >= _FEWEST_ON_ONE_LINE) and ends_with_summary([*known.values()]):
        place, value = known.popitem()
        reading.changes.append(
            _(
                "Kept as a real value, though it is the mean or the sum of the others: {value} "
                "(no. {place}). If it is a mean or a total, remove it.",
                value=Number(float(value), EXACT),
                place=str(place),
            )
        )


class Quantities(Many[_Number]):
    """A list of numbers, none missing, that a spreadsheet may have added up."""

    def read(self, raw: object, reading: Reading) -> list[_Number]:
        values = super().read(raw, reading)
        tell_summaries(raw, values, reading)
        return values


class Measurements(Many[float | None]):
    """None keeps the place of a missing value, so that two series stay paired: see `complete`."""

    def __init__(self, name: str, label: Text, *, hint: Text = None, at_least: int = 1) -> None:
        super().__init__(OrMissing(Real(name, label, hint=hint, unit=MEASURED)), at_least=at_least)

    def items(self, raw: object, reading: Reading) -> list[Any]:
        """Between tabs, an empty cell is a missing value."""
        items = super().items(raw, reading)
        return [item or None for item in items] if isinstance(raw, str) and "\t" in raw else items

    def read_item(self, raw: object, reading: Reading) -> float | None:
        return None if raw is None else read_item(self.item, raw, reading)

    def read(self, raw: object, reading: Reading) -> list[float | None]:
        check_dashes(raw)
        values = super().read(raw, reading)
        known = [value for value in values if value is not None]
        self.check_count(len(known))
        tell_empty_lines(raw, len(values), reading)
        tell_gaps_and_codes(values, reading)
        tell_summaries(raw, values, reading)
        return values


def complete(inputs: Inputs, *fields: Many[Any]) -> list[list[Any]]:
    """Lists of one length, without the places at which any has a missing value."""
    require_same_length(inputs, *fields)
    rows = zip(*(inputs[field] for field in fields), strict=True)
    kept = [row for row in rows if None not in row]
    return [[row[at] for row in kept] for at in range(len(fields))]
