"""A table as CSV that a spreadsheet in the same language opens rightly."""

import math
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from pyepi._data.spreadsheets import csv_text, quoted
from pyepi._language.conventions import Language
from pyepi._language.messages import Message, Messages, Text, joined, pieces, plain
from pyepi._language.numerals import Number
from pyepi._report.blocks import Table
from pyepi._report.names import Shortened

_ = Messages(__name__)


def _cell(cell: Text, lang: Language) -> str:
    value = cell.value if isinstance(cell, Number) else cell
    if value is None:
        return ""
    if isinstance(value, int | float) and math.isfinite(value):
        is_percent = isinstance(cell, Number) and cell.style.percent
        digits = f"{value * 100:.12g}%" if is_percent else f"{value:.15g}"
        return digits.replace(".", lang.decimal)
    text = "".join(
        piece.whole if isinstance(piece, Shortened) else plain(piece, lang)
        for piece in pieces(cell, lang)
    )
    return quoted(text)


def _limits(cell: Text) -> tuple[Text, Text] | None:
    """Of an interval: a `Number` with two values, or a message made of `low`, `high` or both."""
    if isinstance(cell, Number) and isinstance(cell.value, tuple):
        return Number(cell.value[0], cell.style), Number(cell.value[1], cell.style)
    if isinstance(cell, Message) and cell.parts and cell.parts.keys() <= {"low", "high"}:
        return cell.parts.get("low"), cell.parts.get("high")
    return None


def _limits_apart(column: Sequence[Text], lang: Language) -> Iterator[Sequence[Text]]:
    """A column of intervals as two of numbers, after one for anything else that it holds."""
    heading, *cells = column
    limits = list(map(_limits, cells))
    if not any(limits):
        yield column
        return
    others = [None if pair else cell for cell, pair in zip(cells, limits, strict=True)]
    if any(_cell(cell, lang).strip('"') for cell in others):
        yield [heading, *others]
    lower, upper = _("{what}, lower limit", what=heading), _("{what}, upper limit", what=heading)
    for end, title in enumerate((lower, upper)):
        yield [title, *(pair and pair[end] for pair in limits)]


def _full_header(table: Table) -> list[Text]:
    header = list(table.header)
    for text, first, last in table.spanners:
        for column in range(first, last + 1):
            header[column] = joined([text, header[column]], ", ")
    return header


def to_csv(table: Table, lang: Language) -> str:
    """Numbers are unrounded."""
    shown = [_full_header(table), *table.rows, *([table.footer] if table.footer else [])]
    heads, *columns = zip_longest(*(table.complete() if table.complete else shown))
    apart = [part for column in columns for part in _limits_apart(column, lang)]
    rows = zip(heads, *apart, strict=True)
    return csv_text(([_cell(cell, lang) for cell in row] for row in rows), lang)
