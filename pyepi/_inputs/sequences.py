"""Fields that hold a list or a table."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeVar, Unpack

from pyepi._data.errors import UnreadableError, within_limit
from pyepi._data.typed.lists import is_one_number, split_list, split_names, split_table
from pyepi._data.typed.numbers import Reading
from pyepi._inputs.fields import Whole, read_label
from pyepi._inputs.items import Field, FieldOptions, Inputs, is_blank
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

T = TypeVar("T")
Counts = list[list[int]]

LONGEST_LIST = 100_000
MOST_ROWS = 200
MOST_COLUMNS = 50
_LONGEST_TEXT = 5_000_000


def _is_sequence(raw: object) -> bool:
    is_single = isinstance(raw, str | bytes | Mapping) or getattr(raw, "ndim", None) == 0
    return isinstance(raw, Iterable) and not is_single


def _as_list(raw: Any) -> list[Any]:
    raw = raw.to_numpy() if hasattr(raw, "to_numpy") else raw
    return list(raw) if _is_sequence(raw) else [raw]


def _read_item(field: Field[T], raw: object, reading: Reading) -> T:
    if is_blank(raw):
        raise UnreadableError(_("A value is needed here."))
    return field.read(raw, reading)


class Many(Field[list[T]]):
    """A list of what `item` reads, under its name and label: `Many(Real("values", ...))`."""

    widget = "list"

    def __init__(self, item: Field[T], *, at_least: int = 1, at_most: int = LONGEST_LIST) -> None:
        super().__init__(item.name, item.label, hint=item.hint, optional=item.optional)
        self.item, self.at_least, self.at_most = item, at_least, at_most

    def items(self, raw: object, reading: Reading) -> list[Any]:
        return (
            split_list(within_limit(raw, _LONGEST_TEXT), reading)
            if isinstance(raw, str)
            else _as_list(raw)
        )

    def read(self, raw: object, reading: Reading) -> list[T]:
        items = self.items(raw, reading)
        if len(items) < self.at_least:
            raise UnreadableError(
                _.plural("Give at least {n} value.", "Give at least {n} values.", self.at_least)
            )
        if len(items) > self.at_most:
            raise UnreadableError(_("Give at most {n} values.", n=self.at_most))
        values = []
        for position, item in enumerate(items):
            try:
                values.append(_read_item(self.item, item, reading))
            except UnreadableError as error:
                message = _("Value {n}. {fault}", n=position + 1, fault=error.message)
                raise UnreadableError(message, (position, 0)) from None
        return values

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
        self.item = item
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


def require_same_length(inputs: Inputs, *fields: Field[Any]) -> None:
    """Refuse the first of these lists, among those given, that differs in length from the first."""
    first, *others = (field for field in fields if field.name in inputs.values)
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
            split_names(within_limit(raw, _LONGEST_TEXT)) if isinstance(raw, str) else _as_list(raw)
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


class CountTable(Field[Counts]):
    """Rows of counts, all of one length: `width` if that is fixed, else 2 or more."""

    widget = "list"

    def __init__(
        self,
        name: str,
        label: Text,
        *,
        least_rows: int = 2,
        width: int | None = None,
        square: bool = False,
        **options: Unpack[FieldOptions],
    ) -> None:
        super().__init__(name, label, **options)
        self.least_rows, self.width, self.square = least_rows, width, square
        self.cell = Whole(name, label)

    def cells(self, raw: object, reading: Reading) -> list[list[Any]]:
        if isinstance(raw, str):
            return split_table(within_limit(raw, _LONGEST_TEXT), reading)
        return [_as_list(row) for row in _as_list(raw)]

    def _shape_fault(self, rows: Sequence[object], width: int) -> Text:
        if len(rows) < self.least_rows:
            return _.plural(
                "The table needs at least {n} row.",
                "The table needs at least {n} rows.",
                self.least_rows,
            )
        if len(rows) > MOST_ROWS or width > MOST_COLUMNS:
            return _(
                "The limit is {rows} rows and {columns} columns.",
                rows=MOST_ROWS,
                columns=MOST_COLUMNS,
            )
        if self.width and width > self.width:
            return _("Each row needs exactly {n} counts.", n=self.width)
        if self.square and width != len(rows):
            return _("The table needs as many rows as columns.")
        return None

    def read(self, raw: object, reading: Reading) -> Counts:
        rows = self.cells(raw, reading)
        width = max([self.width or 2, *map(len, rows)])
        if fault := self._shape_fault(rows, width):
            raise UnreadableError(fault)
        return [
            [self._count(row[j] if j < len(row) else None, i, j, reading) for j in range(width)]
            for i, row in enumerate(rows)
        ]

    def _count(self, raw: object, row: int, column: int, reading: Reading) -> int:
        try:
            return _read_item(self.cell, raw, reading)
        except UnreadableError as error:
            message = _(
                "Row {row}, column {column}. {fault}",
                row=row + 1,
                column=column + 1,
                fault=error.message,
            )
            raise UnreadableError(message, (row, column)) from None

    def write(self, value: Counts, lang: Language | None) -> str:
        return "\n".join("\t".join(map(str, row)) for row in value)
