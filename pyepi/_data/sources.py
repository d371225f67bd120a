"""From pasted text, a file's bytes, a mapping or a data frame, to a data set."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.files.cells import Cells
from pyepi._data.files.decoding import decoded, tidied
from pyepi._data.files.delimited import split_text
from pyepi._data.files.layout import find_table
from pyepi._data.files.limits import check_bytes, check_shape
from pyepi._data.files.rows import RawRows, column_letters
from pyepi._data.objects import as_column
from pyepi._data.rows_above import Body
from pyepi._data.spreadsheets import LABELS_SHEET
from pyepi._data.study import as_study
from pyepi._data.summaries import Summaries, find_summaries
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, joined

_ = Messages(__name__)

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MOST_SHEETS_TRIED = 5


class UnknownSheetError(UnreadableError):
    """The workbook can be read, but has no sheet of that name."""

    def __init__(self, name: str, sheets: Sequence[str]) -> None:
        super().__init__(
            _(
                "The workbook has no sheet “{name}”. Its sheets are: {sheets}.",
                name=excerpt(name),
                sheets=joined(map(excerpt, sheets[:20])),
            )
        )
        self.sheets = sheets


def _from_grid(grid: RawRows, lang: Language) -> DataSet:
    cells = Cells(find_table(grid), lang)
    header, body, notes, set_aside = cells.table
    names = {
        position: name or f"({column_letters(position)})"
        for position, name in enumerate(header)
        if name or not cells.is_empty(position)
    }
    data = DataSet(names, len(body.lines), cells.column, notes, cells.adopt, body.row_numbers)
    data.rows_set_aside = set_aside
    return data


def _from_workbook(content: bytes, lang: Language, sheet: str | None) -> DataSet:
    from pyepi._data.files.workbooks.opening import open_workbook

    book = open_workbook(content)
    names = book.sheet_names
    if not names or (sheet and sheet not in names):
        raise UnknownSheetError(sheet or "", names)
    chosen, data = sheet or names[0], None
    tables = [name for name in names if name != LABELS_SHEET]
    if not sheet and len(names) > 1:
        # A first sheet of notes, or an empty one, is passed over.
        for name in tables[:_MOST_SHEETS_TRIED]:
            grid = book.rows(name)
            with suppress(UnreadableError):
                if len(candidate := _from_grid(grid, lang)) > 1:
                    chosen, data = name, candidate
                    break
    if data is None:
        data = _from_grid(book.rows(chosen), lang)
    data.sheets, data.sheet, data.extension = names, chosen, book.extension
    if len(tables) > 1 and not sheet:
        data.notes.append(_("The sheet “{name}” was read.", name=excerpt(chosen)))
    return data


def _summaries(columns: list[Column], index: Any) -> Summaries:
    """A data frame may have the label of a total in its index."""
    labels = [label if isinstance(label, str) else "" for label in (() if index is None else index)]
    texts = [labels, *(column.words or () for column in columns)]
    named = {word for words in texts for word in set(words) if "total" in word.lower()}
    with_total = {at for words in texts for at, word in enumerate(words) if word in named}
    has_labels = any(labels)

    def cells(row: int) -> list[str]:
        return [*([labels[row]] if has_labels else ()), *(column.text(row) for column in columns)]

    return find_summaries(Body(range(1, len(columns[0]) + 1), cells), sorted(with_total))


def _from_columns(source: Any) -> DataSet:
    try:
        columns = [as_column(source[name], str(name)) for name in source]
    except (TypeError, ValueError):
        columns = []
    lengths = {len(column) for column in columns}
    if len(lengths) != 1 or lengths == {0}:
        raise UnreadableError(_("Give each column as a list of values, all of the same length."))
    check_shape(len(columns[0]), len(columns))
    rows, notes = _summaries(columns, getattr(source, "index", None))
    if rows:
        kept = sorted(set(range(len(columns[0]))) - set(rows))
        columns = [column.only(kept) for column in columns]
    names = dict(enumerate(map(str, source)))
    numbers = columns[0].row_numbers
    data = DataSet(
        names, len(numbers), lambda at, _name, _notes: columns[at], notes, row_numbers=numbers
    )
    data.rows_set_aside = len(rows)
    return data


def read_table(source: object, lang: Language, sheet: str | None = None) -> DataSet:
    """The table in a source that is not a study. `kept.open_data` opens those too."""
    if isinstance(source, DataSet):
        return source
    data = _from_table(source, lang, sheet)
    data.lang = lang
    return data


def _from_table(source: object, lang: Language, sheet: str | None) -> DataSet:
    if isinstance(source, bytes | bytearray | memoryview):
        check_bytes(len(source))
        content = bytes(source)
        if content.startswith(_WORKBOOK_SIGNATURES):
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


def read_data(source: object, lang: Language, sheet: str | None = None) -> DataSet:
    """The data of any source. Those of a study come prepared."""
    study = as_study(source)
    if study is None:
        return read_table(source, lang, sheet)
    from pyepi._data.kept import open_data

    return open_data(study, lang, sheet).as_source()
