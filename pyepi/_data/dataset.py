"""A data set: named columns, each read when it is first asked for."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, TypeVarTuple, cast

from pyepi._data.columns import Column, Factor
from pyepi._data.doubts import Remedy, doubts, extremes, how_to_declare, how_to_prepare
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.files.decoding import tidied
from pyepi._data.files.rows import column_letters
from pyepi._data.words import folded
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language
from pyepi._language.messages import Messages, Text
from pyepi._numerics.keeping import NO_KEEPER, Keeper

if TYPE_CHECKING:
    from pyepi._data.dates import Dates

_ = Messages(__name__)

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

_MOST_LEVELS_LISTED = 200

# Values that stand for a missing one: by column, or under None in every column.
Codes = Mapping[str | None, Sequence[str]]
DATE_ORDERS = ("dmy", "mdy")


class Applied(NamedTuple):
    """A preparing step that was applied. `column` is the one that it wrote, if any.

    `step` has its defaults filled in, so that it does the same in any language. `remarks` tell what
    it met on the way, such as a value that does not occur.
    """

    step: Mapping[str, Any]
    sentence: Text
    column: str | None
    rows_before: int
    rows_after: int
    remarks: Sequence[Text] = ()


class _Slot:
    """A column that is made when first asked for, and shared by the data sets that have it.

    `earlier` is the same column before it was changed. `inherited` gives what should be told of the
    columns from which it was worked out.
    """

    def __init__(
        self,
        make: Callable[[list[Text]], Column],
        earlier: "_Slot | None" = None,
        inherited: Callable[[], Iterable[Text]] = tuple,
    ) -> None:
        self._make, self.earlier, self._inherited = make, earlier, inherited
        self._column: Column | None = None
        self._refusal: Text = None
        self._notes: list[Text] = []
        self.facts: dict[tuple[object, ...], Any] = {}

    def column(self) -> Column:
        if self._refusal is not None:
            raise UnreadableError(self._refusal)
        if self._column is None:
            try:
                self._column = self._make(self._notes)
            except UnreadableError as error:
                self._refusal = error.message
                raise
        return self._column

    def notes(self) -> list[Text]:
        self._notes += self._inherited()
        self._inherited = tuple
        return [*(self.earlier.notes() if self.earlier else ()), *self._notes]

    def changed(self, change: Callable[[Column], Column]) -> "_Slot":
        return _Slot(lambda _notes: change(self.column()), self)


def _twins(name: str, first: int, second: int, _notes: list[Text]) -> Column:
    raise UnreadableError(
        _(
            "Columns {first} and {second} are both named “{name}”. Rename one.",
            first=column_letters(first),
            second=column_letters(second),
            name=excerpt(name),
        )
    )


class DataSet(Mapping[str, Column]):
    """Columns by name, in any case. Each is read when first asked for, so that one that is
    ambiguous raises UnreadableError only if the analysis uses it.

    `notes` say how the file was read. A workbook also has its `sheets`, the `sheet` read and
    its `extension`; a table given as text keeps that `text`. `adopt` reads the other columns in
    a new language, or returns False if it would have read differently one that is already read.

    A data set is never changed: its methods give another, which shares the untouched columns.
    `preparation` has the steps that made it from the `rows_read` of the file, and `declared` the
    codes for missing values, by the number of steps that came before them. The file's totals and
    notes, its `rows_set_aside`, are not among the rows read.
    """

    def __init__(
        self,
        names: Mapping[int, str],
        rows: int,
        load: Callable[[int, str, list[Text]], Column],
        notes: Sequence[Text] = (),
        adopt: Callable[[Language], bool] = lambda _lang: True,
        row_numbers: Sequence[int] = (),
    ) -> None:
        self.rows = self.rows_read = rows
        self.rows_set_aside = 0
        self.row_numbers = row_numbers or range(1, rows + 1)
        self.notes = list(notes)
        self.sheets: tuple[str, ...] = ()
        self.sheet = ""
        self.extension = "csv"
        self.text = ""
        self.lang = language(SOURCE_LANGUAGE)
        self.date_order: str | None = None
        self.declared: Mapping[int, Codes] = {}
        self.preparation: tuple[Applied, ...] = ()
        self.adopt = adopt
        self.keeper = NO_KEEPER
        self._labels: Mapping[str, tuple[str, str]] = {}
        self._slots: dict[str, _Slot] = {}
        self._spellings: dict[str, set[str]] = {}
        positions: dict[str, list[int]] = {}
        for position, name in names.items():
            positions.setdefault(name, []).append(position)
            self._spellings.setdefault(folded(name), set()).add(name)
        for name, (position, *twins) in positions.items():
            self._slots[name] = _Slot(
                partial(_twins, name, position, twins[0])
                if twins
                else partial(load, position, name)
            )
        for position, name in names.items():
            # A column with no heading of its own also answers to its letter.
            if name.endswith(letter := f"({column_letters(position)})"):
                self._spellings.setdefault(folded(letter), {name})
        self._slots_of_file = self._slots
        self._read: dict[str, Column] = {}

    @property
    def file_name(self) -> str:
        """What generated code calls the file, whose own name may say too much."""
        return f"data.{self.extension}"

    def __iter__(self) -> Iterator[str]:
        return iter(self._slots)

    def __len__(self) -> int:
        return len(self._slots)

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self.heading(name) is not None

    def __getitem__(self, name: str) -> Column:
        if name not in self._read:
            column = self._slot(name).column()
            if column.name != name:
                column = copy(column)
                column.name = name
            self._read[name] = column
        return self._read[name]

    def _slot(self, name: str) -> _Slot:
        heading = self.heading(name)
        if heading is None:
            raise KeyError(name)
        return self._slots[heading]

    def copy(self) -> "DataSet":
        data = copy(self)
        data._read, data.keeper = {}, NO_KEEPER
        return data

    def as_read(self) -> "DataSet":
        """The file's own rows and columns, before any step or code."""
        data = self.copy()
        data._slots, data.rows, data.preparation = self._slots_of_file, self.rows_read, ()
        return data

    def with_date_order(self, date_order: str | None) -> "DataSet":
        data = self.copy()
        data.date_order = date_order
        return data

    def changing(self, changes: Mapping[str, Callable[[Column], Column]]) -> "DataSet":
        """The data with a change to the columns of these headings, made when each is first used."""
        data = self.copy()
        changed = {name: self._slots[name].changed(change) for name, change in changes.items()}
        data._slots = self._slots | changed
        return data

    def declaring(self, missing: Codes) -> "DataSet":
        """The same data, in which these values are missing."""
        data = self.changing(
            {
                name: partial(Column.without, values=codes)
                for name in self
                if (codes := [*missing.get(None, ()), *missing.get(name, ())])
            }
        )
        if missing:
            known = self.declared.get(len(self.preparation), {})
            merged = {n: [*known.get(n, ()), *missing.get(n, ())] for n in {**known, **missing}}
            data.declared = {**self.declared, len(self.preparation): merged}
        return data

    def with_column(
        self,
        column: Column,
        *,
        version_of: str | None = None,
        notes: Callable[[], Iterable[Text]] = tuple,
    ) -> "DataSet":
        """The data with one more column, or with it in place of the one that has its name."""
        data, name = self.copy(), column.name
        earlier = self._slot(version_of) if version_of else None
        data._slots = self._slots | {name: _Slot(lambda _notes: column, earlier, notes)}
        if name not in self._slots:
            alike = self._spellings.get(folded(name), set())
            data._spellings = self._spellings | {folded(name): alike | {name}}
        return data

    def with_rows(self, rows: Sequence[int]) -> "DataSet":
        """The rows at these rising positions, which keep their numbers."""
        if len(rows) == self.rows:
            return self.copy()
        rows, numbers = array("i", rows), array("i", map(self.row_numbers.__getitem__, rows))
        only = partial(Column.filtered, rows=rows, row_numbers=numbers)
        data = self.changing(dict.fromkeys(self, only))
        data.rows, data.row_numbers = len(rows), numbers
        return data

    def with_label(self, heading: str, label: str, unit: str) -> "DataSet":
        data = self.copy()
        data._labels = {**self._labels, heading: (label, unit)}
        return data

    def label_of(self, name: str) -> str:
        """The label that a step gave to the column, or ""."""
        return self._labels.get(self.heading(name) or name, ("", ""))[0]

    def unit_of(self, name: str) -> str:
        """The unit that a step gave to the column, or ""."""
        return self._labels.get(self.heading(name) or name, ("", ""))[1]

    def titled(self, name: str) -> str:
        """Weight (kg): the label, or else the name, with any unit."""
        title, unit = self.label_of(name) or name, self.unit_of(name)
        return f"{title} ({unit})" if unit else title

    def dates(self, name: str) -> "array[float]":
        """Seconds since the start of 1970, with NaN where missing. Raises `DateError`."""
        return self.read_dates(name).moments

    def read_dates(self, name: str, *, needs_year: bool = True) -> "Dates":
        """The `dates`, with the order in which they were read and what was guessed."""
        from pyepi._data.dates import read_dates

        slot = self._slot(name)
        others = [*self._slots.values(), *self._slots_of_file.values()]
        return read_dates(
            slot.column(),
            self.date_order,
            _versions(slot.earlier),
            _readable(others),
            self.lang,
            needs_year=needs_year,
        )

    def heading(self, name: str) -> str | None:
        """The name as the header spells it, if it names one column."""
        if name in self._slots:
            return name
        spellings = self._spellings.get(folded(tidied(name)), ())
        return next(iter(spellings)) if len(spellings) == 1 else None

    def readable(self, name: str) -> Column | None:
        """The column, or None if there is none of that name or it is ambiguous."""
        try:
            return self.get(name)
        except UnreadableError:
            return None

    def fact(
        self, name: str, function: Callable[[Column, *Arguments], T], *arguments: *Arguments
    ) -> T:
        """Something small that a pure function finds in a column, worked out once."""
        key, facts = (name, function, *arguments), self._slot(name).facts
        if key not in facts:
            facts[key] = function(self[name], *arguments)
        return cast(T, facts[key])

    def listed_levels(self, name: str) -> Factor | None:
        """The levels of a column, if they are few enough to pick from."""
        return self.fact(name, _few_levels) if self.readable(name) else None

    def notes_of_reading(self, name: str) -> list[Text]:
        """What was guessed as the column's cells were read."""
        return self._slot(name).notes()

    def remedy_for(self, name: str) -> Remedy:
        """Codes are declared before the steps, and so too early for a value that a step made."""
        made = (
            applied.column
            for applied in self.preparation
            if "into" in applied.step or applied.step["step"] in ("recode", "classes")
        )
        return how_to_prepare if self.heading(name) in made else how_to_declare

    def notes_on(self, name: str, remedy: Remedy | None = None) -> list[Text]:
        """How anything with two readings in this column was read."""
        remedy = remedy or self.remedy_for(name)
        found = self.fact(name, _doubts, self.fact(name, extremes), remedy)
        return distinct([*self.notes_of_reading(name), *found])


def distinct(notes: Iterable[Text]) -> list[Text]:
    found: list[Text] = []
    for note in notes:
        if note not in found:
            found.append(note)
    return found


def _versions(slot: _Slot | None) -> Iterator[Column]:
    while slot:
        yield slot.column()
        slot = slot.earlier


def _readable(slots: Iterable[_Slot]) -> Iterator[Column]:
    for slot in dict.fromkeys(slots):
        with suppress(UnreadableError):
            yield slot.column()


def _few_levels(column: Column) -> Factor | None:
    is_few = not column.has_more_values_than(_MOST_LEVELS_LISTED)
    return replace(column.factor(), codes=[]) if is_few else None


def _doubts(column: Column, ends: tuple[float, float], remedy: Remedy) -> tuple[Text, ...]:
    return tuple(doubts(column, ends, remedy))


def keeper_of(data: object) -> Keeper:
    return data.keeper if isinstance(data, DataSet) else NO_KEEPER
