"""Fields that hold a list."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from pyepi._data.errors import UnreadableError, within_limit
from pyepi._data.faults import BadCell, all_at_once
from pyepi._data.naming import numbered, with_place
from pyepi._data.objects import is_table, plain_items
from pyepi._data.typed.lists import empty_lines, is_one_number, split_names
from pyepi._data.typed.numbers import Reading, fraction_parts
from pyepi._data.typed.series import split_series
from pyepi._inputs.fields import read_label
from pyepi._inputs.items import Field, Inputs, is_blank
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

T = TypeVar("T")

LONGEST_LIST = 100_000
MOST_ROWS = 200
MOST_COLUMNS = 50
LONGEST_TEXT = 5_000_000


def _is_sequence(raw: object) -> bool:
    is_single = isinstance(raw, str | bytes | Mapping) or getattr(raw, "ndim", None) == 0
    return isinstance(raw, Iterable) and not is_single


def as_list(raw: Any) -> list[Any]:
    if is_table(raw):
        raise UnreadableError(_("This is a table, where one column is needed. Give that column."))
    return plain_items(raw) if _is_sequence(raw) else [raw]


def read_item(field: Field[T], raw: object, reading: Reading) -> T:
    if is_blank(raw):
        raise UnreadableError(_("A value is needed here."))
    return field.read(raw, reading)


def _check_percents(items: list[Any], reading: Reading) -> None:
    if any(len(signs) > 1 for signs in reading.percents.values()):
        bare = [
            at
            for at, item in enumerate(items, 1)
            if re.fullmatch("[^%]*[1-9][^%]*", str(item)) and not fraction_parts(item, reading.lang)
        ]
        raise UnreadableError(
            _(
                "Some values have a % sign, but not all (no. {places}). Write them in one way.",
                places=numbered(bare),
            ),
            (bare[0] - 1, 0),
        )


class Many(Field[list[T]]):
    """A list of what `item` reads, under its name and label: `Many(Real("values", ...))`."""

    widget = "list"

    def __init__(self, item: Field[T], *, at_least: int = 1, at_most: int = LONGEST_LIST) -> None:
        super().__init__(item.name, item.label, hint=item.hint, optional=item.optional)
        self.item, self.at_least, self.at_most = item, at_least, at_most

    def items(self, raw: object, reading: Reading) -> list[Any]:
        return (
            split_series(within_limit(raw, LONGEST_TEXT), reading)
            if isinstance(raw, str)
            else as_list(raw)
        )

    def check_count(self, count: int) -> None:
        if count < self.at_least:
            raise UnreadableError(
                _.plural("Give at least {n} value.", "Give at least {n} values.", self.at_least)
            )
        if count > self.at_most:
            raise UnreadableError(_("Give at most {n} values.", n=self.at_most))

    def read(self, raw: object, reading: Reading) -> list[T]:
        items = self.items(raw, reading)
        self.check_count(len(items))
        values, faults = [], {}
        for position, item in enumerate(items, 1):
            try:
                values.append(self.read_item(item, reading))
            except UnreadableError as error:
                aside = with_place(item, _("value {n}", n=position))
                faults[position] = BadCell(error.message, _("Value {n}.", n=position), aside)
        if faults:
            raise UnreadableError(all_at_once(faults.values()), (min(faults) - 1, 0))
        _check_percents(items, reading)
        return values

    def read_item(self, raw: object, reading: Reading) -> T:
        return read_item(self.item, raw, reading)

    def write(self, value: list[T], lang: Language | None) -> str:
        text = "; ".join(self.item.write(item, lang) for item in value)
        # Without a separator, a lone 1,5 would be two values in English.
        return f"{text};" if len(value) == 1 and "," in text else text


class OneOrMany(Field[T | list[T]]):
    """What `item` reads, or a list of it; a list stays a list, even of one."""

    def __init__(self, item: Field[T], *, at_most: int = MOST_ROWS) -> None:
        super().__init__(
            item.name, item.label, default=item.default, hint=item.hint, optional=item.optional
        )
        self.item, self.slider = item, item.slider
        self.many = Many(item, at_most=at_most)

    def read(self, raw: object, reading: Reading) -> T | list[T]:
        if not isinstance(raw, str):
            return (self.many if _is_sequence(raw) else self.item).read(raw, reading)
        if is_one_number(raw, reading):
            return self.item.read(raw, reading)
        if ";" not in raw and len(self.many.items(raw, Reading(reading.lang))) == 1:
            return self.item.read(raw, reading)
        return self.many.read(raw, reading)

    def write(self, value: T | list[T], lang: Language | None) -> str:
        if not isinstance(value, list):
            return self.item.write(value, lang)
        text = self.many.write(value, lang)
        return text if ";" in text else f"{text};"


def listed(value: T | list[T]) -> list[T]:
    return value if isinstance(value, list) else [value]


def require_same_empty_lines(inputs: Inputs, *fields: Field[Any]) -> None:
    """Passing over an empty line would shift one pasted column against another."""
    empty = [set(empty_lines(inputs.given.get(field.name))) for field in fields]
    if uneven := {line for lines in empty for line in lines if not all(line in e for e in empty)}:
        line = min(uneven)
        at_fault = next(field for field, lines in zip(fields, empty, strict=True) if line in lines)
        raise at_fault.refuse(
            _("Line {n} is empty here only. Fill it in, or remove it from every list.", n=line)
        )


def require_same_length(inputs: Inputs, *fields: Field[Any]) -> None:
    """Refuse the first of these lists, among those given, that differs in length from the first."""
    first, *others = (field for field in fields if field.name in inputs.values)
    with_gaps = (field for field in fields if empty_lines(inputs.given.get(field.name)))
    require_same_empty_lines(inputs, *with_gaps)
    wanted = len(listed(inputs[first]))
    for field in others:
        found = len(listed(inputs[field]))
        if found != wanted:
            raise field.refuse(
                _(
                    "The lists differ in length: {found} here and {wanted} in “{other}”.",
                    found=found,
                    wanted=wanted,
                    other=first.label,
                )
            )


class Names(Field[list[str]]):
    """Optional names for rows or levels."""

    widget = "list"

    def __init__(self, name: str, label: Text) -> None:
        super().__init__(name, label, optional=True)

    def read(self, raw: object, reading: Reading) -> list[str]:
        names = (
            split_names(within_limit(raw, LONGEST_TEXT)) if isinstance(raw, str) else as_list(raw)
        )
        return [read_label(name) for name in names]

    def write(self, value: list[str], lang: Language | None) -> str:
        return "".join(f"{name}\n" for name in value)

    def of(self, inputs: Inputs, count: int) -> list[str]:
        """A name for each of `count` things; one left empty is named by its number."""
        names = inputs.get(self) or [""] * count
        if len(names) < count or any(names[count:]):
            raise self.refuse(
                _("Names given: {found}. Names needed: {wanted}.", found=len(names), wanted=count)
            )
        return [name or str(position) for position, name in enumerate(names[:count], 1)]
