"""What the page shows of a data set: its first rows, and what each column holds."""

import csv
import io

from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._data.dates import holds_dates
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.typed.numbers import write_number
from pyepi._inputs.items import LONGEST_TEXT_IN_LINK
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined, plain

_ = Messages(__name__)

_ROWS_SHOWN, _COLUMNS_SHOWN = 5, 60


def _cell(column: Column, row: int, lang: Language) -> str:
    """A number is shown as it was understood, not as it was written."""
    number = column.numbers[row]
    if number != number:
        return excerpt(column.text(row))
    return write_number(float(f"{number:.12g}"), None).replace(".", lang.decimal)


def _kind(column: Column) -> Text:
    if column.kind() == "mixed" and (word := column.first_text()):
        return _("numbers, but text in row {row}", row=str(word.row))
    if len(column.missing) == len(column):
        return _("empty")
    if holds_dates(column):
        return _("dates")
    return _("text") if column.words else _("numbers")


def _column(data: DataSet, name: str, lang: Language) -> dict[str, object]:
    rows = range(min(data.rows, _ROWS_SHOWN))
    column = data.readable(name)
    if column is None:
        kind, missing, cells = plain(_("ambiguous"), lang), 0, ["?" for _row in rows]
    else:
        kind, missing = plain(data.fact(name, _kind), lang), len(column.missing)
        cells = [_cell(column, row, lang) for row in rows]
    return {
        "name": excerpt(name, 60),
        "kind": kind,
        "holds": "mixed" if column is None else data.fact(name, Column.kind),
        "missing": plain(_.plural("{n} missing", "{n} missing", missing), lang) if missing else "",
        "cells": cells,
    }


def size_of(data: DataSet) -> Text:
    """596 rows of 597, 12 columns."""
    rows: Text = _.plural("{n} row", "{n} rows", data.rows)
    if data.rows < data.rows_read:
        rows = _("{rows} of {read}", rows=rows, read=data.rows_read)
    return joined([rows, _.plural("{n} column", "{n} columns", len(data))], ", ")


def _size(data: DataSet) -> Text:
    size = size_of(data)
    if len(data) > _COLUMNS_SHOWN:
        return _("{size} (the first {n} are shown)", size=size, n=_COLUMNS_SHOWN)
    return size


def _written_out(data: DataSet) -> str:
    columns, text = [data[name] for name in data], io.StringIO()
    rows = ([column.text(row) for column in columns] for row in range(data.rows))
    csv.writer(text, lineterminator="\n").writerows([list(data), *rows])
    return "sep=,\n" + text.getvalue()


def text_for_link(data: DataSet) -> str | None:
    """Text that reads back as these data, if it is short enough for a link."""
    if data.rows * len(data) > LONGEST_TEXT_IN_LINK:
        return None
    try:
        text = data.text or _written_out(data)
    except UnreadableError:
        return None
    return text if len(text) <= LONGEST_TEXT_IN_LINK else None


def preview(data: DataSet, lang: Language) -> dict[str, object]:
    return {
        "size": plain(_size(data), lang),
        "columns": [_column(data, name, lang) for name in list(data)[:_COLUMNS_SHOWN]],
        "sheets": data.sheets,
        "sheet": data.sheet,
        "file": data.file_name,
    }
