"""Cells as steps see them: a number, a word, or `MISSING`. A *key* is a cell in lower case."""

import math
from array import array
from collections.abc import Callable, Sequence
from typing import TypeAlias

from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.faults import not_a_number
from pyepi._data.files.decoding import tidied
from pyepi._data.missing import MISSING_MARKS
from pyepi._data.naming import some_of
from pyepi._data.typed.numbers import FULL_WIDTH, parse_number
from pyepi._data.words import folded, plain_number
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages

_ = Messages(__name__)

Cell: TypeAlias = float | str
MISSING = ""


def heading_in(data: DataSet, name: str) -> str:
    heading = data.heading(name) or data.heading(name.strip())
    if heading is None:
        raise UnreadableError(
            _(
                "There is no column “{column}”. The columns are: {choices}.",
                column=excerpt(name),
                choices=some_of(list(data)),
            )
        )
    return heading


def numbers_of(column: Column) -> "array[float]":
    if word := column.first_text():
        raise UnreadableError(
            _(
                "Row {row}, column “{column}”: {fault}",
                row=str(word.row),
                column=excerpt(column.name),
                fault=not_a_number(word.text),
            )
        )
    return column.numbers


def on_one_line(text: str) -> str:
    """As a file's cells are read: with single spaces, and nothing that cannot be written."""
    return " ".join(tidied(text).split())


def cell_of(value: float | str | None, lang: Language) -> Cell:
    """A value of a step, read as it would be in a file."""
    if not isinstance(value, str):
        return MISSING if value is None else float(value)
    text = on_one_line(value.translate(FULL_WIDTH))
    if text in MISSING_MARKS:
        return MISSING
    return typed.value if (typed := parse_number(text, lang)) else text


def key_of(cell: Cell) -> Cell:
    return folded(cell) if isinstance(cell, str) else cell


def key_in(column: Column | None, value: float | str, lang: Language) -> Cell:
    """The key that a value names. In a column, 1,286 is whichever number is spelt so."""
    if column and isinstance(value, str) and (typed := parse_number(text := value.strip(), lang)):
        # In a data frame, a text such as 1,5 stays a word.
        if column.words and text in column.words:
            return folded(text)
        if mark := typed.doubtful_mark:
            for spelling in (text.replace(mark, ""), text.replace(mark, ".")):
                number = plain_number(spelling) or math.nan
                if number in column.numbers and column.text(column.numbers.index(number)) == text:
                    return number
    return key_of(cell_of(value, lang))


def cells_of(column: Column) -> list[Cell]:
    if not column.words:
        return [number if number == number else MISSING for number in column.numbers]
    pairs = zip(column.numbers, column.words, strict=True)
    return [number if number == number else word for number, word in pairs]


def keys_of(cells: Sequence[Cell]) -> list[Cell]:
    keys = {cell: key_of(cell) for cell in set(cells)}
    return list(map(keys.__getitem__, cells))


def column_from(
    name: str,
    cells: Sequence[Cell],
    row_numbers: Sequence[int],
    spelling: Callable[[int], str] | None = None,
) -> Column:
    """Its kind is decided from the cells, as it is in a file."""
    numbers = array("d", [math.nan if isinstance(cell, str) else cell for cell in cells])
    words = [cell if isinstance(cell, str) else "" for cell in cells]
    return Column(name, numbers, words, spelling, row_numbers)
