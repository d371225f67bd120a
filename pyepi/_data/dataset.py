"""A data set: named columns, each read when it is first asked for."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import Any, TypeVar, TypeVarTuple, cast

from pyepi._data.columns import Column, Factor
from pyepi._data.doubts import doubts, extremes
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.files.decoding import tidied
from pyepi._data.files.rows import column_letters
from pyepi._data.words import folded
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text
from pyepi._numerics.keeping import NO_KEEPER, Keeper

_ = Messages(__name__)

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

_MOST_LEVELS_LISTED = 200

# Values that stand for a missing one: by column, or under None in every column.
Codes = Mapping[str | None, Sequence[str]]


class DataSet(Mapping[str, Column]):
    """Columns by name, in any case. Each is read when first asked for, so that one that is
    ambiguous raises UnreadableError only if the analysis uses it.

    `notes` say how the file was read. A workbook also has its `sheets`, the `sheet` read and
    its `extension`; a table given as text keeps that `text`. `adopt` reads the other columns in
    a new language, or returns False if it would have read differently one that is already read.
    """

    def __init__(
        self,
        names: Mapping[int, str],
        rows: int,
        load: Callable[[int, str, list[Text]], Column],
        notes: Sequence[Text] = (),
        adopt: Callable[[Language], bool] = lambda _lang: True,
    ) -> None:
        self.rows = rows
        self.notes = list(notes)
        self.sheets: tuple[str, ...] = ()
        self.sheet = ""
        self.extension = "csv"
        self.text = ""
        self.declared: Codes = {}
        self.adopt = adopt
        self.keeper = NO_KEEPER
        self._load = load
        self._positions: dict[str, list[int]] = {}
        self._spellings: dict[str, set[str]] = {}
        for position, name in names.items():
            self._positions.setdefault(name, []).append(position)
            self._spellings.setdefault(folded(name), set()).add(name)
        for position, name in names.items():
            # A column with no heading of its own also answers to its letter.
            if name.endswith(letter := f"({column_letters(position)})"):
                self._spellings.setdefault(folded(letter), {name})
        # As the source has them, shared with the copies that `declaring` makes.
        self._loaded: dict[str, tuple[Column, list[Text]]] = {}
        self._refused: dict[str, Text] = {}
        self._read: dict[str, Column] = {}
        self._facts: dict[tuple[object, ...], Any] = {}

    @property
    def file_name(self) -> str:
        """What generated code calls the file, whose own name may say too much."""
        return f"data.{self.extension}"

    def __iter__(self) -> Iterator[str]:
        return iter(self._positions)

    def __len__(self) -> int:
        return len(self._positions)

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self.heading(name) is not None

    def __getitem__(self, name: str) -> Column:
        if name not in self._read:
            heading = self.heading(name)
            if heading is None:
                raise KeyError(name)
            position, *twins = self._positions[heading]
            if twins:
                raise UnreadableError(
                    _(
                        "Columns {first} and {second} are both named “{name}”. Rename one.",
                        first=column_letters(position),
                        second=column_letters(twins[0]),
                        name=excerpt(name),
                    )
                )
            column = self._as_loaded(position, name)
            if codes := [*self.declared.get(None, ()), *self.declared.get(heading, ())]:
                column = column.without(codes)
            self._read[name] = column
        return self._read[name]

    def _as_loaded(self, position: int, name: str) -> Column:
        if name in self._refused:
            raise UnreadableError(self._refused[name])
        if name not in self._loaded:
            notes: list[Text] = []
            try:
                self._loaded[name] = self._load(position, name, notes), notes
            except UnreadableError as error:
                self._refused[name] = error.message
                raise
        return self._loaded[name][0]

    def declaring(self, missing: Codes) -> "DataSet":
        """The same data, in which these values are missing."""
        data = copy(self)
        data.declared = {
            name: [*self.declared.get(name, ()), *missing.get(name, ())]
            for name in {**self.declared, **missing}
        }
        data._read, data._facts, data.keeper = {}, {}, NO_KEEPER
        return data

    def heading(self, name: str) -> str | None:
        """The name as the header spells it, if it names one column."""
        if name in self._positions:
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
        key = (name, function, *arguments)
        if key not in self._facts:
            self._facts[key] = function(self[name], *arguments)
        return cast(T, self._facts[key])

    def listed_levels(self, name: str) -> Factor | None:
        """The levels of a column, if they are few enough to pick from."""
        return self.fact(name, _few_levels) if self.readable(name) else None

    def notes_on(self, name: str) -> list[Text]:
        """How anything with two readings in this column was read."""
        found = self.fact(name, _doubts, self.fact(name, extremes))
        return [*self._loaded[name][1], *found]


def _few_levels(column: Column) -> Factor | None:
    is_few = not column.has_more_values_than(_MOST_LEVELS_LISTED)
    return replace(column.factor(), codes=[]) if is_few else None


def _doubts(column: Column, ends: tuple[float, float]) -> tuple[Text, ...]:
    return tuple(doubts(column, ends))


def keeper_of(data: object) -> Keeper:
    return data.keeper if isinstance(data, DataSet) else NO_KEEPER
