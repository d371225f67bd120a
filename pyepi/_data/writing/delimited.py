"""A data set as CSV."""

from collections.abc import Sequence
from datetime import date

from pyepi._data.dataset import DataSet
from pyepi._data.spreadsheets import csv_text, quoted
from pyepi._data.words import spell_number
from pyepi._data.writing.cells import Cell, cells_of, iso_text
from pyepi._language.conventions import Language


def _written(cell: Cell, lang: Language) -> str:
    if cell is None:
        return ""
    if isinstance(cell, str):
        return quoted(cell)
    if isinstance(cell, date):
        return iso_text(cell)
    return spell_number(cell).replace(".", lang.decimal)


def _column(name: str, cells: Sequence[Cell], lang: Language) -> list[str]:
    written = {cell: _written(cell, lang) for cell in set(cells)}
    return [quoted(name), *map(written.__getitem__, cells)]


def as_csv(data: DataSet, lang: Language) -> bytes:
    """Raises UnreadableError if a column cannot be read."""
    columns = [_column(name, cells_of(data, name), lang) for name in data]
    return csv_text(zip(*columns, strict=True), lang).encode("utf-8", "replace")
