"""Reading the sheets of an old Excel workbook (.xls)."""

import io
from typing import Any

import xlrd

from pyepi._data.files.rows import Formatting, Merged, RawRows
from pyepi._data.files.workbooks.sheets import finished_rows, refusing_damage, sheet_lines
from pyepi._language.messages import Messages

_ = Messages(__name__)

# A workbook with a password, and an old Word file, begin as an .xls file does.
_UNREADABLE = _(
    "This file is not a readable .xls workbook: it has a password, is damaged, or is another kind "
    "of document. Open it in your spreadsheet, and save it as .xlsx or CSV with no password."
)


class OldWorkbook:
    extension = "xls"

    def __init__(self, content: bytes) -> None:
        with refusing_damage(_UNREADABLE):
            self._book = xlrd.open_workbook(
                file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
            )
        self.sheet_names = tuple(each.name for each in self._book.sheets() if not each.visibility)

    def _value(self, cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, self._book.datemode)
            return moment if cell.value >= 1 else moment.time()
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A")
        return cell.value

    def rows(self, name: str) -> RawRows:
        with refusing_damage(_UNREADABLE):
            sheet = self._book.sheet_by_name(name)
            lines = sheet_lines(list(map(self._value, row)) for row in sheet.get_rows())
            hidden = [row + 1 for row, format_ in sheet.rowinfo_map.items() if format_.hidden]
            merged = [
                Merged(range(top + 1, bottom + 1), range(left, right))
                for top, bottom, left, right in sheet.merged_cells
            ]
            return finished_rows(lines, Formatting(hidden, merged))
