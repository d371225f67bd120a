"""A table as CSV that a spreadsheet in the same language opens rightly."""

import math

from pyepi._language.conventions import Language
from pyepi._language.messages import Text, pieces, plain
from pyepi._language.numerals import Number
from pyepi._report.blocks import Table
from pyepi._report.names import Shortened

_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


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
    # An apostrophe keeps a spreadsheet from running a name as a formula.
    guard = "'" if text.lstrip().startswith(_FORMULA_STARTS) else ""
    return '"' + guard + text.replace('"', '""') + '"'


def to_csv(table: Table, lang: Language) -> str:
    """Numbers are unrounded. The byte order mark tells Excel that the text is UTF-8."""
    shown = [table.header, *table.rows, *([table.footer] if table.footer else [])]
    separator = ";" if lang.decimal == "," else ","
    lines = (
        separator.join(_cell(cell, lang) for cell in row)
        for row in (table.complete() if table.complete else shown)
    )
    return "\ufeff" + "".join(f"{line}\r\n" for line in lines)
