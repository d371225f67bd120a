"""The columns of a data set as the statistics take them: numbers, factors and two-level outcomes.

`rows` is always a rising sequence of positions, as `complete_rows` gives; None means every row.
"""

import math
from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress, filterfalse
from typing import Literal, NamedTuple, SupportsFloat, TypeAlias, TypeGuard, TypeVar, overload

from pyepi._data.errors import excerpt
from pyepi._data.events import event_among
from pyepi._data.missing import MISSING_MARKS, missing_among
from pyepi._data.words import folded, plain_number, spell_number

Kind: TypeAlias = Literal["numbers", "text", "mixed"]
Rows: TypeAlias = Sequence[int] | None
Reason: TypeAlias = Literal[
    "unknown_column",
    "unequal_lengths",
    "not_a_number",
    "not_a_count",
    "not_two_levels",
    "unknown_level",
    "no_clear_level",
    "no_other_level",
    "too_many_levels",
]
_Item = TypeVar("_Item")

_FEW_LEVELS = 10
_CELLS_PRINTED = 6
_TRUTHS = {"true": 1.0, "vrai": 1.0, "false": 0.0, "faux": 0.0}


class ColumnError(ValueError):
    """A column that cannot serve.

    `text` is the cell or level at fault and `row` the number of its row; `choices` are the
    columns or levels that exist. `argument` names the argument to correct, where it is known.
    """

    def __init__(
        self,
        reason: Reason,
        column: str,
        text: str = "",
        row: int | None = None,
        choices: Sequence[str] = (),
        argument: str = "",
    ) -> None:
        super().__init__(reason, column, text, row, choices, argument)
        self.reason = reason
        self.column = column
        self.text = text
        self.row = row
        self.choices = choices
        self.argument = argument

    def __str__(self) -> str:
        details = [f"{self.reason.replace('_', ' ')}: {self.column!r}"]
        details += [repr(self.text)] if self.text else []
        details += [f"row {self.row}"] if self.row else []
        details += [f"found {list(self.choices[:20])}"] if self.choices else []
        return ", ".join(details)


class TextCell(NamedTuple):
    row: int
    text: str


def picked(items: Sequence[_Item], rows: Rows) -> Sequence[_Item]:
    return items if rows is None or len(rows) == len(items) else [items[row] for row in rows]


@dataclass(frozen=True, slots=True)
class Factor:
    """Levels in their order, and for each row the position of its level (-1 where missing).

    `values` holds the number that each level spells, or None for a word.
    """

    name: str
    levels: tuple[str, ...]
    values: tuple[float | None, ...]
    codes: list[int]

    def find(self, level: object, argument: str = "") -> int:
        """The position of a level given in any case, or as a number: 2 names "2" and "2.0".

        Failing that, true and 1 name each other, as do false and 0.
        """
        text = folded(str(level))
        for position, known in enumerate(self.levels):
            if folded(known) == text:
                return position
        if isinstance(level, SupportsFloat) and not isinstance(level, str):
            number: float | None = float(level)
        else:
            number = plain_number(text.replace(",", "."))
        if number in self.values and number is not None:
            return self.values.index(number)
        if (truth := _TRUTHS.get(text, number)) in (0, 1):
            for position, (known, value) in enumerate(zip(self.levels, self.values, strict=True)):
                if _TRUTHS.get(folded(known), value) == truth:
                    return position
        raise ColumnError("unknown_level", self.name, str(level), None, self.levels, argument)


@dataclass(frozen=True, slots=True)
class Outcome:
    """1.0 for each row at the `event` level, and 0.0 for the rest, whose levels are `others`.

    `is_assumed` says that the event was neither named nor clear from the levels.
    """

    event: str
    others: tuple[str, ...]
    indicator: "array[float]"
    is_assumed: bool = False


class Column:
    """One variable. `numbers` has NaN for a cell that is missing or is a word.

    `words` has the text of each cell that is a word and "" for the others, or is None if there
    is no word. A file also gives the `spelling` of a cell, and the `row_numbers` of its sheet.
    Words that stand for a missing value are taken out; `marks` has the positions of each.
    `is_categorical` says that the source declared its numbers to be categories. `order` has the
    levels that come first, as numbers and folded words. `given` has the folded words that a step
    wrote, which mean what they say.
    """

    def __init__(
        self,
        name: str,
        numbers: "array[float]",
        words: Sequence[str] | None = None,
        spelling: Callable[[int], str] | None = None,
        row_numbers: Sequence[int] | None = None,
        *,
        is_categorical: bool = False,
        order: Sequence[float | str] = (),
        given: frozenset[str] = frozenset(),
    ) -> None:
        self.name = name
        self.numbers = numbers
        self.is_categorical = is_categorical
        self.order = order
        self.given = given
        self.marks: dict[str, list[int]] = {}
        self.words = self._without_marks(words) if words else None
        self._spelling = spelling
        self._row_numbers = row_numbers

    def _without_marks(self, words: Sequence[str]) -> Sequence[str] | None:
        has_numbers = not all(map(math.isnan, self.numbers))
        if marks := missing_among(set(words) - {""}, has_numbers=has_numbers):
            words = list(words)
            for row in list(compress(range(len(words)), map(marks.__contains__, words))):
                if words[row] not in MISSING_MARKS:
                    self.marks.setdefault(words[row], []).append(row)
                words[row] = ""
        return words if any(words) else None

    def without(self, values: Iterable[str]) -> "Column":
        """The column with these numbers or words missing too, and listed among its `marks`."""
        texts = set(map(folded, values))
        codes = {plain_number(text.replace(",", ".")) for text in texts}
        numbers, words = array("d", self.numbers), list(self.words or [""] * len(self))
        named = {word for word in set(words) if word and folded(word) in texts}
        marks = {mark: list(rows) for mark, rows in self.marks.items()}
        for row, (number, word) in enumerate(zip(self.numbers, words, strict=True)):
            if number in codes or word in named:
                marks.setdefault(self.text(row), []).append(row)
                numbers[row], words[row] = math.nan, ""
        column = Column(
            self.name,
            numbers,
            words,
            self._spelling,
            self._row_numbers,
            is_categorical=self.is_categorical,
            order=self.order,
            given=self.given,
        )
        column.marks |= marks
        return column

    def only(self, rows: Sequence[int]) -> "Column":
        """The column in these rows, which keep their numbers."""
        words = list(self.words or [""] * len(self))
        for mark, places in self.marks.items():
            for row in places:
                words[row] = mark
        return Column(
            self.name,
            array("d", picked(self.numbers, rows)),
            picked(words, rows),
            lambda row: self.text(rows[row]),
            list(map(self.row_number, rows)),
            is_categorical=self.is_categorical,
            order=self.order,
            given=self.given,
        )

    def filtered(self, rows: Sequence[int], row_numbers: Sequence[int]) -> "Column":
        """As `only`, but a cell that was read as missing stays so whatever the rows left."""
        column = Column(
            self.name,
            array("d", map(self.numbers.__getitem__, rows)),
            list(map(self.words.__getitem__, rows)) if self.words else None,
            (lambda row: self.text(rows[row])) if self._spelling else None,
            row_numbers,
            is_categorical=self.is_categorical,
            order=self.order,
            given=self.given,
        )
        for mark, places in self.marks.items():
            found = ((bisect_left(rows, row), row) for row in places)
            if left := [at for at, row in found if at < len(rows) and rows[at] == row]:
                column.marks[mark] = left
        return column

    def __len__(self) -> int:
        return len(self.numbers)

    def __iter__(self) -> Iterator[float | str | None]:
        """Each cell: a number, a word, or None where it is missing."""
        for row, number in enumerate(self.numbers):
            yield (self.text(row) or None) if math.isnan(number) else number

    @overload
    def __getitem__(self, rows: int) -> float | str | None: ...

    @overload
    def __getitem__(self, rows: slice) -> list[float | str | None]: ...

    def __getitem__(self, rows: int | slice) -> object:
        """A cell, or a list of cells for a slice. Positions count from 0."""
        found = range(len(self))[rows]
        if isinstance(found, range):
            return [self[row] for row in found]
        number = self.numbers[found]
        return (self.text(found) or None) if math.isnan(number) else number

    def __repr__(self) -> str:
        cells = [
            f"{cell:.7g}" if isinstance(cell, float) else repr(cell and excerpt(cell))
            for cell in self[:_CELLS_PRINTED]
        ]
        more = ", ..." if len(self) > _CELLS_PRINTED else ""
        return f"<Column {self.name!r} of {len(self)} rows: {', '.join(cells)}{more}>"

    @property
    def row_numbers(self) -> Sequence[int]:
        return self._row_numbers or range(1, len(self) + 1)

    def row_number(self, row: int) -> int:
        """The number by which the user knows the row at this position."""
        return self._row_numbers[row] if self._row_numbers else row + 1

    def text(self, row: int) -> str:
        """A cell as it was written, or "" if it is missing."""
        if math.isnan(self.numbers[row]):
            return self.words[row] if self.words else ""
        return self._spelling(row) if self._spelling else spell_number(self.numbers[row])

    @cached_property
    def missing(self) -> Sequence[int]:
        """The positions of the missing cells."""
        if not self.words and not math.isnan(sum(self.numbers)):
            return ()
        blank = compress(range(len(self)), map(math.isnan, self.numbers))
        return list(filterfalse(self.words.__getitem__, blank) if self.words else blank)

    def first_text(self, rows: Rows = None) -> TextCell | None:
        """The first cell that is neither a number nor missing."""
        if self.words:
            for row in filter(self.words.__getitem__, range(len(self)) if rows is None else rows):
                return TextCell(self.row_number(row), self.words[row])
        return None

    def has_more_values_than(self, count: int) -> bool:
        """Whether it has more levels than that. Quick when it has far more, as identifiers do."""
        for end in (20 * count, len(self)):
            numbers = set(filterfalse(math.isnan, self.numbers[:end]))
            words = set(map(folded, set(self.words[:end]) - {""})) if self.words else ()
            if len(numbers) + len(words) > count:
                return True
        return False

    def kind(self, rows: Rows = None) -> Kind:
        if not self.first_text(rows):
            return "numbers"
        return "text" if all(map(math.isnan, picked(self.numbers, rows))) else "mixed"

    def numeric(self, rows: Rows = None, argument: str = "") -> "array[float]":
        """The numbers in these rows, not to be altered. A word among them is refused."""
        if word := self.first_text(rows):
            raise ColumnError("not_a_number", self.name, word.text, word.row, (), argument)
        numbers = picked(self.numbers, rows)
        return numbers if isinstance(numbers, array) else array("d", numbers)

    def factor(self, rows: Rows = None) -> Factor:
        """Levels follow `order`. Others sort by value if all are numbers, else by lower-case text.

        Oui, oui and OUI are one level, spelt as it most often is. So are 1 and 1.0.
        """
        keys: Sequence[float | str] = picked(self.numbers, rows)
        if self.words or self.missing:
            words = picked(self.words, rows) if self.words else [""] * len(keys)
            keys = [key if key == key else word for key, word in zip(keys, words, strict=True)]
        levels = self._levels(keys, range(len(self)) if rows is None else rows)
        if any(isinstance(level, str) for level in levels):
            order = sorted(levels, key=lambda level: levels[level].lower())
        else:
            order = sorted(levels)
        if self.order:
            rank = {level: position for position, level in enumerate(self.order)}
            order.sort(key=lambda level: rank.get(level, len(rank)))
        code = {level: position for position, level in enumerate(order)}
        if self.words or self.missing:
            code |= {key: code.get(folded(key), -1) for key in set(keys) if isinstance(key, str)}
        return Factor(
            self.name,
            tuple(levels[level] for level in order),
            tuple(None if isinstance(level, str) else level for level in order),
            list(map(code.__getitem__, keys)),
        )

    def _levels(self, keys: Sequence[float | str], rows: Sequence[int]) -> dict[float | str, str]:
        """Each distinct number or folded word, with its spelling."""
        if len(distinct := set(keys)) <= _FEW_LEVELS:
            first_row = {key: rows[keys.index(key)] for key in distinct}
        else:
            first_row = dict(zip(reversed(keys), reversed(rows), strict=True))
        levels: dict[float | str, str] = {
            key: self.text(row) for key, row in first_row.items() if not isinstance(key, str)
        }
        if self.words:
            counts = {key: n for key, n in Counter(keys).items() if key and isinstance(key, str)}
            for word in sorted(counts, key=lambda w: (-counts[w], len(w), w.swapcase())):
                levels.setdefault(folded(word), word)
        return levels


def complete_rows(columns: Iterable[Column]) -> Sequence[int]:
    """The positions of the rows that have a value in every one of these columns."""
    first, *others = columns
    missing = set(first.missing)
    for column in others:
        if len(column) != len(first):
            raise ColumnError("unequal_lengths", column.name)
        missing.update(column.missing)
    rows = range(len(first))
    return list(filterfalse(missing.__contains__, rows)) if missing else rows


def is_several(given: object) -> TypeGuard[Iterable[object]]:
    return isinstance(given, Iterable) and not isinstance(given, str | bytes)


def event_positions(factor: Factor, event: object) -> list[int]:
    """Those of one value, or of several."""
    values = list(event) if is_several(event) else [event]
    return [factor.find(value, "event") for value in values or [""]]


def outcome_of(factor: Factor, *events: int, is_assumed: bool = False) -> Outcome:
    """The levels at these positions against all the others."""
    indicator = [float(code in events) for code in range(len(factor.levels))] + [math.nan]
    return Outcome(
        " / ".join(level for at, level in enumerate(factor.levels) if at in events),
        tuple(level for at, level in enumerate(factor.levels) if at not in events),
        array("d", [indicator[code] for code in factor.codes]),
        is_assumed,
    )


def binary_outcome(column: Column, rows: Rows = None, event: object = None) -> Outcome:
    """An outcome with exactly two levels, of which the event is, unless told otherwise, the one
    that means yes, or else the later. With a list of events it may have more.
    """
    factor = column.factor(rows)
    if is_several(event) and len(factor.levels) >= 2:
        outcome = outcome_of(factor, *event_positions(factor, event))
        if not outcome.others:
            raise ColumnError("no_other_level", column.name, "", None, factor.levels, "event")
        return replace(outcome, others=(" / ".join(outcome.others),))
    if len(factor.levels) != 2:
        raise ColumnError("not_two_levels", column.name, "", None, factor.levels, "outcome")
    if event is not None:
        return outcome_of(factor, factor.find(event, "event"))
    position, is_clear = event_among(factor.levels) or (1, False)
    return outcome_of(factor, position, is_assumed=not is_clear)
