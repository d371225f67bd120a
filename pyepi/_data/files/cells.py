"""Turning the cells of a table into columns of numbers and words, each when it is first needed."""

import math
from array import array
from functools import cached_property

from pyepi._data.columns import Column
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.files.layout import HeadedRows, squared
from pyepi._data.files.marks import first_doubtful, meaning_of, shows_decimal
from pyepi._data.files.rows import UNSAVED
from pyepi._data.missing import MISSING_MARKS
from pyepi._data.naming import rows_named
from pyepi._data.typed.numbers import FULL_WIDTH, parse_number
from pyepi._data.words import plain_number
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

# Below this, importing NumPy costs more time than it saves.
FEWEST_CELLS_FOR_NUMPY = 100_000
_CELLS_AT_ONCE = 20_000
_PLAIN_CHARACTERS = b"0123456789.eE+- \nNA"
_AS_NAN = dict.fromkeys(MISSING_MARKS, "nan")


def _plain_numbers(column: str) -> "array[float] | None":
    """The numbers of a column that holds nothing else, converted without a loop in Python."""
    if column.encode().translate(None, _PLAIN_CHARACTERS) or "NAN" in column:
        return None
    cells = column.split("\n")
    try:
        numbers = array("d", map(float, map(_AS_NAN.get, cells, cells)))
    except ValueError:
        return None
    return None if any(map(math.isinf, numbers)) else numbers


def _bulk_numbers(table: HeadedRows) -> "dict[int, array[float]] | None":
    if len(table.body.lines) * len(table.header) < FEWEST_CELLS_FOR_NUMPY:
        return None
    try:
        from pyepi._data.files.bulk import bulk_numbers
    except ImportError:
        return None
    return bulk_numbers(table.body, len(table.header))


class Cells:
    """The body of a table. `table` is the same with all its rows of one width."""

    def __init__(self, table: HeadedRows, lang: Language) -> None:
        # Reading in bulk succeeds only if the rows are even, which spares counting their cells.
        bulk = _bulk_numbers(table)
        self.table = squared(table) if bulk is None else table
        self._bulk = (bulk if self.table is table else _bulk_numbers(self.table)) or {}
        self._body = self.table.body
        self._width = len(self.table.header)
        self._decimal = lang.decimal
        self._has_heeded_language = False
        self._comma_is_decimal = lang._replace(decimal=",")
        self._decimal_marks: dict[str, bool] = {}

    def adopt(self, lang: Language) -> bool:
        """Read in this language from now on, unless the last one has decided a column."""
        if self._has_heeded_language and lang.decimal != self._decimal:
            return False
        self._decimal = lang.decimal
        return True

    @cached_property
    def _columns(self) -> list[str]:
        """Each column as one text with a cell on each line, made a block of rows at a time."""
        lines, joint, width = self._body.lines, self._body.joint, self._width
        step = max(100, _CELLS_AT_ONCE // width)
        blocks: list[list[str]] = [[] for _position in range(width)]
        for start in range(0, len(lines), step):
            cells = joint.join(lines[start : start + step]).split(joint)
            for position, column in enumerate(blocks):
                column.append("\n".join(cells[position::width]))
        return ["\n".join(column) for column in blocks]

    def is_empty(self, position: int) -> bool:
        return not self._body.cells(0)[position] and not self._columns[position].strip()

    def _text(self, row: int, position: int) -> str:
        return self._body.lines[row].split(self._body.joint, position + 1)[position].strip()

    def _has_decimal(self, mark: str) -> bool:
        if mark not in self._decimal_marks:
            self._decimal_marks[mark] = any(shows_decimal(each, mark) for each in self._columns)
        return self._decimal_marks[mark]

    def _place(self, row: int, position: int, name: str) -> dict[str, Text]:
        return {
            "row": str(self._body.row_numbers[row]),
            "column": excerpt(name),
            "text": excerpt(self._text(row, position)),
        }

    def _thousands_mark(self, position: int, name: str, notes: list[Text]) -> str:
        """The mark that groups thousands in the cells where it might also be decimal, or ""."""
        column, thousands = self._columns[position], ""
        for mark in ",.":
            row = first_doubtful(column, mark)
            if row is None:
                continue
            place = self._place(row, position, name)
            meaning = meaning_of(mark, column, self._body.separator, self._has_decimal)
            if meaning == "assumed_decimal" and mark == ",":
                self._has_heeded_language = True
                meaning = meaning if self._decimal == "," else None
            if meaning is None:
                raise UnreadableError(
                    _(
                        "Row {row}, column “{column}”: in “{text}” the mark could be decimal or "
                        "could separate thousands. Remove the separators of thousands, "
                        "or show one more decimal.",
                        **place,
                    )
                )
            if meaning == "assumed_decimal":
                notes.append(
                    _("Row {row}, column “{column}”: “{text}” was read as a decimal.", **place)
                )
            elif meaning == "assumed_thousands":
                notes.append(
                    _("Row {row}, column “{column}”: “{text}” was read as thousands.", **place)
                )
            thousands = mark if meaning.endswith("thousands") else thousands
        return thousands

    def _read_cell(self, cell: str, thousands: str) -> tuple[float, str]:
        text = " ".join(cell.translate(FULL_WIDTH).split())
        if text.replace(",", ".") in MISSING_MARKS:
            return math.nan, ""
        if thousands and first_doubtful(text, thousands) is not None:
            text = text.replace(thousands, "")
        if (number := plain_number(text)) is not None:
            return number, ""
        typed = parse_number(text, self._comma_is_decimal)
        return (typed.value, "") if typed else (math.nan, text)

    def _check_percentages(self, column: Column, position: int, notes: list[Text]) -> None:
        cells = self._columns[position].split("\n")
        first_rows: dict[bool, int] = {}
        for row, number in enumerate(column.numbers):
            if number and not math.isnan(number):
                first_rows.setdefault("%" in cells[row], row)
        if len(first_rows) == 2:
            raise UnreadableError(
                _(
                    "Row {row}, column “{column}”: “{text}” has no % sign, unlike other cells. "
                    "Write the whole column in one way.",
                    **self._place(first_rows[False], position, column.name),
                )
            )
        if True in first_rows:
            notes.append(
                _(
                    "Column “{column}”: percentages were read as fractions (25% is 0.25).",
                    column=excerpt(column.name),
                )
            )

    def _unsaved(self, position: int, name: str) -> UnreadableError:
        cells = zip(self._body.row_numbers, self._columns[position].split("\n"), strict=True)
        return UnreadableError(
            _(
                "Column “{column}” has formulas with no saved value ({rows}). Open the workbook in "
                "your spreadsheet, and save it again.",
                column=excerpt(name),
                rows=rows_named([number for number, cell in cells if cell == UNSAVED]),
            )
        )

    def column(self, position: int, name: str, notes: list[Text]) -> Column:
        """A column, adding to `notes` how anything with two readings was read."""

        def made(numbers: "array[float]", words: list[str] | None = None) -> Column:
            spelling = (lambda row: self._text(row, position)) if self._body.separator else None
            return Column(name, numbers, words, spelling, self._body.row_numbers)

        if position in self._bulk:
            return made(self._bulk[position])
        text = self._columns[position]
        if UNSAVED in text:
            raise self._unsaved(position, name)
        thousands = self._thousands_mark(position, name, notes)
        if not thousands and (numbers := _plain_numbers(text.replace(",", "."))):
            return made(numbers)
        cells = text.split("\n")
        read = {cell: self._read_cell(cell, thousands) for cell in set(cells)}
        column = made(
            array("d", [read[cell][0] for cell in cells]), [read[cell][1] for cell in cells]
        )
        if "%" in text:
            self._check_percentages(column, position, notes)
        return column
