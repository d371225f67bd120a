"""Reading the sheets of an OpenDocument workbook (.ods).

The libraries for this format hold the whole document in memory, or are compiled.
"""

import zipfile
from collections.abc import Iterator
from itertools import repeat

from pyepi._data.errors import UnreadableError
from pyepi._data.files.decoding import not_a_table
from pyepi._data.files.limits import check_shape
from pyepi._data.files.rows import Formatting, Merged, RawRows
from pyepi._data.files.workbooks.sheets import (
    finished_rows,
    parse_xml,
    refusing_damage,
    sheet_lines,
)
from pyepi._language.messages import Messages

_ = Messages(__name__)

_CONTENT = "content.xml"
_CELLS = ("table:table-cell", "table:covered-table-cell")
_SPACES = ("text:p", "text:s", "text:tab", "text:line-break")
# Comments and drawings stand inside a cell, and have text of their own.
_ASIDES = ("office:annotation", "draw:")


def _value(attributes: dict[str, str], text: str) -> object:
    kind = attributes.get("office:value-type")
    if attributes.get("calcext:value-type") == "error":
        return text or "#N/A"
    if kind in ("float", "percentage", "currency"):
        return float(attributes["office:value"])
    if kind == "date":
        return attributes["office:date-value"].removesuffix("T00:00:00").replace("T", " ")
    if kind == "boolean":
        return attributes["office:boolean-value"] == "true"
    return text


class _Sheet:
    """Collects one sheet. Empty rows and cells, often repeated by the million, are only counted."""

    def __init__(self, name: str) -> None:
        self.hidden: list[int] = []
        self.merged: list[Merged] = []
        self.unsaved: list[tuple[int, int]] = []
        self._name = name
        self._rows: list[tuple[int, int, list[object]]] = []
        self._row, self._column, self._cell_count = 1, 0, 0
        self._cells: list[object] = []
        self._row_attributes: dict[str, str] = {}
        self._cell: dict[str, str] = {}
        self._texts: list[str] = []
        self._is_inside, self._asides = False, 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._asides or tag.startswith(_ASIDES):
            self._asides += 1
        elif tag == "table:table":
            self._is_inside = attributes.get("table:name") == self._name
        elif tag in _CELLS:
            self._cell, self._texts = attributes, []
        elif tag == "table:table-row":
            self._row_attributes, self._cells, self._column = attributes, [], 0
        elif tag in _SPACES:
            self.text(" ")

    def text(self, text: str) -> None:
        if self._is_inside and not self._asides:
            self._texts.append(text)

    def end(self, tag: str) -> None:
        if self._asides:
            self._asides -= 1
        elif self._is_inside and tag in _CELLS:
            self._end_cell()
        elif self._is_inside and tag == "table:table-row":
            self._end_row()

    def _end_cell(self) -> None:
        cell, row, column = self._cell, self._row, self._column
        times = max(1, int(cell.get("table:number-columns-repeated", 1)))
        value = _value(cell, "".join(self._texts).strip())
        if value != "":
            check_shape(1, column + times)
            self._cells += [*[None] * (column - len(self._cells)), *[value] * times]
            down, across = (
                int(cell.get(f"table:number-{way}-spanned", 1)) for way in ("rows", "columns")
            )
            if down > 1 or across > 1:
                self.merged.append(Merged(range(row, row + down), range(column, column + across)))
        elif "table:formula" in cell and "office:value-type" not in cell and not self._texts:
            self.unsaved.append((row, column))
        self._column += times

    def _end_row(self) -> None:
        times = max(1, int(self._row_attributes.get("table:number-rows-repeated", 1)))
        if self._cells:
            self._cell_count += times * len(self._cells)
            check_shape(self._row + times - 2, 1, self._cell_count)
            self._rows.append((self._row, times, self._cells))
            if self._row_attributes.get("table:visibility", "visible") != "visible":
                self.hidden += range(self._row, self._row + times)
        self._row += times

    def values(self) -> Iterator[list[object]]:
        next_row = 1
        for row, times, cells in self._rows:
            yield from repeat([], row - next_row)
            yield from repeat(cells, times)
            next_row = row + times


def _visible_sheets(archive: zipfile.ZipFile) -> tuple[str, ...]:
    sheets, hiding, styles, kinds = {}, set(), [""], set()

    def start(tag: str, attributes: dict[str, str]) -> None:
        if tag == "table:table":
            sheets[attributes["table:name"]] = attributes.get("table:style-name")
        elif tag == "style:style":
            styles[0] = attributes.get("style:name", "")
        elif attributes.get("table:display") == "false" and tag == "style:table-properties":
            hiding.add(styles[0])
        elif tag == "office:spreadsheet":
            kinds.add(tag)

    parse_xml(archive, _CONTENT, start)
    if not kinds:
        raise UnreadableError(not_a_table())
    return tuple(name for name, style in sheets.items() if style not in hiding)


class OpenDocument:
    extension = "ods"

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        unreadable = _(
            "This .ods workbook has a password, or is damaged. Open it in your spreadsheet, and "
            "save it again with no password."
        )
        with refusing_damage(unreadable):
            self.sheet_names = _visible_sheets(archive)

    def rows(self, name: str) -> RawRows:
        sheet = _Sheet(name)
        with refusing_damage():
            parse_xml(self._archive, _CONTENT, sheet.start, sheet.end, sheet.text)
            lines = sheet_lines(sheet.values())
            return finished_rows(lines, Formatting(sheet.hidden, sheet.merged), sheet.unsaved)
