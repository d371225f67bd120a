"""One sheet of an .xlsx workbook, and the styles of its cells."""

import re
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from typing import NamedTuple

from pyepi._data.errors import UnreadableError
from pyepi._data.files.rows import column_letters
from pyepi._data.words import spell_number
from pyepi._data.writing.cells import Cell, iso_text
from pyepi._language.messages import Messages

_ = Messages(__name__)

NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"

_MOST_ROWS, _LONGEST_TEXT = 1_048_576, 32_767
_NARROWEST, _WIDEST, _WIDEST_NUMBER = 8, 50, 11
# Excel counts a 29 February 1900, so that spreadsheets disagree on earlier days.
_DAY_ZERO, _FIRST_YEAR = datetime(1899, 12, 30), 1901

# Positions among the formats below. Those numbered 14 and 22 follow the reader's country.
_HEADING, _TEXT, _DATE, _DATE_AND_TIME = 1, 2, 3, 4
_FORMATS = "".join(
    f'<xf numFmtId="{number}" fontId="{font}" fillId="0" borderId="0" xfId="0" '
    'applyNumberFormat="1" applyFont="1"/>'
    for number, font in ((0, 0), (49, 1), (49, 0), (14, 0), (22, 0))
)
_FONT = '<sz val="11"/><name val="Calibri"/>'
STYLES = (
    f'<styleSheet xmlns="{NAMESPACE}">'
    f'<fonts count="2"><font>{_FONT}</font><font><b/>{_FONT}</font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
    f'<cellXfs count="5">{_FORMATS}</cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
    "</styleSheet>"
)
_FROZEN_HEADER = (
    '<sheetViews><sheetView workbookViewId="0">'
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
    "</sheetView></sheetViews>"
)

_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})
# What XML forbids is written as _x0001_, so the start of a text that looks like that is too.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")


class Headed(NamedTuple):
    heading: str
    cells: Sequence[Cell]


def escaped(text: str) -> str:
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text).translate(_ENTITIES)


def _text(text: str, style: int = _TEXT) -> str:
    if len(text) > _LONGEST_TEXT:
        raise UnreadableError(
            _(
                "A cell has over {most} characters, which a workbook cannot hold. Choose CSV.",
                most=_LONGEST_TEXT,
            )
        )
    space = ' xml:space="preserve"' if text != text.strip() else ""
    return f' s="{style}" t="inlineStr"><is><t{space}>{escaped(text)}</t></is></c>'


def _content(cell: float | str | date) -> str:
    """A cell's XML from after its address."""
    if isinstance(cell, str):
        return _text(cell)
    if not isinstance(cell, date):
        return f"><v>{spell_number(cell)}</v></c>"
    if cell.year < _FIRST_YEAR:
        return _text(iso_text(cell))
    if isinstance(cell, datetime):
        return f' s="{_DATE_AND_TIME}"><v>{(cell - _DAY_ZERO) / timedelta(1)}</v></c>'
    return f' s="{_DATE}"><v>{(cell - _DAY_ZERO.date()).days}</v></c>'


def _length(cell: Cell) -> int:
    if isinstance(cell, float):
        return min(len(spell_number(cell)), _WIDEST_NUMBER)
    return len(str(cell or ""))


def _width(column: Headed) -> int:
    longest = max(map(_length, {column.heading, *column.cells}))
    return min(max(longest + 3, _NARROWEST), _WIDEST)


def _contents(column: Headed) -> list[str]:
    known = {cell: "" if cell is None else _content(cell) for cell in set(column.cells)}
    return [_text(column.heading, _HEADING), *map(known.__getitem__, column.cells)]


def _row(number: int, letters: Sequence[str], contents: Sequence[str]) -> str:
    cells = zip(letters, contents, strict=True)
    filled = "".join([f'<c r="{letter}{number}"{rest}' for letter, rest in cells if rest])
    return f'<row r="{number}">{filled}</row>'


def worksheet(columns: Sequence[Headed]) -> str:
    height = len(columns[0].cells) + 1
    if height > _MOST_ROWS:
        raise UnreadableError(
            _("A workbook holds at most {most} rows. Choose CSV.", most=_MOST_ROWS)
        )
    letters = list(map(column_letters, range(len(columns))))
    widths = "".join(
        f'<col min="{number}" max="{number}" width="{_width(column)}" customWidth="1"/>'
        for number, column in enumerate(columns, 1)
    )
    lines = enumerate(zip(*map(_contents, columns), strict=True), 1)
    rows = "".join(_row(number, letters, contents) for number, contents in lines)
    return (
        f'<worksheet xmlns="{NAMESPACE}"><dimension ref="A1:{letters[-1]}{height}"/>'
        f"{_FROZEN_HEADER}<cols>{widths}</cols><sheetData>{rows}</sheetData></worksheet>"
    )
