"""A data set: named columns, from pasted text, a file's bytes, a mapping or a data frame."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from pyepi._data.columns import Column, Factor, as_column, folded
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.files.cells import Cells
from pyepi._data.files.decoding import decoded, tidied
from pyepi._data.files.delimited import split_text
from pyepi._data.files.layout import find_table
from pyepi._data.files.limits import check_bytes, check_shape
from pyepi._data.files.rows import RawRows, column_letters
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)

ZIP_SIGNATURE = b"PK\x03\x04"
_MOST_SHEETS_TRIED = 5
_MOST_LEVELS_LISTED = 200


class UnknownSheetError(UnreadableError):
    """The workbook can be read, but has no sheet of that name."""


class DataSet(Mapping[str, Column]):
    """Columns by name, in any case. Each is read when first asked for, so that one that is
    ambiguous raises UnreadableError only if the analysis uses it.

    `notes` say how the file was read. A workbook also has its `sheets` and the `sheet` read;
    a table given as text keeps that `text`.
    """

    def __init__(
        self,
        names: Mapping[int, str],
        rows: int,
        load: Callable[[int, str, list[Text]], Column],
        notes: Sequence[Text] = (),
    ) -> None:
        self.rows = rows
        self.notes = list(notes)
        self.sheets: tuple[str, ...] = ()
        self.sheet = ""
        self.text = ""
        self._load = load
        self._positions: dict[str, list[int]] = {}
        self._spellings: dict[str, set[str]] = {}
        for position, name in names.items():
            self._positions.setdefault(name, []).append(position)
            self._spellings.setdefault(folded(name), set()).add(name)
        self._read: dict[str, tuple[Column, list[Text]]] = {}
        self._levels: dict[str, Factor | None] = {}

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
            notes: list[Text] = []
            self._read[name] = self._load(position, name, notes), notes
        return self._read[name][0]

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

    def listed_levels(self, name: str) -> Factor | None:
        """The levels of a column, if they are few enough to pick from."""
        if name not in self._levels:
            column = self.readable(name)
            few = column and not column.has_more_values_than(_MOST_LEVELS_LISTED)
            self._levels[name] = replace(column.factor(), codes=[]) if column and few else None
        return self._levels[name]

    def notes_on(self, name: str) -> list[Text]:
        """How anything with two readings in this column was read."""
        self[name]
        return self._read[name][1]


def _from_grid(grid: RawRows, lang: Language) -> DataSet:
    cells = Cells(find_table(grid), lang)
    header, body, notes = cells.table
    names = {
        position: name or f"({column_letters(position)})"
        for position, name in enumerate(header)
        if name or not cells.is_empty(position)
    }
    return DataSet(names, len(body.lines), cells.column, notes)


def _from_workbook(content: bytes, lang: Language, sheet: str | None) -> DataSet:
    from pyepi._data.files.workbook import Workbook

    book = Workbook(content)
    names = book.sheet_names
    if not names or (sheet and sheet not in names):
        raise UnknownSheetError(
            _(
                "The workbook has no sheet “{name}”. Its sheets are: {sheets}.",
                name=excerpt(sheet or ""),
                sheets=joined(map(excerpt, names[:20])),
            )
        )
    chosen, data = sheet or names[0], None
    if not sheet and len(names) > 1:
        # A first sheet of notes, or an empty one, is passed over.
        for name in names[:_MOST_SHEETS_TRIED]:
            grid = book.grid(name)
            with suppress(UnreadableError):
                if len(candidate := _from_grid(grid, lang)) > 1:
                    chosen, data = name, candidate
                    break
    if data is None:
        data = _from_grid(book.grid(chosen), lang)
    data.sheets, data.sheet = names, chosen
    if len(names) > 1 and not sheet:
        data.notes.append(_("The sheet “{name}” was read.", name=excerpt(chosen)))
    return data


def _from_columns(source: Any) -> DataSet:
    try:
        columns = [as_column(source[name], str(name)) for name in source]
    except (TypeError, ValueError):
        columns = []
    lengths = {len(column) for column in columns}
    if len(lengths) != 1 or lengths == {0}:
        raise UnreadableError(_("Give each column as a list of values, all of the same length."))
    check_shape(len(columns[0]), len(columns))
    names = dict(enumerate(map(str, source)))
    return DataSet(names, len(columns[0]), lambda position, _name, _notes: columns[position])


def read_data(source: object, lang: Language, sheet: str | None = None) -> DataSet:
    if isinstance(source, DataSet):
        return source
    if isinstance(source, bytes | bytearray | memoryview):
        check_bytes(len(source))
        content = bytes(source)
        if content.startswith(ZIP_SIGNATURE):
            return _from_workbook(content, lang, sheet)
        source = decoded(content)
    if isinstance(source, str):
        check_bytes(len(source))
        data = _from_grid(split_text(tidied(source)), lang)
        data.text = source
        return data
    if isinstance(source, Mapping) or hasattr(source, "columns"):
        return _from_columns(source)
    raise UnreadableError(_("Give the data as text with a header row, or as a file."))
